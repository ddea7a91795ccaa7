namespace BirthModels.Core;

/// <summary>Log-probabilities of one distribution, which share their working storage. For one thread.</summary>
internal sealed class LogTable(Distribution distribution, bool wantsMost)
{
    private readonly CellSource source = CellSource.Of(distribution, keepsTiny: true, wantsMost);

    public double this[params ValueList<int> at] => Log(source.Cell(at.AsSpan()));

    public double LogTotal(int total) => Log(source.Total(total));

    public double LogAtLeast(int total) => Log(source.AtLeast(total));

    public double LogBetween(int low, int high) => Log(source.Between(low, high));

    private static double Log(Mass mass) => Math.Min(0, mass.Log);
}
