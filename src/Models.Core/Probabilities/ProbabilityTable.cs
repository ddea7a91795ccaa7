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

    private const int PairSide = 12;

    // The usual cells share their coordinates, which would otherwise be most of what a table allocates.
    private static readonly ImmutableArray<ValueList<int>> Singles =
    [
        .. Enumerable.Range(0, ShortSupport + 1).Select(count => (ValueList<int>)[count]),
    ];

    private static readonly ImmutableArray<ValueList<int>> Pairs =
    [
        .. Enumerable.Range(0, PairSide * PairSide).Select(pair => (ValueList<int>)[pair / PairSide, pair % PairSide]),
    ];

    internal static ProbabilityTable Of(Distribution distribution, int? upTo)
    {
        CellSource source = CellSource.Of(distribution, keepsTiny: false);
        int last = source.LastTotal switch
        {
            <= ShortSupport => Math.Min(source.LastTotal, upTo ?? ShortSupport),
            CellSource.Unbounded => source.CutWhere(
                Math.BitDecrement(Limits.Remainder) - source.BelowFirst,
                upTo ?? DefaultCut(source)
            ),
            _ => source.CutWhere(0, upTo ?? Limits.Cells),
        };
        source.RequireAffordable(last);
        Cell[] cells =
            distribution.Model.Counts.Count == 1
                ? OfOneCount(source, last)
                : OfSeveral(source, distribution.Model.Counts.Count, last);
        double remainder = last >= source.LastTotal ? 0 : source.AtLeast(last + 1).Value;
        return new(new ValueList<Cell>(cells), Math.Min(1, remainder + source.BelowFirst));
    }

    /// <summary>A long tail in several counts is cut sooner, so that it is listed in part and not refused.</summary>
    internal static int DefaultCut(CellSource source)
    {
        int last = source.FirstTotal + Limits.DefaultTotals - 1;
        while (last >= Math.Max(8, source.TypicalTotal) && !source.IsAffordable(last))
            last -= last / 8;
        return last;
    }

    private static Cell[] OfOneCount(CellSource source, int last)
    {
        int first = source.FirstTotal,
            listed = 0;
        Cell[] cells = new Cell[Math.Max(0, last - first + 1)];
        for (int total = first; total <= last; total++)
        {
            if (source.Total(total).Value is > 0 and var p)
                cells[listed++] = new(total is >= 0 and <= ShortSupport ? Singles[total] : [total], p < 1 ? p : 1);
        }
        Array.Resize(ref cells, listed);
        return cells;
    }

    private static Cell[] OfSeveral(CellSource source, int counts, int last)
    {
        List<Cell> cells = new(ShortSupport / 2);
        Collect(source, stackalloc int[counts], 0, last, cells);
        return [.. cells];
    }

    private static void Collect(CellSource source, Span<int> at, int count, int left, List<Cell> cells)
    {
        for (at[count] = 0; at[count] <= left; at[count]++)
        {
            int listed = cells.Count;
            if (count + 1 < at.Length)
                Collect(source, at, count + 1, left - at[count], cells);
            else if (source.Cell(at).Value is > 0 and var p)
                cells.Add(new(Coordinates(at), p < 1 ? p : 1));
            if (cells.Count == listed && !source.Reaches(at))
                break;
        }
        at[count] = 0;
    }

    private static ValueList<int> Coordinates(ReadOnlySpan<int> at) =>
        at is [< PairSide, < PairSide] ? Pairs[(at[0] * PairSide) + at[1]] : new(at.ToArray());
}
