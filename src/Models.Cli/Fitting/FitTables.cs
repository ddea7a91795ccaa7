namespace BirthModels.Cli;

/// <summary>A fit's tables and sentences, which text and HTML share.</summary>
internal static class FitTables
{
    private const int MostRows = 30,
        MostPools = 10;

    public static string Title(Fit fit)
    {
        string method = fit.Method switch
        {
            FitMethod.Moments => "the method of moments",
            FitMethod.Shortcut => "Singh and Yadava's shortcut",
            _ => "maximum likelihood",
        };
        string data =
            fit.Evidence is not { } evidence ? "bare moments"
            : fit.Model.IsInterval ? $"{Numbers.Rounded(evidence.Women, 10)} intervals"
            : Prose.Women(evidence.Women);
        return $"{fit.Model.Name} fitted to {data} by {method}";
    }

    public static ParameterValues Given(Fit fit) =>
        fit.Evidence is { HasWindows: true } ? fit.Specification.Given.With(Model.Window) : fit.Specification.Given;

    public static string GivenLine(Fit fit)
    {
        string given = Given(fit).Describe(fit.Model.Parameters.Select(parameter => parameter.Name));
        string windows = fit.Evidence is { HasWindows: true } ? ", and each woman's own T" : "";
        return $"Given: {(given.Length > 0 ? given : "nothing")}{windows}.";
    }

    /// <summary>
    /// The estimates, then whichever of coefficients, steps and moments the fit has, each with a heading.
    /// </summary>
    public static IEnumerable<(string Heading, Rows Rows)> Results(Fit fit)
    {
        string intervals = fit.Intervals switch
        {
            "profile" => ", with 95% profile-likelihood intervals",
            "wald" => ", with 95% Wald intervals",
            "bootstrap" => ", with bootstrap errors and 95% percentile intervals",
            _ => fit.Evidence is null ? "" : " (--bootstrap 2000 adds errors and intervals)",
        };
        string baseline =
            fit.Coefficients.Count + fit.FecundCoefficients.Count > 0
                ? " for covariates at 0 and reference categories"
                : "";
        if (fit.Estimates.Count > 0)
            yield return ($"Estimates{baseline}{intervals}", Estimates(fit));
        if (fit.Coefficients.Count > 0)
            yield return ("Effects on the log of the rate", Coefficients(fit.Coefficients, "rate ratio"));
        if (fit.FecundCoefficients.Count > 0)
        {
            yield return (
                "Effects on the logit of the fecund share",
                Coefficients(fit.FecundCoefficients, "odds ratio")
            );
        }

        if (fit.Steps.Count > 0)
        {
            yield return (
                "Intermediate values",
                new(
                    ["step", "value", "meaning"],
                    fit.Steps.Select(step => new object[] { step.Name, step.Value, step.Meaning })
                )
            );
        }
        if (fit.MomentChecks.Count > 0)
        {
            yield return (
                "Moments; those that were not matched check the model",
                new(
                    ["moment", "observed", "fitted", "matched"],
                    fit.MomentChecks.Select(check =>
                        new object[] { check.Name, Figure(check.Observed), Figure(check.Fitted), check.IsMatched }
                    )
                )
            );
        }
    }

    public static IEnumerable<string> Statistics(Fit fit)
    {
        if (fit.Goodness is not { ChiSquare: var test } goodness)
            yield break;
        string[] pooled = [.. test.Classes.Where(pool => pool.Cells.Count > 1).Select(pool => pool.Label)];
        pooled =
            pooled.Length > MostPools
                ? [.. pooled[..(MostPools - 1)], $"and {pooled.Length - MostPools + 1} more, which JSON lists"]
                : pooled;
        bool isCensored = IsCensored(fit);
        yield return $"{(isCensored ? "Life-table chi-square" : "Chi-square")} "
            + $"{Numbers.Rounded(Math.Round(test.Value, 6), 5)} on {test.Df} df"
            + (test.P is { } p ? $", p = {Numbers.Rounded(p, 3)}" : ", so no test")
            + $" ({test.Classes.Count} {(test.Classes.Count == 1 ? "class" : "classes")}, "
            + $"{fit.Specification.Dimension} estimated; "
            + (pooled.Length > 0 ? $"pooled: {string.Join("; ", pooled)})." : "none pooled).")
            + (
                test.DesignEffect is { } effect
                    ? $" It is divided by the design effect, {Numbers.Rounded(effect, 3)}."
                    : ""
            )
            + (
                isCensored || fit.Evidence!.HasWindows || fit.Coefficients.Count + fit.FecundCoefficients.Count > 0
                    ? " The test is approximate."
                    : ""
            );
        yield return $"Index of dissimilarity {Numbers.Fixed(100 * goodness.Dissimilarity, 1)}%.";
        static string Next(string name, double? value) =>
            value is { } known ? $", {name} {Numbers.Fixed(known, 3)}" : "";
        if (fit.LogLikelihood is { } logLikelihood)
        {
            // Adding 0 turns the −0 of a perfect fit into 0.
            string shown = Numbers.Fixed(Math.Round(logLikelihood, 3) + 0.0, 3);
            yield return $"Log-likelihood {shown}{Next("AIC", fit.Aic)}{Next("BIC", fit.Bic)}.";
        }
    }

    public static string CellsHeading(Fit fit) =>
        IsCensored(fit) ? "Observed (by life table, as some are censored) and expected" : "Observed and expected";

    public static string CountsLabel(Fit fit) =>
        fit.Evidence!.Counts.Count > 1 ? $"({fit.Evidence.Counts})" : fit.Evidence.Counts[0];

    /// <summary>The cells for people: a long run of months is shown in equal classes, with its thin end as one.</summary>
    public static FitCell[] ShownCells(Goodness goodness)
    {
        FitCell[] cells = [.. goodness.Cells];
        if (cells.Length <= MostRows || cells[0].At.Count > 1)
            return cells;
        double women = cells.Sum(cell => cell.Observed),
            passed = 0;
        int end = cells.First(cell => (passed += cell.Observed) >= 0.98 * women).At[0].Low,
            span = end - cells[1].At[0].Low;
        int width = ((int[])[1, 2, 3, 6]).FirstOrDefault(
            months => span / months < MostRows - 2,
            12 * ((span / 12 / MostRows) + 1)
        );
        return
        [
            .. cells
                .GroupBy(cell => Math.Min(cell.At[0].Low / width, (end / width) + 1))
                .Select(run => new FitCell(
                    [new(run.First().At[0].Low, run.Last().At[0].High)],
                    run.Sum(cell => cell.Observed),
                    run.Sum(cell => cell.Expected)
                )),
        ];
    }

    public static object[] CellRow(FitCell cell) =>
        [
            cell.Label,
            Numbers.Fixed(cell.Observed, Math.Abs(cell.Observed - Math.Round(cell.Observed)) < 1e-9 ? 0 : 2),
            Numbers.Fixed(cell.Expected, 2),
        ];

    public static Rows CsvEstimates(Fit? fit) =>
        new(
            ["name", "kind", "value", "se", "low", "high", "status"],
            fit is null
                ? []
                :
                [
                    .. CsvRows(fit.Estimates, "parameter"),
                    .. CsvRows(fit.Coefficients, "coefficient"),
                    .. CsvRows(fit.FecundCoefficients, "fecundCoefficient"),
                ]
        );

    public static Rows CsvCells(Fit? fit) =>
        new(
            [.. fit?.Evidence?.Counts ?? [], "observed", "expected"],
            (fit?.Goodness?.Cells ?? []).Select(cell =>
                (object[])[.. cell.At.Select(band => band.ToString()), cell.Observed, cell.Expected]
            )
        );

    public static string Figure(double? value) =>
        value switch
        {
            null or double.NaN => "",
            double.PositiveInfinity => "infinity",
            _ => Numbers.Rounded(value.Value),
        };

    public static double? Ratio(double? coefficient) => coefficient is { } value ? Math.Exp(value) : null;

    private static bool IsCensored(Fit fit) => fit.Evidence!.Seen.Any(seen => seen.IsCensored);

    private static Rows Estimates(Fit fit) =>
        fit.Intervals is null
            ? new(
                ["parameter", "estimate"],
                fit.Estimates.Select(estimate => new object[] { estimate.Name, Figure(estimate.Value) })
            )
            : new(
                ["parameter", "estimate", "se", "low", "high", ""],
                fit.Estimates.Select(estimate =>
                    new object[]
                    {
                        estimate.Name,
                        Figure(estimate.Value),
                        Error(estimate),
                        Figure(estimate.Low),
                        Figure(estimate.High),
                        Remark(estimate),
                    }
                )
            );

    private static Rows Coefficients(ValueList<Estimate> estimates, string ratio) =>
        new(
            ["covariate", "coefficient", "se", ratio, "low", "high", ""],
            estimates.Select(estimate =>
                new object[]
                {
                    estimate.Name,
                    Figure(estimate.Value),
                    Error(estimate),
                    Figure(Ratio(estimate.Value)),
                    Figure(Ratio(estimate.Low)),
                    Figure(Ratio(estimate.High)),
                    Remark(estimate),
                }
            )
        );

    private static string Error(Estimate estimate) =>
        estimate.StandardError is { } error ? Numbers.Rounded(error, 4) : "";

    private static string Remark(Estimate estimate) =>
        estimate.Status switch
        {
            EstimateStatus.OnBound => "on its bound",
            EstimateStatus.NotIdentified => "not identified",
            _ => "",
        };

    private static IEnumerable<object?[]> CsvRows(ValueList<Estimate> all, string kind) =>
        all.Select(each =>
            new object?[]
            {
                each.Name,
                kind,
                each.Value,
                each.StandardError,
                each.Low,
                each.High,
                FitJson.Word(each.Status),
            }
        );
}
