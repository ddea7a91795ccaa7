namespace BirthModels.Core;

/// <summary>One of several models fitted to the same data.</summary>
/// <param name="Name">The model and its fixed values.</param>
/// <param name="Result">Its fit.</param>
public sealed record Candidate(string Name, FitResult Result);

/// <summary>A likelihood-ratio test of a model against a larger one that contains it.</summary>
/// <param name="Smaller">The name of the model under test.</param>
/// <param name="Larger">The name of the model that contains it.</param>
/// <param name="Statistic">Twice the difference in log-likelihood.</param>
/// <param name="Df">The difference in the number of free parameters.</param>
/// <param name="P">The p-value; null where the statistic has no known distribution.</param>
/// <param name="Basis">The distribution that the p-value is taken from, or why there is none.</param>
public sealed record RatioTest(string Smaller, string Larger, double Statistic, int Df, double? P, string Basis);

/// <summary>Several models fitted to the same data.</summary>
/// <param name="Candidates">The models, the lowest AIC first and those without a fit last.</param>
/// <param name="Tests">A test for each pair of which one contains the other.</param>
public sealed record Ranking(ValueList<Candidate> Candidates, ValueList<RatioTest> Tests)
{
    internal static Ranking Of(Sample sample, ValueList<(Model Model, string Given)> models, FitOptions options)
    {
        if (models.Count == 0 || options.Method != FitMethod.MaximumLikelihood)
            throw new InputException("A comparison needs at least one model, and is by maximum likelihood.");
        if (models.FirstOrDefault(other => other.Model.IsInterval != models[0].Model.IsInterval).Model is { } odd)
        {
            throw new InputException(
                $"{models[0].Model.Name} and {odd.Name} cannot be compared: one is of births and the other of intervals."
            );
        }

        // Likelihoods are comparable only over the same data, so if one model has no use for the split, none gets it.
        options = options with { TotalsOnly = models.Any(entry => entry.Model.Counts.Count != sample.Counts.Count) };
        Candidate[] fitted =
        [
            .. models.Select(
                (entry, index) =>
                {
                    options.Progress?.Invoke("fitting", index / (double)models.Count);
                    string[] words = ParameterValues.Words(entry.Given);
                    return new Candidate(
                        string.Join(' ', [entry.Model.Name, .. words]),
                        Estimator.Fit(entry.Model, sample, words, options with { Progress = null })
                    );
                }
            ),
        ];
        options.Progress?.Invoke("testing", null);
        ValueList<Candidate> ranked =
        [
            .. fitted.OrderBy(candidate => (candidate.Result as Fit)?.Aic ?? double.PositiveInfinity),
        ];
        return new(
            ranked,
            [
                .. ranked
                    .SelectMany(larger => ranked.Select(smaller => Nesting.Test(smaller, larger)))
                    .OfType<RatioTest>(),
            ]
        );
    }
}
