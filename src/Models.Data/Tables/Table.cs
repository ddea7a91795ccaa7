namespace BirthModels.Data;

/// <summary>
/// A row from the top of a table, kept so that the layout can be worked out before the rows are streamed.
/// </summary>
internal sealed record PreviewRow(long Number, IReadOnlyList<Field> Cells)
{
    public Field this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : default;
}

/// <summary>
/// A table in a file of any kind, read once from top to bottom. Rows without content are passed over, and whatever
/// else is assumed or left out goes into <see cref="Notes"/>.
/// </summary>
internal sealed class Table : IDisposable
{
    private const int PreviewRows = 200,
        PreviewCells = 200_000;

    private readonly InputFile file;
    private readonly RowSource source;
    private readonly List<PreviewRow> preview = [];
    private readonly RowTally comments = new();
    private int position = -1,
        shift;
    private bool isExhausted,
        isTurned;

    private Table(InputFile file) => (this.file, source) = (file, RowSource.Open(file));

    public string Name =>
        file.Name
        + (source.Sheet is { } sheet ? $", sheet {Field.Quote(sheet)}" : "")
        + (isTurned ? " (turned, so that its columns are rows)" : "");

    public List<string> Notes { get; } = [];

    public IReadOnlyList<PreviewRow> Preview => preview;

    /// <summary>The previewed rows below the header.</summary>
    public IEnumerable<PreviewRow> FirstRows => preview.Skip(position + 1);

    public IReadOnlyList<string> Headings { get; private set; } = [];

    public char Separator => source.Separator;

    public bool IsDataSet => source.IsDataSet;

    public long Row => position < preview.Count ? preview[position].Number : source.Row;

    public int Width => position < preview.Count ? preview[position].Cells.Count : source.Width - shift;

    public IEnumerable<Field> Cells => Enumerable.Range(0, Width).Select(column => this[column]);

    /// <summary>The empty rows that stand between rows of data.</summary>
    public RowTally EmptyRows { get; } = new();

    /// <summary>A cell of the current row; blank beyond its end.</summary>
    public Field this[int column] =>
        position < preview.Count ? preview[position][column]
        : column < Width ? source[column + shift]
        : default;

    /// <summary>Opens the sheet named, or else the first that <paramref name="isWanted"/>.</summary>
    public static Table Open(string path, Func<Stream>? standardInput, string? sheet, Func<Table, bool> isWanted)
    {
        InputFile file = InputFile.Open(path, standardInput);
        Table? table = null;
        try
        {
            table = new(file);
            table.ChooseSheet(sheet, isWanted);
            return table.preview.Count > 0 ? table : throw TextFile.Empty(file);
        }
        catch
        {
            table?.Dispose();
            file.Dispose();
            throw;
        }
    }

    /// <summary>Swaps rows and columns, in a table short enough to have been previewed whole.</summary>
    public void Turn(IReadOnlyList<PreviewRow> rows)
    {
        if (!isExhausted)
            return;
        foreach (PreviewRow other in preview.Except(rows))
            Notes.Add($"Passed over row {other.Number}, which is no part of the table that runs across.");
        preview.Clear();
        preview.AddRange(
            Enumerable
                .Range(0, rows.Max(row => row.Cells.Count))
                .Select(column => new PreviewRow(column + 1, [.. rows.Select(row => row[column])]))
                .Where(row => row.Cells.Any(cell => !cell.IsBlank))
        );
        isTurned = true;
    }

    /// <summary>Takes a previewed row as the header, or none for -1, so that the data start below it.</summary>
    public void StartBelow(int header, IEnumerable<string>? headings = null)
    {
        position = header;
        Headings = [.. headings ?? preview[header].Cells.Select(cell => cell.Text)];

        // R writes row names without a heading for them.
        if (Separator is ' ' or '\t' && FirstRows.Any() && FirstRows.Select(HasRowName).All(isNamed => isNamed))
        {
            shift = 1;
            for (int i = header + 1; i < preview.Count; i++)
                preview[i] = preview[i] with { Cells = [.. preview[i].Cells.Skip(1)] };
        }

        bool HasRowName(PreviewRow row, int index) =>
            row.Cells.Count == Headings.Count + 1 && !row.Cells[^1].IsBlank && row[0].PlainNumber == index + 1;
    }

    public bool MoveNext()
    {
        if (position < preview.Count && ++position < preview.Count)
            return true;
        if (NextWithContent())
            return true;
        if (comments.Count > 0)
            Notes.Add($"Passed over as comments: {comments}.");
        return false;
    }

    /// <summary>Refuses a row whose cells cannot be under the right headings.</summary>
    public void RequireAligned()
    {
        if (Width > Headings.Count && Cells.Skip(Headings.Count).Any(cell => !cell.IsBlank))
        {
            throw Fault(
                $"it has {Width} cells, but the header has {Headings.Count}. "
                    + (
                        Separator == ','
                            ? "Put quotes around any number or text that holds a comma."
                            : "Give every column a heading."
                    )
            );
        }
        if (Width < Headings.Count && Separator == ' ')
        {
            throw Fault(
                $"it has {Width} of the header's {Headings.Count} cells, and spaces do not show which is blank. "
                    + "Write NA there."
            );
        }
    }

    /// <summary>The column with this heading, whatever its case and punctuation, or with this number.</summary>
    public int Column(string name, string option)
    {
        if (Find(name) is { } column)
            return column;
        if (Numbers.TryParse(name) is >= 1 and var number && double.IsInteger(number) && number <= Headings.Count)
            return (int)number - 1;
        string suggestion = Names.Suggestion(name, Headings.Where(known => known.Length is > 0 and < 60));
        throw new InputException($"{Name} has no column {Field.Quote(name)} for {option}.{suggestion} {ColumnList()}");
    }

    public int? Find(string name)
    {
        int[] all = [.. Enumerable.Range(0, Headings.Count)];
        int[] exact = [.. all.Where(column => Headings[column] == name.Trim())];
        return (exact.Length > 0 ? exact : [.. all.Where(column => Heading.AreSame(Headings[column], name))]) switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InputException(
                $"{Name}: columns {several[0] + 1} and {several[1] + 1} are both called {Field.Quote(name)}. "
                    + "Rename one."
            ),
        };
    }

    public string ColumnList() =>
        $"Its columns are {string.Join(", ", Headings.Take(25).Select(Field.Quote))}"
        + (Headings.Count > 25 ? $" and {Headings.Count - 25} more." : ".");

    /// <summary>A column's heading in quotes, or its number, for a message.</summary>
    public string Called(int column) =>
        Headings.ElementAtOrDefault(column) is { Length: > 0 } heading
            ? Field.Quote(heading)
            : Numbers.Exact(column + 1);

    public InputException Fault(string message, long? row = null) => new($"{Name}, row {row ?? Row}: {message}");

    public InputException Fault(int column, string message) =>
        new($"{Name}, row {Row}, column {Called(column)}: {message}");

    public void Dispose()
    {
        source.Dispose();
        file.Dispose();
    }

    private void ChooseSheet(string? wanted, Func<Table, bool> isWanted)
    {
        if (source.Sheet is null)
        {
            if (wanted is not null)
                throw new InputException($"{Name} is not a workbook, so it has no sheets. Leave out --sheet.");
            LoadPreview();
            return;
        }
        List<string> sheets = [];
        do
        {
            sheets.Add(source.Sheet);
            LoadPreview();
            if (
                wanted is null
                    ? source.SheetCount == 1 || isWanted(this)
                    : source.Sheet.Equals(wanted, StringComparison.OrdinalIgnoreCase)
            )
            {
                if (wanted is null && source.SheetCount > 1)
                {
                    Notes.Add(
                        $"Read sheet {Field.Quote(source.Sheet)}, the first of {source.SheetCount} with such a table; "
                            + "--sheet names another."
                    );
                }
                return;
            }
        } while (source.NextSheet());
        throw new InputException(
            (
                wanted is null
                    ? $"{file.Name} has no sheet with the usual headings."
                    : $"{file.Name} has no sheet {Field.Quote(wanted)}."
            ) + $" Name one with --sheet: {string.Join(", ", sheets.Select(Field.Quote))}."
        );
    }

    private void LoadPreview()
    {
        preview.Clear();
        isExhausted = false;
        int rows = IsDataSet ? 1 : PreviewRows;
        for (int cells = 0; preview.Count < rows && cells < PreviewCells && NextWithContent(); cells += source.Width)
            preview.Add(new(source.Row, [.. Enumerable.Range(0, source.Width).Select(column => source[column])]));
    }

    private bool NextWithContent()
    {
        long firstEmpty = 0,
            empty = 0;
        while (!isExhausted && source.MoveNext())
        {
            if (IsDataSet)
                return true;
            int first = 0;
            Field cell = default;
            while (first < source.Width && ((cell = source[first]).IsBlank || IsRule(cell.Written)))
                first++;
            if (first == source.Width)
            {
                (firstEmpty, empty) = (empty == 0 ? source.Row : firstEmpty, empty + 1);
            }
            else if (cell.Written is ['#', ' ', ..] or "#" && IsComment(first))
            {
                comments.Add(source.Row);
            }
            else
            {
                if (empty > 0 && preview.Count > 1)
                    EmptyRows.Add(firstEmpty, empty);
                return true;
            }
        }
        isExhausted = true;
        return false;
    }

    /// <summary>A heading may start with # too, as in "# of births", but comes before any number.</summary>
    private bool IsComment(int first) =>
        preview.Any(row => row.Cells.Any(cell => cell.IsNumeric))
        && preview.Count > 1
        && (
            Separator == ' '
            || !Enumerable.Range(first + 1, source.Width - first - 1).Any(column => source[column].IsNumeric)
        );

    /// <summary>A line drawn across the table, or the fence around one in Markdown.</summary>
    private static bool IsRule(string? text) =>
        text is ['`', '`', '`', ..]
        || (text is { Length: >= 3 } && text.All(letter => letter is '-' or '=' or '_' or ':' or '+' or '─' or ' '));
}
