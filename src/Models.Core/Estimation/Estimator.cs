namespace BirthModels.Core;

/// <summary>Fits models to data. No starting values are needed.</summary>
public static class Estimator
{
    /// <summary>Estimates the parameters that are not given.</summary>
    /// <param name="model">The model.</param>
    /// <param name="sample">The data.</param>
    /// <param name="given">The fixed values, as on the command line: <c>"h=1,free T=7 shape=free"</c>.</param>
    /// <param name="options">The method and its choices; maximum likelihood if left out.</param>
    /// <exception cref="InputException">A value or a choice is wrong, or makes a row impossible.</exception>
    public static FitResult Fit(Model model, Sample sample, string given = "", FitOptions? options = null) =>
        Fit(model, sample, ParameterValues.Words(given), options ?? new());

    /// <summary>Estimates the parameters that are not given from bare moments, by the method of moments.</summary>
    /// <param name="model">The model.</param>
    /// <param name="moments">As many moments as there are parameters to estimate; further ones are checked.</param>
    /// <param name="given">The fixed values, as on the command line.</param>
    /// <exception cref="InputException">A value is wrong, or there are too few moments.</exception>
    public static FitResult FitMoments(Model model, ObservedMoments moments, string given = "") =>
        MomentFit.OfBareMoments(Specification.Parse(model, ParameterValues.Words(given)), moments, FitMethod.Moments);

    /// <summary>Fits several models by maximum likelihood, ranks them, and tests those that are nested.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="candidates">Each model, with its fixed values as on the command line.</param>
    /// <param name="options">The choices, which apply to every model.</param>
    /// <exception cref="InputException">The models are of different kinds of data, or an input is wrong.</exception>
    public static Ranking Compare(
        Sample sample,
        IEnumerable<(Model Model, string Given)> candidates,
        FitOptions? options = null
    ) => Ranking.Of(sample, [.. candidates], options ?? new());

    internal static FitResult Fit(Model model, Sample sample, IReadOnlyList<string> words, FitOptions options)
    {
        if (options.Bootstrap is < 0 or 1 or > Bootstrap.Most)
        {
            throw new InputException(
                $"A bootstrap takes from 2 to {Numbers.Grouped(Bootstrap.Most)} resamples, "
                    + $"not {Numbers.Exact(options.Bootstrap)}."
            );
        }
        Evidence evidence = Evidence.Of(model, sample, options.Shortest, options.TotalsOnly);
        Specification specification = Specification.Parse(
            model,
            evidence.HasWindows ? WithLongestWindow(model, sample.Rows!, words) : words
        );
        FitResult result =
            options.Method == FitMethod.MaximumLikelihood
                ? LikelihoodFit.Of(specification, evidence, options)
                : MomentFit.Of(specification, evidence, options);
        return result is Fit fit
            ? fit with
            {
                Evidence = evidence,
                Caveats = [.. evidence.Caveats, .. fit.Caveats],
            }
            : result;
    }

    /// <summary>The longest window stands for T, so that it is held to the size limits.</summary>
    private static string[] WithLongestWindow(Model model, WomanRows rows, IReadOnlyList<string> words)
    {
        if (model.IsInterval)
        {
            throw new InputException(
                $"{model.Name} is a model of intervals, and has no window. Leave the column of windows out."
            );
        }
        if (ParameterValues.Split(words).Any(word => word.Name == Model.Window))
            throw new InputException("T is given both as a value and as a column. Leave one of them out.");
        Parameter window = model.ParameterNamed(Model.Window);
        int row = rows.Windows.TakeWhile(window.Admits).Count();
        return row < rows.Count
            ? throw new InputException(
                $"Row {Numbers.Exact(rows.Sources[row])} has a window of {Numbers.Exact(rows.Windows[row])}, "
                    + $"but in {model.Name} T must be {window.Range}."
            )
            : [.. words, $"{Model.Window}={Numbers.Exact(rows.Windows.Max())}"];
    }
}
