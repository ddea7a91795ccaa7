namespace BirthModels.Core;

/// <summary>Names the rows that no value of the free parameters allows, and what would allow them.</summary>
internal static class Impossible
{
    private const int MostNamed = 3;

    public static void RequireNone(Likelihood likelihood)
    {
        Specification specification = likelihood.Specification;
        Evidence evidence = likelihood.Evidence;
        if (Starts(likelihood, specification.Free).Any(point => double.IsFinite(likelihood.Value(point))))
            return;
        int[] units = Starts(likelihood, specification.Free).Take(2).Select(point => Units(likelihood, point)).MinBy(found => found.Length)!;
        string[] culprits =
        [
            .. specification.Model.Parameters
                .Where(parameter => specification.Given.Has(parameter.Name) && parameter.Role is not (Role.Window or Role.Shares))
                .Where(parameter => Starts(likelihood, specification.Free.Union(specification.Entries(parameter.Name)))
                    .Take(2).Any(point => double.IsFinite(likelihood.Value(point))))
                .Select(parameter => parameter.Name),
        ];
        string[] places = [.. units.Select(unit => PlaceOf(evidence, unit)).Distinct()];
        string given = specification.Given.Describe(specification.Model.Parameters.Select(parameter => parameter.Name)
            .Where(name => name != Model.Window || !evidence.HasWindows));
        throw new InputException(
            $"{$"{specification.Model.Name} {given}".TrimEnd()} makes impossible the {Prose.List(evidence.Counts)} of "
            + $"{Prose.Women(units.Sum(unit => evidence.Rows?.Frequencies[unit] ?? evidence.Weights[unit]))}: "
            + Prose.List(places.Take(MostNamed).Concat(places.Length > MostNamed ? [$"{Numbers.Exact(places.Length - MostNamed)} more"] : []))
            + $". {Mend(likelihood, units, culprits)}");
    }

    private static string Mend(Likelihood likelihood, int[] units, string[] culprits)
    {
        Model model = likelihood.Specification.Model;
        string change = culprits.Length == 0 ? "" : $"Change {string.Join(" or ", culprits)}, or leave it out to have it estimated. ";
        if (!model.IsInterval)
            return $"{change}A count of n needs room for n - 1 rests in T, so check that the rests and T are in one unit, and that the rows are right.";
        int longest = units.Max(unit => likelihood.Evidence.Classes[likelihood.Evidence.ClassOf(unit)].At[0].Top);
        return longest > likelihood.Sizes.Mean ? $"{change}Check the unit of the intervals, and that the rows are right."
            : $"{change}If such short intervals are errors, leave them out with --shortest "
                + $"{Numbers.Exact(Math.Max(longest + 1, model is BetaGeometricModel ? 1 : FitCaveats.Pregnancy))}, which fits the others given that they are that long.";
    }

    private static string PlaceOf(Evidence evidence, int unit) => evidence.Classes[evidence.ClassOf(unit)] is var seen && evidence.HasWindows
        ? $"{(seen with { Row = evidence.Rows!.Sources[unit] }).Place} in T={Numbers.Rounded(evidence.Rows.Windows[unit])}"
        : seen.Place;

    private static int[] Units(Likelihood likelihood, double[] point) =>
        [.. likelihood.UnitLogs(point).Index().Where(unit => !double.IsFinite(unit.Item)).Select(unit => unit.Index)];

    /// <summary>Points at which the moving slots forbid as little as they can: every rest at its least, no chance at 0 or 1.</summary>
    private static IEnumerable<double[]> Starts(Likelihood likelihood, IEnumerable<int> moving)
    {
        ValueList<Slot> slots = likelihood.Specification.Slots;
        SearchSpace space = likelihood.SpaceOf(moving.Where(slot => !slots[slot].IsWhole));
        double[] template = new WholeSearch(likelihood, space).Start();
        foreach (int slot in moving.Where(slot => slots[slot] is { IsWhole: true, IsFree: false }))
            template[slot] = slots[slot].Parameter!.Lowest;
        double[] lenient = [.. space.Starts(1).First().Zip(space.Axes, (middle, axis) => slots[axis.Slot].Parameter?.Role == Role.Rest ? 0 : middle)];
        return space.Starts(4).Prepend(lenient).Select(at => space.PointAt(at, template));
    }
}
