namespace BirthModels.Core;

/// <summary>Searches the parameters that are whole months, maximising over the others at each value.</summary>
internal sealed class WholeSearch(Likelihood likelihood, SearchSpace space)
{
    /// <summary>Every value up to this one is tried; beyond it, a coarse scan is refined.</summary>
    private const int FineScan = 96;

    private const int LongestWindow = 1200,
        MostVisits = 5000;

    private readonly int[] slots = [.. likelihood.Specification.Free.Except(likelihood.Continuous)];
    private readonly Dictionary<ValueList<double>, Peak> visited = [];
    private Peak? best;

    public bool IsNeeded => slots.Length > 0;

    /// <summary>The values to search. Only m has a top that the data impose; the others' stand for "or more".</summary>
    public static (int Low, int High, bool IsOpen) Range(Likelihood likelihood, int slot)
    {
        Specification specification = likelihood.Specification;
        int longest = (int)likelihood.Sizes.Longest,
            shortest = likelihood.Evidence.Seen.Min(seen => seen.At[0].Top);
        return specification.Slots[slot].Label switch
        {
            "m" => shortest == int.MaxValue ? (0, longest, true) : (0, Math.Max(0, shortest - 1), false),
            // A loss that takes 0 or 1 month is the same as no loss, at other values of p and r.
            "k" => (specification.Given.Has("p") || specification.Given.Has("r") ? 0 : 2, Math.Max(3, longest), true),
            Model.Window => (1, LongestWindow, true),
            _ => (
                1,
                (int)
                    Math.Max(
                        1,
                        likelihood.Evidence.Rows is { Windows.Count: > 0 } rows ? rows.Windows.Max()
                            : specification.Given.Has(Model.Window) ? specification.Given[Model.Window]
                            : FineScan
                    ),
                true
            ),
        };
    }

    /// <summary>A point at which the whole numbers forbid as little as they can.</summary>
    public double[] Start()
    {
        double[] point = likelihood.Specification.Blank();
        foreach (int slot in slots)
            point[slot] = slot == likelihood.Specification.Window ? LongestWindow : Range(likelihood, slot).Low;
        return point;
    }

    /// <summary>
    /// Scans each whole number in turn until none moves, then visits all that lies within reach of the best.
    /// </summary>
    public IReadOnlyCollection<Peak> Search(Peak first, double reach)
    {
        Visit(first.Point, first.Point);
        for (int turn = 0, still = 0; still < slots.Length; turn++)
        {
            int slot = slots[turn % slots.Length];
            Peak before = best!;
            double[] near = before.Point;
            foreach (int value in Scan(slot))
            {
                if (Visit(With(before.Point, slot, value), near) is { } peak && double.IsFinite(peak.Value))
                    near = peak.Point;
            }
            still = best == before ? still + 1 : 1;
        }
        Spread(reach);
        // Of several values of m that fit equally, the greatest says the most.
        return
        [
            .. visited.Values.OrderByDescending(peak => Range(likelihood, slots[0]).IsOpen ? 0 : peak.Point[slots[0]]),
        ];
    }

    /// <summary>The nearest peak, for a resample.</summary>
    public Peak ClimbFrom(IEnumerable<Peak> starts)
    {
        foreach (Peak start in starts)
            Record(likelihood.ClimbFrom(start.Point, space));
        if (IsNeeded)
            Spread(0);
        return best!;
    }

    private IEnumerable<int> Scan(int slot)
    {
        (int low, int high, _) = Range(likelihood, slot);
        for (int value = low; value < high; value += value < FineScan ? 1 : value / 16)
            yield return value;
        yield return high;
    }

    private void Spread(double reach)
    {
        HashSet<ValueList<double>> done = [];
        while (
            visited.Count < MostVisits
            && visited
                .Values.Where(peak =>
                    (peak == best || peak.Value > best!.Value - reach) && !done.Contains(KeyOf(peak.Point))
                )
                .MaxBy(peak => peak.Value)
                is { } from
        )
        {
            done.Add(KeyOf(from.Point));
            IEnumerable<double[]> around = [from.Point];
            foreach (int slot in slots)
            {
                (int low, int high, bool isOpen) = Range(likelihood, slot);
                around = around.SelectMany(point =>
                    Enumerable
                        .Range((int)point[slot] - 1, 3)
                        .Where(value => value >= low && (value <= high || !isOpen))
                        .Select(value => With(point, slot, value))
                );
            }
            foreach (double[] point in around)
                Visit(point, from.Point);
        }
    }

    /// <summary>
    /// Climbs from a neighbour's peak, and also afresh if that ends on a bound, where it may only have stuck.
    /// </summary>
    private Peak Visit(double[] whole, double[] near)
    {
        if (visited.TryGetValue(KeyOf(whole), out Peak? known))
            return known;
        Peak peak = likelihood.ClimbFrom(space.PointAt(space.CoordinatesOf(near), whole), space);
        if (
            !peak.HasConverged
            || space
                .CoordinatesOf(peak.Point)
                .Zip(space.Axes)
                .Any(pair => pair.First <= pair.Second.Low || pair.First >= pair.Second.High)
        )
        {
            Peak fresh = likelihood.ClimbFrom(space.PointAt(space.Starts(1).First(), whole), space);
            peak = fresh.Value > peak.Value + PeakSearch.Level ? fresh : peak;
        }
        return Record(peak);
    }

    private Peak Record(Peak peak)
    {
        if (best is null || peak.Value > best.Value + (PeakSearch.Level / 100))
            best = peak;
        return visited[KeyOf(peak.Point)] = peak;
    }

    private ValueList<double> KeyOf(double[] point) => [.. slots.Select(slot => point[slot])];

    private static double[] With(double[] point, int slot, int value)
    {
        double[] changed = [.. point];
        changed[slot] = value;
        return changed;
    }
}
