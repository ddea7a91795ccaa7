namespace BirthModels.Symbolic;

/// <summary>The three readings of a model share no mathematics, so their agreement is evidence.</summary>
internal static class ReadingLaws
{
    private const int SimulatedWomen = 10_000,
        ExactCells = 12,
        ExactTotals = 30;

    /// <summary>For a function other than ours.</summary>
    public static Law Process { get; } =
        new("process", "the cells are those of the model's process", drawn =>
            drawn.Against(drawn.Support.Cells.Select(cell => cell.P))
        );

    /// <summary>Of our own moments, which a function for cells does not supply.</summary>
    public static Law ExactMoments { get; } =
        new("exact-moments", "the mean and variance are those that exact algebra derives", Derived);

    public static IEnumerable<Law> For(Model model)
    {
        // The control model's bins need the normal distribution function, which is outside the algebra.
        if (model is not ControlledIntervalModel)
            yield return new("exact-inverse", "the cells are those of the exactly inverted transform", Inverted);
        yield return new("simulation", "simulated women fall in the cells as often as they should", Simulated);
    }

    /// <summary>Spread over the table, from its first cell to its last, or to the furthest that is quick to derive.</summary>
    private static IEnumerable<Agreement> Inverted(LawCase drawn)
    {
        Cell[] near = [.. drawn.Cells.Where(cell => cell.At.Sum() <= drawn.Cells[0].At.Sum() + ExactTotals)];
        Cell[] cells =
            near.Length <= ExactCells
                ? near
                : [.. Enumerable.Range(0, ExactCells).Select(n => near[n * (near.Length - 1) / (ExactCells - 1)])];
        return Exact.Probabilities(drawn.Distribution, cells.Select(cell => cell.At)) is { } exact
            ? cells.Zip(exact, drawn.Compare)
            : [];
    }

    private static IEnumerable<Agreement> Derived(LawCase drawn)
    {
        if (
            Exact.Mean(drawn.Distribution) is not { } mean
            || Exact.CentralMoment(drawn.Distribution, 2) is not { } variance
        )
        {
            return [];
        }

        Moments found = drawn.Moments;
        return [Compare("the mean", found.Mean, mean), Compare("the variance", found.Variance, variance)];

        Agreement Compare(string what, double value, double exact) =>
            new(what, value, exact, double.IsFinite(exact) ? drawn.AllowedInSum(exact) : 0);
    }

    private static IEnumerable<Agreement> Simulated(LawCase drawn) =>
        SimulationCheck
            .Of(drawn.Cells, drawn.Distribution.Simulate(SimulatedWomen, drawn.Seed))
            .Select(share => new Agreement(
                $"the chance of {share.Class}",
                share.Expected,
                share.Observed,
                share.IsPlausible ? double.PositiveInfinity : 0
            )
            {
                Source = "simulation gives",
            });
}
