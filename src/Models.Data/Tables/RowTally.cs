namespace BirthModels.Data;

/// <summary>
/// Counts the rows to which something applies, and remembers the first, so that a note can point at it.
/// </summary>
internal sealed class RowTally
{
    public long Count { get; private set; }

    public long First { get; private set; }

    public void Add(long row, long rows = 1) => (First, Count) = (Count == 0 ? row : First, Count + rows);

    public override string ToString() =>
        Count == 1 ? $"row {First}" : $"{Numbers.Grouped(Count)} rows (the first is row {First})";
}
