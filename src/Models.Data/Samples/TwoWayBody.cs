namespace BirthModels.Data;

/// <summary>Reads the rows of a two-way table, and holds them to its margins. A blank cell has no women.</summary>
internal sealed class TwoWayBody(
    Table table,
    int first,
    ValueList<Band> across,
    bool hasRowTotals,
    Model model,
    DecimalMark? mark
)
{
    private readonly NumberReader[] readers =
    [
        .. Enumerable.Range(first, across.Count + 1).Select(column => new NumberReader(table, column, mark)),
    ];
    private readonly RunningTotal[] columnTotals =
    [
        .. Enumerable.Range(0, across.Count + 1).Select(_ => new RunningTotal()),
    ];
    private readonly Dictionary<Band, long> rowOf = [];
    private readonly List<Observation> cells = [];

    public List<Observation> Read()
    {
        int stub = Enumerable
            .Range(0, first)
            .FirstOrDefault(column => table.FirstRows.Any(row => row[column].IsNumeric));
        ClassReader labels = new(table, stub, model, unit: null, mark);
        RowTally expected = new(),
            remarks = new();
        while (table.MoveNext())
        {
            Field label = table[stub];
            bool hasFigures = table.Cells.Skip(first).Any(cell => cell.IsNumeric);
            if (IsExpected(stub) && hasFigures)
            {
                expected.Add(table.Row);
            }
            else if (table.Cells.Take(first).Any(RunningTotal.IsLabel))
            {
                CheckMargin();
            }
            else if (!label.IsNumeric && !hasFigures)
            {
                remarks.Add(table.Row);
            }
            else
            {
                ReadRow(
                    label.IsBlank
                        ? throw table.Fault(stub, "these women have no count at the side. Fill it in.")
                        : labels.Read()
                );
            }
        }
        if (expected.Count > 0)
            table.Notes.Add($"Passed over as expected frequencies: {expected}.");
        if (remarks.Count > 0)
            table.Notes.Add($"Passed over as notes: {remarks}.");
        return cells;
    }

    /// <summary>
    /// A model's row under an observed one: it says so, or has a name of its own or fractions and no count.
    /// </summary>
    private bool IsExpected(int stub)
    {
        Field[] lead = [.. table.Cells.Take(first)];
        if (lead.Any(cell => Heading.Words(cell.Text) is ["expected" or "exp" or "fitted" or "e", ..]))
            return true;
        if (rowOf.Count == 0 || table[stub].IsNumeric || lead.Any(RunningTotal.IsLabel))
            return false;
        bool hasFractions = table
            .Cells.Skip(first)
            .Any(cell => cell.IsNumeric && cell.Text.AsSpan().ContainsAny('.', ','));
        return table[stub].IsBlank
            ? hasFractions || lead.Skip(stub + 1).Any(cell => !cell.IsBlank)
            : hasFractions && Heading.Words(table[stub].Text) is [{ Length: 1 }, ..];
    }

    private void ReadRow(Band down)
    {
        if (rowOf.Keys.Where(down.Meets).ToArray() is [var earlier, ..])
        {
            throw table.Fault(
                $"the count {down} is also in row {rowOf[earlier]}. Keep one row of observed women for each count."
            );
        }
        rowOf[down] = table.Row;
        double?[] figures = Figures();
        RunningTotal total = new();
        foreach ((int place, Band band) in across.Index())
        {
            double women = figures[place] ?? 0;
            total.Add(
                women >= 0 ? women : throw table.Fault(first + place, "a number of women is negative. Correct it.")
            );
            columnTotals[place].Add(women);
            columnTotals[^1].Add(women);
            if (women > 0)
                cells.Add(new([down, band], women) { Row = table.Row });
        }
        if (figures[^1] is { } stated && !total.Is(stated))
            throw table.Fault(total.Mismatch(stated));
    }

    private void CheckMargin()
    {
        foreach ((int place, double? figure) in Figures().Index())
        {
            if (figure is { } stated && !columnTotals[place].Is(stated))
                throw table.Fault(first + place, columnTotals[place].Mismatch(stated));
        }
        table.Notes.Add($"The totals in row {table.Row} add up.");
    }

    /// <summary>The row's cells, and last its total.</summary>
    private double?[] Figures()
    {
        int end = first + across.Count + (hasRowTotals ? 1 : 0);
        if (table.Cells.Skip(end).Any(cell => !cell.IsBlank))
        {
            throw table.Fault(
                "it has more cells than the row of counts above it. Give every column its count, or Total."
            );
        }
        if (table.Separator == ' ' && table.Width < end)
            throw table.Fault("some of its cells are blank, and spaces do not show which. Write 0 or - in them.");
        return
        [
            .. readers.Select(
                (reader, place) =>
                    table[first + place] is { IsBlank: false, IsDash: false } ? reader.Read() : (double?)null
            ),
        ];
    }
}
