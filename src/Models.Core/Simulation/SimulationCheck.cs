namespace BirthModels.Core;

/// <summary>The share of simulated women in one class of cells, beside its probability.</summary>
internal sealed record SimulatedShare(string Class, double Observed, double Expected, bool IsPlausible);

/// <summary>
/// Holds a simulated table to probabilities: each cell, all cells outside them, and each total or less. By Chernoff's
/// bound, n women give a share whose divergence from its probability exceeds d with chance at most 2 exp(−n d). That
/// holds for rare cells too, where a normal or chi-square approximation does not.
/// </summary>
internal static class SimulationCheck
{
    /// <summary>The chance, at most, that a true table is called implausible anywhere.</summary>
    public const double FalseAlarmRate = 1e-9;

    public static IEnumerable<SimulatedShare> Of(IReadOnlyList<Cell> cells, ValueList<Frequency> simulated)
    {
        double women = simulated.Sum(frequency => frequency.Women);
        Dictionary<ValueList<int>, long> found = simulated.ToDictionary(
            frequency => frequency.At,
            frequency => frequency.Women
        );
        double allowed = Math.Log(2 * ((2 * cells.Count) + 1) / FalseAlarmRate) / women;
        (double listed, double listedChance) = (0, 0);
        foreach (IGrouping<int, Cell> total in cells.GroupBy(cell => cell.At.Sum()).OrderBy(total => total.Key))
        {
            foreach (Cell cell in total)
            {
                yield return Share($"cell ({cell.At})", found.GetValueOrDefault(cell.At), cell.P);
                (listed, listedChance) = (listed + found.GetValueOrDefault(cell.At), listedChance + cell.P);
            }
            yield return Share($"a total of {total.Key} or less", listed, listedChance);
        }
        yield return Share("any other cell", women - listed, 1 - listedChance);

        SimulatedShare Share(string name, double count, double chance)
        {
            // A sum of cells can round to just outside 0 to 1.
            double share = count / women,
                clamped = Math.Clamp(chance, 0, 1);
            return new(name, share, chance, Divergence(share, clamped) + Divergence(1 - share, 1 - clamped) <= allowed);
        }
    }

    private static double Divergence(double share, double chance) => share == 0 ? 0 : share * Math.Log(share / chance);
}
