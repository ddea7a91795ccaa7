using MathNet.Numerics.RootFinding;

namespace BirthModels.Core;

/// <summary>The likelihood along one slot, maximised over the other continuous ones.</summary>
internal sealed class Profile(Likelihood likelihood, int slot, Peak best)
{
    private const int CurvePoints = 40;

    private readonly SearchSpace others = likelihood.SpaceOf(likelihood.Continuous.Where(other => other != slot));
    private Peak? higher;

    public Axis Axis { get; } = likelihood.AxisOf(slot);

    /// <summary>The highest point met so far. If it is above the peak, the search has missed something.</summary>
    public Peak Highest => higher ?? best;

    public Peak At(double coordinate, double[] near, bool searchesWidely = false)
    {
        double[] point = [.. near];
        point[slot] = Axis.ValueAt(coordinate, point);
        Peak peak = likelihood.ClimbFrom(point, others);
        if (
            (searchesWidely || !double.IsFinite(peak.Value))
            && others.Axes.Count > 0
            && PeakSearch.Explore(likelihood, others, point) is [var found, ..]
            && found.Value > peak.Value
        )
        {
            peak = found;
        }
        higher = peak.Value > Highest.Value ? peak : higher;
        return peak;
    }

    /// <summary>The least and greatest values at which the profile is within <paramref name="drop"/> of its top.</summary>
    public (double Low, double High) Interval(ValueList<Peak> peaks, double drop)
    {
        (double first, double second) = (Furthest(peaks, drop, -1), Furthest(peaks, drop, 1));
        return (Math.Min(first, second), Math.Max(first, second));
    }

    /// <summary>
    /// Points of the profile, as value and loss of log-likelihood, a little beyond both ends of an interval.
    /// </summary>
    public ValueList<(double Value, double Loss)> Curve(ValueList<Peak> peaks, double low, double high)
    {
        double centre = Axis.CoordinateOf(best.Point);
        List<(double Value, double Loss)> points = [];
        foreach (double end in (double[])[low, high])
        {
            double[] point = [.. best.Point];
            point[slot] = end;
            double length = Math.Clamp(1.3 * (Axis.CoordinateOf(point) - centre), -3, 3);
            double[][] near = [.. peaks.Take(8).Select(peak => peak.Point)];
            for (int step = 0; step <= CurvePoints / 2; step++)
            {
                double coordinate = Math.Clamp(centre + (length * step / (CurvePoints / 2)), Axis.Low, Axis.High);
                Peak[] reached = [.. near.Select(start => At(coordinate, start))];
                near = [.. reached.Select(peak => peak.Point)];
                points.Add(
                    (reached[0].Point[slot], (best.Value - reached.Max(peak => peak.Value)) * likelihood.Evidence.Women)
                );
            }
        }
        return
        [
            .. points
                .Where(point => double.IsFinite(point.Value + point.Loss))
                .DistinctBy(point => point.Value)
                .Order(),
        ];
    }

    /// <summary>
    /// Other peaks, and other values of whole numbers, may carry the interval further than the best peak does.
    /// </summary>
    private double Furthest(ValueList<Peak> peaks, double drop, int side)
    {
        double end = Edge(best, drop, side);
        foreach (Peak peak in peaks.Where(peak => peak != best && peak.Value > best.Value - drop))
        {
            if (end == Axis.End(side))
                break;
            Peak from = side * (Axis.CoordinateOf(peak.Point) - end) > 0 ? peak : At(end, peak.Point);
            if (from.Value > best.Value - (0.9999 * drop))
                end = Edge(from, drop, side);
        }
        // Following one peak outwards can lose a higher one.
        for (
            int attempt = 0;
            attempt < 3 && others.Axes.Count > 1 && end != Axis.End(side) && likelihood is TableLikelihood;
            attempt++
        )
        {
            if (At(end, best.Point, searchesWidely: true) is var from && from.Value <= best.Value - (0.999 * drop))
                break;
            end = Edge(from, drop, side);
        }
        return end == Axis.End(side) ? Axis.Limit(side, best.Point) : Axis.ValueAt(end, best.Point);
    }

    /// <summary>The coordinate at which the profile has fallen by the drop. Its square root is nearly straight.</summary>
    private double Edge(Peak from, double drop, int side)
    {
        Peak inside = from;
        double Depth(Peak peak) => Math.Min(10, Math.Sqrt(Math.Max(0, best.Value - peak.Value) / drop)) - 1;
        Dictionary<double, double> depths = [];
        double DepthAt(double coordinate)
        {
            if (depths.TryGetValue(coordinate, out double known))
                return known;
            Peak peak = At(coordinate, inside.Point);
            inside = Depth(peak) < 0 ? peak : inside;
            return depths[coordinate] = Depth(peak);
        }

        double start = Axis.CoordinateOf(from.Point),
            inner = start,
            length = Math.Sqrt(drop);
        depths[start] = Depth(from);
        while (inner != Axis.End(side))
        {
            double outer = Math.Clamp(start + (side * length), Axis.Low, Axis.High),
                depth = DepthAt(outer);
            if (depth >= 0)
            {
                bool isFound = Brent.TryFindRoot(
                    DepthAt,
                    Math.Min(inner, outer),
                    Math.Max(inner, outer),
                    1e-7 * Math.Sqrt(drop),
                    100,
                    out double root
                );
                return IsHeldBack(inside, side) ? Axis.End(side)
                    : isFound ? root
                    : outer;
            }
            inner = outer;
            length *= Math.Clamp(1.1 * -depths[start] / Math.Max(1e-9, depth - depths[start]), 1.1, 3);
        }
        return inner;
    }

    /// <summary>
    /// Whether the profile falls close to its end only because another parameter has met the wall that stands for its
    /// infinity.
    /// </summary>
    private bool IsHeldBack(Peak peak, int side) =>
        Math.Abs(Axis.End(side) - Axis.CoordinateOf(peak.Point)) < (Axis.IsLink ? 4 : 0.02)
        && others
            .CoordinatesOf(peak.Point)
            .Zip(others.Axes)
            .Any(pair =>
                (pair.Second.IsOpenBelow && pair.First < pair.Second.Low + 1e-9)
                || (pair.Second.IsOpenAbove && pair.First > pair.Second.High - 1e-9)
            );
}
