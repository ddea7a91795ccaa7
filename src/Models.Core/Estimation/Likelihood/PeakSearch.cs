namespace BirthModels.Core;

/// <summary>Finds the peaks of a likelihood with no starting values.</summary>
internal static class PeakSearch
{
    /// <summary>Values that differ by less, per woman, are the same height.</summary>
    public const double Level = 1e-10;

    /// <summary>The highest peak first, then the others within reach of it. None if the data are impossible.</summary>
    public static ValueList<Peak> All(Likelihood likelihood, double reach)
    {
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        WholeSearch whole = new(likelihood, space);
        List<Peak> peaks = Explore(likelihood, space, whole.Start());
        return Best(whole.IsNeeded && peaks.Count > 0 ? whole.Search(peaks[0], reach) : peaks, reach);
    }

    /// <summary>The first of the highest peaks, then the others within reach of it.</summary>
    public static ValueList<Peak> Best(IReadOnlyCollection<Peak> peaks, double reach)
    {
        if (peaks.Count == 0)
            return [];
        double top = peaks.Max(peak => peak.Value);
        Peak best = peaks.Where(peak => peak.Value >= top - (Level / 100)).OrderBy(peak => !peak.HasConverged).First();
        return
        [
            best,
            .. peaks.Where(peak => peak != best && peak.Value >= top - reach).OrderByDescending(peak => peak.Value),
        ];
    }

    /// <summary>Climbs from the most promising of many starts, and gives the distinct peaks, highest first.</summary>
    public static List<Peak> Explore(Likelihood likelihood, SearchSpace space, double[] template)
    {
        if (
            likelihood.Thinned() is { } thinned
            && Explore(thinned, space, template) is [var rough, ..]
            && likelihood.ClimbFrom(rough.Point, space) is { HasConverged: true } refined
        )
        {
            return [refined];
        }
        Specification specification = likelihood.Specification;
        // The rate, the fecund share and coefficients alone rarely make more than one peak.
        int awkward = space.Axes.Count(axis =>
            specification.Slots[axis.Slot].Parameter is not null
            && axis.Slot != specification.Rate
            && axis.Slot != specification.Fecund
        );
        List<Peak> peaks = [];
        foreach (
            double[] start in space
                .Starts(6 + (24 * awkward))
                .Select(at => space.PointAt(at, template))
                .Select(point => new Peak(point, likelihood.Value(point)))
                .Where(start => double.IsFinite(start.Value))
                .OrderByDescending(start => start.Value)
                .Take(2 + (3 * awkward))
                .Select(start => start.Point)
        )
        {
            Peak peak = likelihood.ClimbFrom(start, space);
            if (
                !peaks.Exists(known =>
                    known.HasConverged && Math.Abs(known.Value - peak.Value) < Level && AreClose(space, known, peak)
                )
            )
            {
                peaks.Add(peak);
            }
        }
        return [.. Best(peaks, double.PositiveInfinity)];
    }

    public static bool AreClose(SearchSpace space, Peak first, Peak second) =>
        space
            .CoordinatesOf(first.Point)
            .Zip(space.CoordinatesOf(second.Point))
            .All(pair => Math.Abs(pair.First - pair.Second) < 0.02);
}
