namespace BirthModels.Core;

/// <summary>What the data can tell of each parameter, judged by the profile likelihood itself.</summary>
/// <param name="Peak">The peak, moved onto any bound that is as high.</param>
/// <param name="Information">The curvature there.</param>
/// <param name="Statuses">By slot, for each free parameter.</param>
/// <param name="Highest">The highest point met on the way.</param>
internal sealed record Diagnosis(Peak Peak, Information Information, IReadOnlyDictionary<int, EstimateStatus> Statuses, Peak Highest)
{
    private const double Near = 0.02;

    public static Diagnosis Of(Likelihood likelihood, ValueList<Peak> peaks)
    {
        ValueList<Slot> slots = likelihood.Specification.Slots;
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        Peak peak = OntoNearWalls(likelihood, space, peaks[0]);
        Information information = new(likelihood, space, peak);
        Profile[] profiles = [.. likelihood.Continuous.Where(slot => slots[slot].Parameter is not null).Select(slot => new Profile(likelihood, slot, peak))];
        bool isFirm = information.IsFirm();

        Dictionary<int, EstimateStatus> statuses = likelihood.Specification.Free.Except(likelihood.Continuous).ToDictionary(
            slot => slot,
            slot => peaks.Any(other => other.Point[slot] != peak.Point[slot] && other.Value > peak.Value - PeakSearch.Level) ? EstimateStatus.NotIdentified
                : peak.Point[slot] == slots[slot].Parameter!.Lowest ? EstimateStatus.OnBound : EstimateStatus.Interior);
        (Profile Profile, bool IsLevel, int[] Limits)[] probes = isFirm ? [] : [.. profiles.Select(profile => Probe(profile, peak))];
        // A level stretch that runs out to one limit is an estimate at that limit, unless it is part of a level ridge.
        bool hasRidge = probes.Any(probe => probe.Limits.Length == 2 || (probe.IsLevel && probe.Limits.Length == 0));
        Peak settled = peak;
        foreach ((Profile profile, bool isLevel, int[] limits) in probes)
        {
            if (limits.Length == 2 || (isLevel && (hasRidge || limits.Length == 0 || !profile.Axis.IsLink)))
            {
                statuses[profile.Axis.Slot] = EstimateStatus.NotIdentified;
            }
            else if (limits is [var side])
            {
                statuses[profile.Axis.Slot] = EstimateStatus.OnBound;
                if (profile.At(profile.Axis.End(side), settled.Point) is var moved && moved.Value > settled.Value - PeakSearch.Level)
                    settled = moved;
            }
        }
        foreach (Profile profile in profiles.Where(profile => !statuses.ContainsKey(profile.Axis.Slot)))
            settled = OntoNearBound(profile, settled);

        information = settled == peak ? information : new(likelihood, space, settled);
        foreach (Axis axis in profiles.Select(profile => profile.Axis))
        {
            double coordinate = axis.CoordinateOf(settled.Point);
            bool isOnBound = information.OnWalls().Contains(axis.Slot) || coordinate <= axis.Low || coordinate >= axis.High;
            statuses.TryAdd(axis.Slot, isOnBound ? EstimateStatus.OnBound : EstimateStatus.Interior);
        }
        return new(settled, information, statuses, profiles.Select(profile => profile.Highest).Append(settled).MaxBy(met => met.Value)!);
    }

    /// <summary>Whether the profile is level beside the peak, and the open ends of the axis at which it is as high.</summary>
    private static (Profile, bool IsLevel, int[] Limits) Probe(Profile profile, Peak peak)
    {
        Axis axis = profile.Axis;
        double centre = axis.CoordinateOf(peak.Point), step = axis.IsLink ? 5 * Near : Near;
        bool IsAsHigh(double coordinate) => profile.At(coordinate, peak.Point).Value > peak.Value - PeakSearch.Level;
        int[] level = [.. ((int[])[-1, 1]).Where(side => side * (axis.End(side) - centre) > step / 4 && IsAsHigh(Math.Clamp(centre + (side * step), axis.Low, axis.High)))];
        return (profile, level.Length > 0, [.. ((int[])[-1, 1]).Where(side => axis.IsOpen(side)
            && (side * (axis.End(side) - centre) <= step / 4 || ((level.Contains(side) || (axis.IsLink && Rises(side))) && IsAsHigh(axis.End(side)))))]);

        // Towards a limit that is approached slowly, the profile is not level but never falls.
        bool Rises(int side) => IsAsHigh(Math.Clamp(centre + side, axis.Low, axis.High));
    }

    private static Peak OntoNearBound(Profile profile, Peak peak)
    {
        double centre = profile.Axis.CoordinateOf(peak.Point);
        foreach (int side in (int[])[-1, 1])
        {
            if (!profile.Axis.IsOpen(side) && Math.Abs(profile.Axis.End(side) - centre) is > 0 and < 1e-3
                && profile.At(profile.Axis.End(side), peak.Point) is var moved && moved.Value > peak.Value - (PeakSearch.Level / 100))
            {
                return moved;
            }
        }
        return peak;
    }

    /// <summary>A climb can stop just short of a wall that it has no slope against.</summary>
    private static Peak OntoNearWalls(Likelihood likelihood, SearchSpace space, Peak peak)
    {
        foreach ((int index, Axis axis) in space.Axes.Index())
        {
            double[] at = space.CoordinatesOf(peak.Point);
            int side = at[index] - axis.Low < axis.High - at[index] ? -1 : 1;
            if (axis.IsOpen(side) || Math.Abs(axis.End(side) - at[index]) is 0 or > Near)
                continue;
            at[index] = axis.End(side);
            double[] point = space.PointAt(at, peak.Point);
            if (likelihood.Value(point) is var value && value > peak.Value - (PeakSearch.Level / 100))
                peak = peak with { Point = point, Value = value };
        }
        return peak;
    }
}
