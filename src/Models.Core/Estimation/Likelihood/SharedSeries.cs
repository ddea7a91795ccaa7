using System.Collections.Concurrent;

namespace BirthModels.Core;

/// <summary>
/// When only the rate and the fecund share are free, every resample of a table needs the same few functions of the
/// rate. They are turned into series once, and thousands of refits then cost less than the first fit.
/// </summary>
internal sealed class SharedSeries
{
    private readonly Likelihood likelihood;
    private readonly Axis axis;
    private readonly bool[] holdsZero;
    private readonly ConcurrentDictionary<long, RateSeries?[]> stretches = [];

    private SharedSeries(Likelihood likelihood, int rate)
    {
        (this.likelihood, axis) = (likelihood, likelihood.AxisOf(rate));
        holdsZero = [.. likelihood.Evidence.Classes.Select(seen => ClassLogs.HoldsZero(seen.At))];
    }

    public static SharedSeries? For(Likelihood likelihood) =>
        likelihood.Specification is { Rate: { } rate } specification
        && specification.Slots[rate].IsFree
        && specification.Free.All(slot => slot == rate || slot == specification.Fecund)
            ? new(likelihood, rate)
            : null;

    /// <summary>The log-likelihood of women by class; null where a series has not converged.</summary>
    public double? Sum(double[] point, double[] women)
    {
        double logRate = axis.CoordinateOf(point);
        double fecund = likelihood.Specification.Fecund is { } slot ? point[slot] : 1,
            sum = 0;
        RateSeries?[] series = stretches.GetOrAdd(
            RateSeries.StretchOf(logRate),
            static (stretch, self) => self.Build(stretch),
            this
        );
        for (int index = 0; index < women.Length; index++)
        {
            if (women[index] == 0)
                continue;
            if (series[index] is not { } known)
                return null;
            sum += women[index] * ClassLogs.WithSterility(known.At(logRate).Value, fecund, holdsZero[index]);
        }
        return sum;
    }

    private RateSeries?[] Build(long stretch)
    {
        Specification specification = likelihood.Specification;
        ClassLogs[] nodes =
        [
            .. RateSeries
                .NodesOf(stretch)
                .Select(logRate =>
                {
                    double[] point = specification.Blank();
                    point[axis.Slot] = axis.ValueAt(logRate, point);
                    return new ClassLogs(
                        Distribution.Unchecked(specification.Model, specification.FecundValuesAt(point)),
                        likelihood.Evidence.Shortest
                    );
                }),
        ];
        return
        [
            .. likelihood.Evidence.Classes.Select(seen =>
                RateSeries.Through(stretch, [.. nodes.Select(logs => logs.Of(seen.At))])
            ),
        ];
    }
}
