namespace BirthModels.Data;

/// <summary>The rows of text whose cells are separated by spaces, as commands print tables for people.</summary>
internal sealed class SpacedRows(TextReader text, bool wideGaps) : RowSource
{
    private string[] cells = [];

    public override int Width => cells.Length;

    public override char Separator => ' ';

    public override Field this[int column] => DelimitedRows.Unquoted(cells[column]);

    public override bool MoveNext()
    {
        if (text.ReadLine() is not { } line)
            return false;
        Row++;
        string[] above = cells;
        cells = Separators.Words(line, wideGaps);

        // A wide number, or a heading, may stand only one space from its neighbour.
        if (
            wideGaps
            && cells.Length < above.Length
            && Separators.Words(line, wideGaps: false) is var words
            && words.Length == above.Length
        )
        {
            cells = words;
        }
        return true;
    }

    public override void Dispose() => text.Dispose();
}
