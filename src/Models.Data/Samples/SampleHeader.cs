namespace BirthModels.Data;

/// <summary>Finds the header of a list of women among the titles above it and the units below it.</summary>
internal static class SampleHeader
{
    /// <summary>The rows of a table that runs across the page, with "births" and then "women" down its side.</summary>
    public static PreviewRow[] Sideways(Table table, Model model)
    {
        PreviewRow[] rows = [.. table.Preview.Where(row => row.Cells.Count(cell => cell.IsNumeric) >= 2)];
        return
            rows is [var classes, var women, ..]
            && (model.IsInterval ? UsualNames.Interval(classes[0].Text) : UsualNames.Births(classes[0].Text)) > 0
            && UsualNames.Frequency(women[0].Text) > 0
            && !rows.Any(row => row[0].IsNumeric)
            ? rows
            : [];
    }

    /// <summary>The previewed row with the most known headings before the numbers start, if any has one.</summary>
    public static int? Find(Table table, Model model, SampleColumns columns)
    {
        if (table.IsDataSet)
            return 0;
        (int? best, int bestScore) = (null, 0);
        foreach ((int index, PreviewRow row) in table.Preview.Index())
        {
            int score = row.Cells.Count(cell => !cell.IsNumeric && IsKnown(cell.Text, model, columns));
            bool hasNumbers = row.Cells.Any(cell => cell.IsNumeric);
            if (hasNumbers && best is { } above && Covers(table.Preview[above], row))
                break;
            bool isUnitsOfBest = best == index - 1 && IsUnits(row.Cells) && Covers(table.Preview[index - 1], row);
            if (score >= Math.Max(bestScore, hasNumbers ? 2 : 1) && !isUnitsOfBest)
                (best, bestScore) = (index, score);
        }
        return best;
    }

    /// <summary>
    /// Moves the table to its first row of data, and gives what a row of units says under each heading.
    /// </summary>
    public static PreviewRow? Start(Table table, int? known)
    {
        int firstNumbers = table.Preview.TakeWhile(row => !row.Cells.Any(cell => cell.IsNumeric)).Count();
        int header = known ?? (firstNumbers < table.Preview.Count ? firstNumbers - 1 : 0);
        if (header < 0)
        {
            table.StartBelow(-1, Enumerable.Repeat("", table.Preview[0].Cells.Count));
            return null;
        }
        if (header > 0)
        {
            table.Notes.Add(
                $"The header is row {table.Preview[header].Number}; what stands above it was taken as a title."
            );
        }
        PreviewRow? units =
            table.Preview.ElementAtOrDefault(header + 1) is { } next && IsUnits(next.Cells) ? next : null;
        if (units is not null)
            table.Notes.Add($"Row {units.Number} was taken as part of the header.");

        // A heading merged over two rows stands in the upper one only.
        PreviewRow? upper =
            table.Preview.ElementAtOrDefault(header - 1) is { } above && above.Cells.Count(cell => !cell.IsBlank) > 1
                ? above
                : null;
        table.StartBelow(
            units is null ? header : header + 1,
            table.Preview[header].Cells.Select((cell, column) => cell.IsBlank ? upper?[column].Text ?? "" : cell.Text)
        );
        return units;
    }

    private static bool IsKnown(string heading, Model model, SampleColumns columns) =>
        heading.Length > 0
        && (
            columns.Named.Any(name => Heading.AreSame(name, heading))
            || UsualNames.Frequency(heading) > 0
            || UsualNames.Fate(heading) is not null
            || (model.IsInterval ? UsualNames.Interval(heading) : UsualNames.Births(heading)) > 0
            || model.Counts.Any(count => UsualNames.Count(heading, count) > 0)
        );

    /// <summary>
    /// Whether the row could be data under that header, and is not a line of details such as "Year, 1978".
    /// </summary>
    private static bool Covers(PreviewRow header, PreviewRow row) =>
        row[0].IsNumeric || header.Cells.Count(cell => !cell.IsBlank) >= row.Cells.Count(cell => !cell.IsBlank);

    /// <summary>Whether a row says only what the columns are measured in, or numbers them (1), (2), ….</summary>
    public static bool IsUnits(IEnumerable<Field> cells) =>
        cells.All(cell =>
            cell.IsBlank
            || cell.IsDash
            || (cell.Text is ['(', .., ')'] or ['[', .., ']'] && !cell.Text.Contains(','))
            || (
                !cell.IsNumeric
                && Heading.Words(cell.Text) is [_] or ["in", _]
                && (
                    UsualNames.Unit(cell.Text) is not null
                    || cell.Text.ToUpperInvariant() is "N" or "NO." or "%" or "COUNT" or "NUMBER"
                )
            )
        );
}
