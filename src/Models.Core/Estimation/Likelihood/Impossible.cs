namespace BirthModels.Core;

/// <summary>Names the rows that no value of the free parameters allows, and what would allow them.</summary>
internal static class Impossible
{
    private const int MostNamed = 3;

    public static void RequireNone(Specification specification, Evidence evidence)
    {
        // Covariates change how likely a row is, but not whether it is possible.
        Likelihood likelihood = Likelihood.Of(specification, evidence, new());
        if (IsPossible(likelihood))
            return;
        int[] units = Starts(likelihood).Select(point => Units(likelihood, point)).MinBy(found => found.Length)!;
        string[] culprits =
        [
            .. specification
                .Model.Parameters.Where(parameter =>
                    specification.Given.Has(parameter.Name) && parameter.Role is not (Role.Window or Role.Shares)
                )
                .Where(parameter => IsPossible(Likelihood.Of(specification.Freeing(parameter), evidence, new())))
                .Select(parameter => parameter.Name),
        ];
        string[] places = [.. units.Select(unit => PlaceOf(evidence, unit)).Distinct()];
        string given = specification.Given.Describe(
            specification
                .Model.Parameters.Select(parameter => parameter.Name)
                .Where(name => name != Model.Window || !evidence.HasWindows)
        );
        throw new InputException(
            $"{$"{specification.Model.Name} {given}".TrimEnd()} cannot give {Prose.List(evidence.Counts)} "
                + Prose.List(
                    places
                        .Take(MostNamed)
                        .Concat(places.Length > MostNamed ? [$"{Numbers.Exact(places.Length - MostNamed)} more"] : [])
                )
                + ", which the data show for "
                + Prose.Women(units.Sum(unit => evidence.Rows?.Frequencies[unit] ?? evidence.Weights[unit]))
                + $". {Mend(likelihood, units, culprits)}"
        );
    }

    private static string Mend(Likelihood likelihood, int[] units, string[] culprits)
    {
        Model model = likelihood.Specification.Model;
        string change =
            culprits.Length == 0
                ? ""
                : $"Change {string.Join(" or ", culprits)}, or leave it out to have it estimated. ";
        if (culprits.Length > 0 && culprits.All(name => model.ParameterNamed(name).Role != Role.Rest))
            return change.TrimEnd();
        if (!model.IsInterval)
        {
            return $"{change}A count of n needs room for n - 1 rests in T, so check that the rests and T are in one "
                + "unit, and that the rows are right.";
        }
        int longest = units.Max(unit => likelihood.Evidence.Classes[likelihood.Evidence.ClassOf(unit)].At[0].Top);
        return longest > likelihood.Sizes.Mean
            ? $"{change}Check the unit of the intervals, and that the rows are right."
            : $"{change}If such short intervals are errors, leave them out with --shortest "
                + $"{Numbers.Exact(Math.Max(longest + 1, model is BetaGeometricModel ? 1 : FitCaveats.Pregnancy))}, "
                + "which fits the others given that they are that long.";
    }

    private static string PlaceOf(Evidence evidence, int unit) =>
        evidence.Classes[evidence.ClassOf(unit)] is var seen && evidence.HasWindows
            ? $"{(seen with { Row = evidence.Rows!.Sources[unit] }).Place} in T={Numbers.Rounded(evidence.Rows.Windows[unit])}"
            : seen.Place;

    private static int[] Units(Likelihood likelihood, double[] point) =>
        [.. likelihood.UnitLogs(point).Index().Where(unit => !double.IsFinite(unit.Item)).Select(unit => unit.Index)];

    private static bool IsPossible(Likelihood likelihood) =>
        Starts(likelihood).Any(point => double.IsFinite(likelihood.Value(point)));

    private static IEnumerable<double[]> Starts(Likelihood likelihood)
    {
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        double[] template = new WholeSearch(likelihood, space).Start();
        return space.Starts(3).Select(at => space.PointAt(at, template));
    }
}
