namespace BirthModels.Symbolic;

/// <summary>Puts into words what stood in the way of a verdict, and what a proof leaves out.</summary>
internal static class Wording
{
    private const int MostExceptions = 6;

    public static string Obstacle(List<CaseResult> failures)
    {
        if (failures.Find(result => result.Failure is UnsupportedException)?.Failure is { } outside)
            return $"it needs {outside.Message}, and that is outside the class that the algebra decides";
        return failures[0] switch
        {
            { Region.Assumed: [var (value, _), ..] } =>
                $"it turns on the sign of {Formulas.Brief(value)}, which is not linear, and no counterexample was found",
            { Failure: { } undefined } => $"a side or a range has no value on part of the range ({undefined.Message})",
            _ => "the two sides do not reduce to the same form, and no counterexample was found",
        };
    }

    /// <summary>
    /// The borders that were excused, and the provisos of the cases that hold, less those that others imply.
    /// </summary>
    public static ValueList<string> Exceptions(Ring ring, List<CaseResult> excused, List<CaseResult> holding)
    {
        (HashSet<string> Equations, string Cause)[] borders =
        [
            .. excused.Select(result => (Equations(ring, result.Region).ToHashSet(), result.Failure!.Message)),
        ];
        Proviso[] provisos = [.. holding.SelectMany(result => result.Provisos).Distinct()];
        IEnumerable<string> ofBorders = borders
            .Where(border => !Array.Exists(borders, wider => wider.Equations.IsProperSubsetOf(border.Equations)))
            .Select(border => $"{string.Join(" and ", border.Equations)} ({border.Cause})");
        IEnumerable<string> ofProvisos = provisos
            .Where(proviso => !Array.Exists(provisos, other => Implies(other, proviso)))
            .Select(proviso =>
                Formulas.Brief(proviso.Value)
                + (
                    proviso.Kind == ProvisoKind.NonZero
                        ? $" = 0 ({UndefinedException.Division})"
                        : " <= 0 (no finite value)"
                )
            );
        string[] all = [.. ofBorders.Concat(ofProvisos).Distinct()];
        return all.Length <= MostExceptions
            ? [.. all]
            : [.. all[..MostExceptions], $"a side is undefined in one of {all.Length - MostExceptions} more such ways"];
    }

    private static IEnumerable<string> Equations(Ring ring, Region region) =>
        region.Equations.Select(equation =>
            Printer.Text(Formulas.Inequality(ring.Symbol(equation.Slot).Body - equation.Value.In(ring), Relation.Equal))
        );

    /// <summary>A product that is positive has no factor that is 0.</summary>
    private static bool Implies(Proviso positive, Proviso nonZero) =>
        positive.Kind == ProvisoKind.Positive
        && nonZero.Kind == ProvisoKind.NonZero
        && Signs
            .PartsOf(positive.Value.Factored())
            .Exists(part => part.Power > 0 && part.Part.Equals(nonZero.Value.Body));
}
