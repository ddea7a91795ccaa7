namespace BirthModels.Symbolic;

/// <summary>The three readings of a model share no mathematics, so their agreement is evidence.</summary>
internal static class ReadingLaws
{
    private const int SimulatedWomen = 10_000;

    /// <summary>For a function other than ours.</summary>
    public static Law Process { get; } =
        new("process", "the cells are those of the model's process", trial => trial.Against(trial.Support.Cells.Select(cell => cell.P)));

    public static IEnumerable<Law> For(Model model)
    {
        yield return new("simulation", "simulated women fall in the cells as often as they should", Simulated);
    }

    private static IEnumerable<Agreement> Simulated(Trial trial) =>
        SimulationCheck.Of(trial.Cells, trial.Distribution.Simulate(SimulatedWomen, trial.Seed)).Select(share =>
            new Agreement($"the chance of {share.Class}", share.Expected, share.Observed, share.IsPlausible ? double.PositiveInfinity : 0)
            {
                Source = "simulation gives",
            });
}
