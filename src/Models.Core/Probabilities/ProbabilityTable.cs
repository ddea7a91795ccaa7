namespace BirthModels.Core;

/// <summary>One cell of a distribution.</summary>
/// <param name="At">The value of each of the model's counts.</param>
/// <param name="P">Its probability.</param>
public readonly record struct Cell(ValueList<int> At, double P);

/// <summary>The mean and central moments of the total count, or of the interval. An infinite one is +∞.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Variance">The variance.</param>
/// <param name="Third">The third central moment.</param>
/// <param name="Fourth">The fourth central moment.</param>
public sealed record Moments(double Mean, double Variance, double Third, double Fourth);

/// <summary>The cells of a distribution.</summary>
/// <param name="Cells">Those above 0, ordered by their counts.</param>
/// <param name="Remainder">The probability of the cells left out where the table is cut.</param>
public sealed record ProbabilityTable(ValueList<Cell> Cells, double Remainder)
{
    /// <summary>Up to this total, listing every cell is quicker than searching for where they underflow.</summary>
    private const int ShortSupport = 64;

    private static readonly ImmutableArray<ValueList<int>> Singles = [.. Enumerable.Range(0, ShortSupport + 1).Select(count => (ValueList<int>)[count])];

    internal static ProbabilityTable Of(Distribution distribution, int? upTo)
    {
        CellSource source = CellSource.Of(distribution, keepsTiny: false);
        int last = source.LastTotal switch
        {
            <= ShortSupport => Math.Min(source.LastTotal, upTo ?? ShortSupport),
            CellSource.Unbounded => source.CutWhere(
                Math.BitDecrement(Limits.Remainder) - source.BelowFirst, upTo ?? source.FirstTotal + Limits.DefaultTotals - 1),
            _ => source.CutWhere(0, upTo ?? Limits.Cells),
        };
        source.RequireAffordable(last);
        var cells = new List<Cell>(Math.Clamp(last - source.FirstTotal + 1, 0, ShortSupport));
        Collect(source, new int[distribution.Model.Counts.Count], 0, last, cells);
        double remainder = last >= source.LastTotal ? 0 : source.AtLeast(last + 1).Value;
        return new(new ValueList<Cell>([.. cells]), Math.Min(1, remainder + source.BelowFirst));
    }

    private static void Collect(CellSource source, int[] at, int count, int left, List<Cell> cells)
    {
        for (at[count] = source.FirstTotal; at[count] <= left; at[count]++)
        {
            int listed = cells.Count;
            if (count + 1 < at.Length)
                Collect(source, at, count + 1, left - at[count], cells);
            else if (source.Cell(at).Value is > 0 and var p)
                cells.Add(new(at is [>= 0 and <= ShortSupport and var only] ? Singles[only] : [.. at], Math.Min(1, p)));
            if (cells.Count == listed && !source.Reaches(at))
                break;
        }
        at[count] = 0;
    }
}
