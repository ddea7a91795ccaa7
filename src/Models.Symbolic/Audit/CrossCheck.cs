namespace BirthModels.Symbolic;

/// <summary>
/// One distribution under its three readings. The verdicts on figures rest on the first and those on equations on the
/// second, so a paper is judged only by readings that agree with each other and with simulated women.
/// </summary>
/// <param name="Distribution">The model and its values.</param>
/// <param name="Compared">What was compared with the exact inverse, as in "its 8 cells".</param>
/// <param name="ExactError">The largest relative difference from the exact inverse; null if there is none to compare with.</param>
/// <param name="Implausible">A class of cells into which too many or too few simulated women fell.</param>
internal sealed record CrossCheck(
    Distribution Distribution,
    string Compared,
    double? ExactError,
    SimulatedShare? Implausible
)
{
    private const double Accuracy = 1e-10;
    private const int Women = 200_000,
        Seed = 1,
        MostCells = 60,
        MostTotals = 2000;

    public bool Agrees => ExactError is null or <= Accuracy && Implausible is null;

    public string Explanation =>
        $"{Distribution}: "
        + ExactError switch
        {
            null => "no exact inverse is at hand. ",
            <= Accuracy => $"{Compared} match the exact inverse to {Numbers.Exact(Accuracy)}, relative. ",
            var error =>
                $"{Compared} DIFFER from the exact inverse by up to {Numbers.Rounded(error.Value, 2)}, relative. ",
        }
        + (
            Implausible is { } share
                ? $"Simulation DISAGREES: {share.Class} has the chance {Numbers.Rounded(share.Expected)}, "
                    + $"and the share {Numbers.Rounded(share.Observed)}."
                : $"{Numbers.Grouped(Women)} simulated women agree (seed {Numbers.Exact(Seed)}; "
                    + $"false-alarm rate under {Numbers.Exact(SimulationCheck.FalseAlarmRate)})."
        );

    public static CrossCheck Of(Distribution distribution)
    {
        ValueList<Cell> cells = distribution.Table(distribution.Model.IsInterval ? MostTotals : null).Cells;
        SimulatedShare? implausible = SimulationCheck
            .Of(cells, distribution.Simulate(Women, Seed))
            .FirstOrDefault(share => !share.IsPlausible);
        Cell[] likeliest = [.. cells.OrderByDescending(cell => cell.P).Take(MostCells)];
        if (Exact.Probabilities(distribution, likeliest.Select(cell => cell.At)) is { } exact)
        {
            string compared =
                $"its {Numbers.Exact(likeliest.Length)} {(likeliest.Length < cells.Count ? "likeliest " : "")}cells";
            return new(distribution, compared, LargestError(likeliest.Select(cell => cell.P), exact), implausible);
        }

        // The model with a normal wait has exact moments, but no exact bins.
        double?[] moments =
        [
            Exact.Mean(distribution),
            .. Enumerable.Range(2, 3).Select(order => Exact.CentralMoment(distribution, order)),
        ];
        Moments found = distribution.Moments();
        return new(
            distribution,
            "its first four moments",
            moments.Contains(null)
                ? null
                : LargestError([found.Mean, found.Variance, found.Third, found.Fourth], moments.OfType<double>()),
            implausible
        );
    }

    private static double LargestError(IEnumerable<double> found, IEnumerable<double> exact) =>
        found.Zip(exact, (one, truth) => one == truth ? 0 : Math.Abs((one / truth) - 1)).Aggregate(0.0, Math.Max);
}
