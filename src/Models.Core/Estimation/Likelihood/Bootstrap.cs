using MathNet.Numerics.Statistics;

namespace BirthModels.Core;

/// <summary>
/// Refits resamples. Each has a random stream of its own, so the result is the same on any number of threads.
/// </summary>
internal static class Bootstrap
{
    public const int Most = 1_000_000;

    /// <summary>The refitted points, in the resamples' order, without those that have no estimate.</summary>
    public static double[][] Run(SurveyDesign design, FitOptions options, Func<double[], double[]?> refit)
    {
        int done = 0;
        return
        [
            .. InParallel
                .Map(options.Bootstrap, options.Threads, index =>
                {
                    options.Progress?.Invoke("bootstrap", Interlocked.Increment(ref done) / (double)options.Bootstrap);
                    return refit(design.Resample(new RandomSource(options.Seed, index)));
                })
                .OfType<double[]>(),
        ];
    }

    /// <summary>The estimate with the resamples' standard deviation and percentile interval in place of its own.</summary>
    public static Estimate Summarise(Estimate estimate, int slot, double[][] points)
    {
        double[] values = [.. points.Select(point => point[slot]).Order()];
        if (values.Length < 2)
            return estimate;
        double Percentile(double part) =>
            SortedArrayStatistics.QuantileCustom(values, part, QuantileDefinition.R6) is var value
            && double.IsNaN(value)
                ? double.PositiveInfinity
                : value;
        return estimate with
        {
            StandardError = values.StandardDeviation() is var error && double.IsFinite(error) ? error : null,
            Low = Percentile(0.025),
            High = Percentile(0.975),
            FromLikelihood = estimate.Low is null ? null : estimate,
        };
    }

    public static IEnumerable<Caveat> Caveats(int asked, int refitted)
    {
        if (refitted < asked)
        {
            yield return new(
                CaveatKind.LeftOut,
                $"{Numbers.Grouped(asked - refitted)} of {Numbers.Grouped(asked)} resamples had no estimate "
                    + "and are left out, so the bootstrap understates the uncertainty."
            );
        }
        if (asked < 200)
        {
            yield return new(
                CaveatKind.Approximation,
                $"{Numbers.Grouped(asked)} resamples are too few for a steady 95% interval. Use 1,000 or more."
            );
        }
    }
}
