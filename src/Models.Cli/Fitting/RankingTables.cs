namespace BirthModels.Cli;

/// <summary>A comparison's tables, which text and HTML share. Models are numbered by rank.</summary>
internal static class RankingTables
{
    public static IEnumerable<(string Heading, Rows Rows)> Results(Ranking ranking)
    {
        static string Fixed(double? value, int places = 2) => value is { } number ? Numbers.Fixed(number, places) : "";
        static string P(double? value) => value is { } number ? Numbers.Rounded(number, 3) : "";
        int Rank(string name) => ranking.Candidates.TakeWhile(candidate => candidate.Name != name).Count() + 1;

        yield return (
            "Models by AIC, the best first",
            new(
                ["rank", "free", "log-lik.", "AIC", "behind", "BIC", "chi-square", "df", "p", "model"],
                Each(ranking, (rank, name, fit) =>
                    [
                        rank,
                        fit is null ? null : Parameters(fit),
                        Fixed(fit?.LogLikelihood, 3),
                        Fixed(fit?.Aic),
                        Fixed(Behind(ranking, fit)),
                        Fixed(fit?.Bic),
                        Fixed(fit?.Goodness?.ChiSquare.Value),
                        fit?.Goodness?.ChiSquare.Df,
                        P(fit?.Goodness?.ChiSquare.P),
                        name,
                    ]
                )
            )
        );
        yield return (
            "Estimates",
            new(
                ["rank", "estimates"],
                Each(ranking, (rank, _, fit) =>
                    [
                        rank,
                        fit is null
                            ? "no fit"
                            : string.Join(
                                ' ',
                                fit.Estimates.Select(estimate =>
                                    $"{estimate.Name}={(estimate.Value is null ? "(not identified)" : FitTables.Figure(estimate.Value))}"
                                )
                            ),
                    ]
                )
            )
        );
        if (ranking.Tests.Count > 0)
        {
            yield return (
                "Likelihood-ratio tests of nested models, by rank",
                new(
                    ["smaller", "larger", "statistic", "df", "p", "basis"],
                    ranking.Tests.Select(test =>
                        new object[]
                        {
                            Rank(test.Smaller),
                            Rank(test.Larger),
                            Fixed(test.Statistic, 3),
                            test.Df,
                            P(test.P),
                            test.Basis,
                        }
                    )
                )
            );
        }
    }

    public static IEnumerable<string> Remarks(Ranking ranking)
    {
        if (ranking.Tests.Count == 0)
            yield return "No model is nested in another, so there is no likelihood-ratio test.";
        if (
            ranking
                .Candidates.Select(candidate => (candidate.Result as Fit)?.Goodness)
                .OfType<Goodness>()
                .DistinctBy(goodness => string.Join(';', goodness.ChiSquare.Classes.Select(pool => pool.Label)))
                .Count() > 1
        )
        {
            yield return "The models pool different cells, so their chi-squares are not comparable; --pool gives them "
                + "the same classes.";
        }
    }

    public static Rows Csv(Ranking ranking) =>
        new(
            [
                "rank",
                "model",
                "parameters",
                "logLikelihood",
                "aic",
                "deltaAic",
                "bic",
                "chiSquare",
                "df",
                "p",
                "dissimilarity",
            ],
            Each(ranking, (rank, name, fit) =>
                [
                    rank,
                    name,
                    fit is null ? null : Parameters(fit),
                    fit?.LogLikelihood,
                    fit?.Aic,
                    Behind(ranking, fit),
                    fit?.Bic,
                    fit?.Goodness?.ChiSquare.Value,
                    fit?.Goodness?.ChiSquare.Df,
                    fit?.Goodness?.ChiSquare.P,
                    fit?.Goodness?.Dissimilarity,
                ]
            )
        );

    public static double? Behind(Ranking ranking, Fit? fit) => fit?.Aic - (ranking.Candidates[0].Result as Fit)?.Aic;

    public static int Parameters(Fit fit) =>
        fit.Specification.Dimension + fit.Coefficients.Count + fit.FecundCoefficients.Count;

    private static IEnumerable<object?[]> Each(Ranking ranking, Func<int, string, Fit?, object?[]> row) =>
        ranking.Candidates.Select((candidate, index) => row(index + 1, candidate.Name, candidate.Result as Fit));
}
