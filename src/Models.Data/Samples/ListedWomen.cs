namespace BirthModels.Data;

/// <summary>Streams a frequency table, or a file with one row a woman, into a sample.</summary>
internal sealed class ListedWomen
{
    private readonly Table table;
    private readonly SampleLayout layout;
    private readonly Model model;
    private readonly ClassReader[] counts;
    private readonly NumberReader? frequencies;
    private readonly RowFilter[] filters;
    private readonly WomanColumns details;
    private readonly ListChecks checks;
    private readonly SampleBuilder builder;
    private readonly RunningTotal women = new();
    private readonly RowTally filtered = new(),
        remarks = new();
    private readonly SortedDictionary<int, RowTally> missing = [];
    private RunningTotal sinceTotal = new();
    private (long Row, double Stated)? leadingTotal;
    private InputException? remarkInside;
    private long rows;
    private double womenMissing;
    private bool isAfterTotal,
        hasWomen;

    public ListedWomen(Table table, SampleLayout layout, Model model, SampleColumns columns)
    {
        (this.table, this.layout, this.model) = (table, layout, model);
        counts =
        [
            .. layout.Counts.Select(column => new ClassReader(table, column, model, layout.Unit, columns.DecimalMark)),
        ];
        frequencies = layout.Frequency is { } frequency ? new(table, frequency, columns.DecimalMark) : null;
        filters = [.. columns.Where.Select(condition => RowFilter.Parse(table, condition))];
        details = new(table, model, columns);
        checks = new(table, layout, model, columns, [.. details.Columns], [.. filters.Select(filter => filter.Column)]);
        builder = new(layout.CountNames);
    }

    public Sample Read()
    {
        while (table.MoveNext())
        {
            if (filters.Length > 0 && !filters.All(filter => filter.Keeps(table)))
                filtered.Add(table.Row);
            else if (IsTotal())
                CheckTotal();
            else if (IsRemark())
                PassRemark();
            else
                ReadRow();
        }
        if (leadingTotal is { } total && !women.Is(total.Stated))
            throw table.Fault(women.Mismatch(total.Stated), total.Row);
        NoteOmissions();
        if (!hasWomen)
            throw SampleFile.NoWomen(table);
        WomanRows? womanRows = details.Build(missing.Values.Sum(tally => tally.Count));
        Sample sample = builder.Build(womanRows);
        checks.Finish(sample);
        table.Notes.Insert(
            0,
            $"Read {Numbers.Rounded(sample.Women, 10)} {(model.IsInterval ? "intervals" : "women")} from {table.Name}: "
                + $"{layout.Describe(table)}{details.Describe()}."
        );
        NoteUnit();
        return sample;
    }

    private void ReadRow()
    {
        if (remarkInside is not null)
            throw remarkInside;
        table.RequireAligned();
        (rows, isAfterTotal) = (rows + 1, false);
        double frequency = Frequency();
        women.Add(frequency);
        sinceTotal.Add(frequency);
        if (FirstMissing() is { } blank)
        {
            if (frequencies is not null && frequency != 1 && layout.Counts.Contains(blank) && table[blank].IsBlank)
                throw table.Fault(blank, "it is blank. Fill it in, or write NA to leave these women out.");
            missing.TryAdd(blank, new());
            missing[blank].Add(table.Row);
            womenMissing += frequency;
            return;
        }
        var at = new Band[counts.Length];
        for (int i = 0; i < at.Length; i++)
            at[i] = counts[i].Read();
        bool isCensored = IsCensored();
        checks.See(at[0], frequency, isCensored);
        if (isCensored && at[0].High is not null)
            at[0] = Band.AtLeast(at[0].IsSingle ? at[0].Low + 1 : at[0].Low);
        details.Add(builder.Add(new(at), frequency, table.Row, isCensored), frequency);
        hasWomen |= frequency > 0;
    }

    private double Frequency()
    {
        if (frequencies is null || layout.Frequency is not { } column)
            return 1;
        double frequency = table[column].IsDash ? 0 : frequencies.Read();
        return frequency >= 0
            ? frequency
            : throw table.Fault(column, $"{table[column].Quoted} women is negative. Correct it.");
    }

    private int? FirstMissing()
    {
        foreach (int column in layout.Counts.AsSpan())
        {
            if (table[column] is { IsMissing: true } or { Stored: not null, MeansUnknown: true })
                return column;
        }
        return layout.Ending is { } ending && table[ending].IsMissing ? ending : details.FirstMissing();
    }

    private bool IsCensored()
    {
        if (layout.Ending is not { } column)
            return false;
        if (table[column].AsTruth() is { } truth)
            return truth == layout.MarksCensored;
        return table[column].Text.ToUpperInvariant() switch
        {
            "CENSORED" or "OPEN" => true,
            "CLOSED" or "EVENT" or "BIRTH" or "ENDED" or "UNCENSORED" => false,
            _ => throw table.Fault(
                column,
                $"{table[column].Quoted} does not say whether the interval ended. "
                    + "Write 1 or 0; if this column is about something else, give --event-column none."
            ),
        };
    }

    private bool IsTotal()
    {
        if (table.IsDataSet)
            return false;
        Field count = table[layout.Counts[0]];
        if (RunningTotal.IsLabel(count))
            return true;

        // A woman or a group may be called "All"; beside a count, only "Total" in a column with no other use is one.
        if (RunningTotal.IsLabel(table[0]))
        {
            return count.IsBlank
                || (
                    table[0].Text.Contains("total", StringComparison.OrdinalIgnoreCase)
                    && !filters.Any(filter => filter.Column == 0)
                );
        }
        return count.IsBlank && rows > 1 && frequencies?.TryRead() is { } stated && women.Is(stated);
    }

    private void CheckTotal()
    {
        isAfterTotal = true;
        if (frequencies is null)
        {
            CheckSumOfRows();
            table.Notes.Add($"Row {table.Row} is a total, not a woman.");
            return;
        }
        if (table.Separator != ' ')
            table.RequireAligned();
        int column =
            table.Separator == ' ' && table.Width < table.Headings.Count ? table.Width - 1 : layout.Frequency!.Value;
        if (table[column] is var cell && (cell.IsBlank || RunningTotal.IsLabel(cell)))
        {
            table.Notes.Add($"Row {table.Row} is a total, but states no number of women to check.");
            return;
        }
        double total = column == layout.Frequency ? frequencies.Read() : new NumberReader(table, column, null).Read();
        if (rows == 0)
            leadingTotal = (table.Row, total);
        else if (!women.Is(total) && !sinceTotal.Is(total))
            throw table.Fault(women.Mismatch(total));
        sinceTotal = new();
        table.Notes.Add($"The total in row {table.Row} adds up.");
    }

    /// <summary>Under one row a woman, a total is of the women or of their births.</summary>
    private void CheckSumOfRows()
    {
        checks.RequireNoHiddenFrequency();
        if (missing.Count > 0 || new NumberReader(table, layout.Counts[0], null).TryRead() is not { } stated)
            return;
        double slack = counts[0].SawFraction ? 0.005 * stated : 0;
        if (stated != rows && Math.Abs(stated - counts[0].Sum) > slack)
        {
            throw table.Fault(
                $"the total is {Numbers.Exact(stated)}, but {rows} rows add up to "
                    + $"{Numbers.Rounded(counts[0].Sum, 12)}. Correct it or remove it."
            );
        }
    }

    /// <summary>A source or a footnote: words with no figure in the columns that are read.</summary>
    private bool IsRemark()
    {
        Field count = table[layout.Counts[0]];
        if (table.IsDataSet || rows == 0 || (count.IsNumeric && table.Separator != ' ') || table[0].IsNumeric)
            return false;
        string line = string.Join(' ', table.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text));
        if (
            Heading.Words(line) is ["source" or "sources" or "note" or "notes", ..]
            && (line.Contains(':') || !table.Cells.Any(cell => cell.IsNumeric))
        )
        {
            return true;
        }
        if (isAfterTotal)
            return !count.IsNumeric;

        // A lone word may be a mistyped count, and a lone name a woman whose count is missing.
        return table.Headings.Count > 1
            && (layout.Frequency is not null || layout.Counts[0] == 0)
            && table[0].Text.Contains(' ')
            && table.Cells.Skip(1).All(cell => cell.IsBlank);
    }

    private void PassRemark()
    {
        remarkInside ??= table.Fault(
            $"{table[0].Quoted} stands between rows of data. Remove it; if a second table starts here, "
                + "give it its own file."
        );
        remarks.Add(table.Row);
    }

    private void NoteOmissions()
    {
        if (filtered.Count > 0)
            table.Notes.Add($"Left out by --where: {filtered}.");
        foreach ((int column, RowTally tally) in missing)
            table.Notes.Add($"Left out for a missing value in column {table.Called(column)}: {tally}.");
        if (frequencies is not null && womenMissing > 0)
        {
            table.Notes.Add(
                $"Warning: the rows with missing values stand for {Numbers.Rounded(womenMissing, 10)} women."
            );
        }
        if (remarks.Count > 0)
            table.Notes.Add($"Passed over as notes below the table: {remarks}.");

        // With one column, a missing value and an empty row look the same.
        if (table.Headings.Count == 1 && table.EmptyRows.Count > 0)
            table.Notes.Add($"Left out as empty: {table.EmptyRows}.");
    }

    private void NoteUnit()
    {
        if (!model.IsInterval)
            return;
        if (layout.Unit is not { } unit)
        {
            table.Notes.Add($"Intervals that name no unit were taken as {model.Counts[0]}; --unit names another.");
        }
        else if (unit != TimeUnit.Months || counts[0].SawFraction)
        {
            table.Notes.Add(
                $"The intervals are in {unit.ToString().ToLowerInvariant()}, and were rounded to whole months."
            );
        }
        if (layout.Unit == TimeUnit.Years && !counts[0].SawFraction && counts[0].Sum > 0)
        {
            table.Notes.Add(
                "Warning: 2 was read as exactly 24 months. If it means 2 completed years, write the class 2-<3."
            );
        }
    }
}
