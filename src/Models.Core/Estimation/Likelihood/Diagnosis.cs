namespace BirthModels.Core;

/// <summary>What the data can tell of each parameter, judged by the profile likelihood itself.</summary>
internal sealed class Diagnosis
{
    /// <summary>A step along a linear axis that is short, but long enough for any real curvature to show.</summary>
    private const double Near = 0.02;

    private static readonly ValueList<int> Sides = [-1, 1];

    private readonly Likelihood likelihood;
    private readonly SearchSpace space;
    private readonly Profile[] profiles;
    private readonly Dictionary<int, EstimateStatus> statuses = [];
    private readonly Dictionary<int, double> limits = [];

    public Diagnosis(Likelihood likelihood, ValueList<Peak> peaks)
    {
        ValueList<Slot> slots = likelihood.Specification.Slots;
        (this.likelihood, space, Peak) = (likelihood, likelihood.SpaceOf(likelihood.Continuous), peaks[0]);
        MoveOntoNearWalls();
        Peak first = Peak;
        Information = new(likelihood, space, first);
        profiles =
        [
            .. likelihood
                .Continuous.Where(slot => slots[slot].Parameter is not null)
                .Select(slot => new Profile(likelihood, slot, first)),
        ];

        foreach (int slot in likelihood.Specification.Free.Except(likelihood.Continuous))
        {
            bool hasTie = peaks.Any(other => other.Point[slot] != first.Point[slot] && IsAsHigh(other));
            statuses[slot] =
                hasTie ? EstimateStatus.NotIdentified
                : first.Point[slot] == slots[slot].Parameter!.Lowest ? EstimateStatus.OnBound
                : EstimateStatus.Interior;
        }
        if (!Information.IsFirm())
            JudgeLevelStretches();
        foreach (Profile profile in Unjudged())
            MoveOntoNearBound(profile);

        Information = Peak == first ? Information : new(likelihood, space, Peak);
        foreach (Axis axis in Unjudged().Select(profile => profile.Axis))
        {
            double coordinate = axis.CoordinateOf(Peak.Point);
            bool isOnBound =
                Information.OnWalls().Contains(axis.Slot) || coordinate <= axis.Low || coordinate >= axis.High;
            statuses[axis.Slot] = isOnBound ? EstimateStatus.OnBound : EstimateStatus.Interior;
        }
    }

    /// <summary>The peak, moved onto any bound that is as high.</summary>
    public Peak Peak { get; private set; }

    public Information Information { get; }

    /// <summary>By slot, for each free parameter.</summary>
    public IReadOnlyDictionary<int, EstimateStatus> Statuses => statuses;

    /// <summary>By slot, the estimates that a search can only approach, such as an infinite rate.</summary>
    public IReadOnlyDictionary<int, double> Limits => limits;

    /// <summary>The highest point met on the way.</summary>
    public Peak Highest => profiles.Select(profile => profile.Highest).Append(Peak).MaxBy(met => met.Value)!;

    private Profile[] Unjudged() => [.. profiles.Where(profile => !statuses.ContainsKey(profile.Axis.Slot))];

    private bool IsAsHigh(Peak other, double tolerance = PeakSearch.Level) => other.Value > Peak.Value - tolerance;

    /// <summary>
    /// A level stretch that runs out to one limit is an estimate at that limit, unless it is part of a level ridge.
    /// </summary>
    private void JudgeLevelStretches()
    {
        Probe[] probes = [.. profiles.Select(profile => ProbeOf(profile, searchesWidely: false))];
        bool hasRidge = probes.Any(probe =>
            probe.Ends.Count == 2 || (probe.IsLevel && IsAsHighWhereUsual(probe.Profile))
        );
        if (hasRidge && likelihood is TableLikelihood)
            probes = [.. probes.Select(probe => probe.IsLevel ? probe : ProbeOf(probe.Profile, searchesWidely: true))];
        foreach ((Profile profile, bool isLevel, ValueList<int> ends) in probes)
        {
            if (ends.Count == 2 || (isLevel && (hasRidge || !profile.Axis.IsLink)))
                statuses[profile.Axis.Slot] = EstimateStatus.NotIdentified;
        }
        foreach ((Profile profile, _, ValueList<int> ends) in probes)
        {
            if (ends is [var side] && !statuses.ContainsKey(profile.Axis.Slot))
                MoveToLimit(profile, side);
        }
        foreach (Probe probe in probes.Where(probe => probe.IsLevel))
            statuses.TryAdd(probe.Profile.Axis.Slot, EstimateStatus.NotIdentified);
    }

    private bool IsAsHighWhereUsual(Profile profile)
    {
        (double low, double high) = profile.Axis.Usual;
        return IsAsHigh(profile.At(Math.Clamp(profile.Axis.CoordinateOf(Peak.Point), low, high), Peak.Point));
    }

    private Probe ProbeOf(Profile profile, bool searchesWidely)
    {
        Axis axis = profile.Axis;
        double centre = axis.CoordinateOf(Peak.Point),
            step = axis.IsLink ? 5 * Near : Near;
        bool IsLevelTo(double coordinate) =>
            IsAsHigh(profile.At(Math.Clamp(coordinate, axis.Low, axis.High), Peak.Point, searchesWidely));
        bool IsAtEnd(int side) => side * (axis.End(side) - centre) <= step / 4;
        int[] level = [.. Sides.Where(side => !IsAtEnd(side) && IsLevelTo(centre + (side * step)))];
        return new(
            profile,
            level.Length > 0,
            [
                .. Sides.Where(side =>
                    axis.IsOpen(side) && (IsAtEnd(side) || (level.Contains(side) && IsLevelTo(axis.End(side))))
                ),
            ]
        );
    }

    /// <summary>Others may run off with it, as b does with a when fecundability does not vary.</summary>
    private void MoveToLimit(Profile profile, int side)
    {
        if (profile.At(profile.Axis.End(side), Peak.Point) is var moved && IsAsHigh(moved))
            Peak = moved;
        (statuses[profile.Axis.Slot], limits[profile.Axis.Slot]) = (
            EstimateStatus.OnBound,
            profile.Axis.Limit(side, Peak.Point)
        );
        double[] before = profile.At(profile.Axis.End(side) - side, Peak.Point).Point;
        foreach (Axis axis in Unjudged().Select(other => other.Axis))
        {
            double growth = Peak.Point[axis.Slot] / before[axis.Slot];
            if (Math.Abs(Math.Log(growth)) is > 0.5 and < 2 && axis.Scale != Scale.Reciprocal)
            {
                (statuses[axis.Slot], limits[axis.Slot]) = (
                    EstimateStatus.OnBound,
                    axis.Limit(growth > 1 ? 1 : -1, Peak.Point)
                );
            }
        }
    }

    private void MoveOntoNearBound(Profile profile)
    {
        Axis axis = profile.Axis;
        foreach (
            int side in Sides.Where(side =>
                !axis.IsOpen(side) && Math.Abs(axis.End(side) - axis.CoordinateOf(Peak.Point)) is > 0 and < 1e-3
            )
        )
        {
            if (profile.At(axis.End(side), Peak.Point) is var moved && IsAsHigh(moved, PeakSearch.Level / 100))
                Peak = moved;
        }
    }

    /// <summary>A climb can stop just short of a wall that it has no slope against.</summary>
    private void MoveOntoNearWalls()
    {
        foreach ((int index, Axis axis) in space.Axes.Index())
        {
            double[] at = space.CoordinatesOf(Peak.Point);
            int side = at[index] - axis.Low < axis.High - at[index] ? -1 : 1;
            if (axis.IsOpen(side) || Math.Abs(axis.End(side) - at[index]) is 0 or > Near)
                continue;
            at[index] = axis.End(side);
            double[] point = space.PointAt(at, Peak.Point);
            if (new Peak(point, likelihood.Value(point)) is var moved && IsAsHigh(moved, PeakSearch.Level / 100))
                Peak = moved;
        }
    }

    /// <summary>Whether a profile is level beside the peak, and the open ends of its axis at which it is as high.</summary>
    private sealed record Probe(Profile Profile, bool IsLevel, ValueList<int> Ends);
}
