namespace BirthModels.Data;

/// <summary>
/// A cursor over a file's rows, headings and titles included. A cell is decoded only when it is asked for.
/// </summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>The current row's number, as an editor, a spreadsheet or Stata shows it.</summary>
    public long Row { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public abstract int Width { get; }

    /// <summary>What stands between cells: a space in an aligned table, and \0 if the file is not text.</summary>
    public virtual char Separator => '\0';

    /// <summary>Whether the format makes the first row the header, and every other row data.</summary>
    public virtual bool IsDataSet => false;

    /// <summary>The current sheet's name, in a workbook.</summary>
    public virtual string? Sheet => null;

    public virtual int SheetCount => 1;

    /// <summary>A cell of the current row, left of <see cref="Width"/>.</summary>
    public abstract Field this[int column] { get; }

    /// <summary>Tells the kind of file from its content, whatever its name.</summary>
    public static RowSource Open(InputFile file)
    {
        if (StataLayout.Recognises(file.Head))
            return new StataRows(file);
        if (file.Head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return new SheetRows(file);

        ReplayedText text = new(TextFile.Open(file));
        string start = string.Concat(text.FirstLines.Take(3).Select(line => line.Trim()));
        if (start is ['{', '"', ..] or ['[', '{', ..])
            return new JsonRows(text, file.Name);
        if (
            start is ['<', '!' or '?' or 'h' or 'H', ..]
            || start.StartsWith("<table", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException($"{file.Name} is a web page or XML, not a table. Save the table as CSV.");
        }
        return Separators.Find(text.FirstLines) switch
        {
            Separators.Gap => new SpacedRows(text, wideGaps: true),
            ' ' => new SpacedRows(text, wideGaps: false),
            var separator => new DelimitedRows(text, separator, file.Name),
        };
    }

    public abstract bool MoveNext();

    /// <summary>Moves to the start of a workbook's next sheet.</summary>
    public virtual bool NextSheet() => false;

    public abstract void Dispose();
}
