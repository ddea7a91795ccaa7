using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>Women by two counts, one down the side and one across the top, as papers print them.</summary>
/// <param name="Table">The file.</param>
/// <param name="Header">The previewed row that reads 0, 1, 2, ….</param>
/// <param name="First">The column of its 0.</param>
/// <param name="Classes">The classes across the top.</param>
internal sealed partial record TwoWayTable(Table Table, int Header, int First, ValueList<Band> Classes)
{
    private PreviewRow Top => Table.Preview[Header];

    private bool HasRowTotals => RunningTotal.IsLabel(Top[First + Classes.Count]);

    /// <summary>The two-way layout, if the first row of figures is 0, 1, 2, … and not data under a header.</summary>
    public static TwoWayTable? Find(Table table, int? header)
    {
        foreach ((int index, PreviewRow row) in table.Preview.Index().Take(table.IsDataSet ? 0 : 20))
        {
            int first = row.Cells.TakeWhile(cell => Across(cell) is null).Count();
            Band[] classes =
            [
                .. row.Cells.Skip(first).Select(Across).TakeWhile((band, place) => band?.Low == place).OfType<Band>(),
            ];
            bool isUnderHeader = header < index && NamesEach(table.Preview[header.Value], first, classes.Length);
            bool isAlone = row
                .Cells.Skip(first + classes.Length)
                .All(cell => cell.IsBlank || RunningTotal.IsLabel(cell));
            bool hasSide = first > 0 || (table.Separator == ' ' && IsWiderBelow(table, index));
            if (classes.Length >= 2 && isAlone && hasSide && !isUnderHeader)
                return new(table, index, first, [.. classes]);
            if (
                row.Cells.Count(cell => cell.IsNumeric) >= 2
                || (header < index && row.Cells.Any(cell => Across(cell) is not null))
            )
            {
                break;
            }
        }
        return null;
    }

    public Sample Read(Model model, SampleColumns columns)
    {
        if (model.IsInterval)
        {
            throw Table.Fault(
                $"this is a two-way table of counts, but {model.Name} needs a column of intervals.",
                Top.Number
            );
        }
        if (columns.Named.Count() > columns.Counts.Count || columns.Where.Count > 0)
        {
            throw Table.Fault(
                "this is a two-way table, which has no columns to name. Leave out the options that name them.",
                Top.Number
            );
        }
        (string down, string across) = Axes(model, columns);
        Table.StartBelow(Header, Top.Cells.Select(_ => ""));
        bool isTurned = down == (model.Counts.Count == 2 ? model.Counts[1] : UsualNames.Survived);
        TwoWayBody body = new(
            Table,
            Table.Separator == ' ' ? 1 : First,
            Classes,
            HasRowTotals,
            model,
            columns.DecimalMark
        );
        Observation[] cells =
        [
            .. body.Read()
                .Select(cell => isTurned ? cell with { At = [cell.At[1], cell.At[0]] } : cell)
                .OrderBy(cell => cell.At[0].Low)
                .ThenBy(cell => cell.At[1].Low),
        ];
        Sample sample =
            cells.Length > 0 ? new(isTurned ? [across, down] : [down, across], cells) : throw SampleFile.NoWomen(Table);
        Table.Notes.Insert(
            0,
            $"Read {Numbers.Rounded(sample.Women, 10)} women from {Table.Name}, a two-way table: {down} down the side, "
                + $"{across} across row {Top.Number}."
        );
        return sample;
    }

    /// <summary>Whether each of these columns has a heading of its own, and not one title that spans them.</summary>
    private static bool NamesEach(PreviewRow header, int first, int count) =>
        header.Cells.Skip(first).Take(count).Where(cell => !cell.IsBlank).Distinct().Count() == count;

    private static bool IsWiderBelow(Table table, int index) =>
        table.Preview.Skip(index + 1).Take(2).Any(row => row.Cells.Count > table.Preview[index].Cells.Count);

    private static Band? Across(Field cell) =>
        Label().Match(cell.PlainNumber is { } number ? Numbers.Exact(number) : NumberReader.Plain(cell.Text))
            is { Success: true } match
        && int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) is var count
            ? match.Groups["open"].Success
                ? Band.AtLeast(count)
                : count
            : null;

    /// <summary>
    /// Which count runs down and which across. The wrong way round would fit too, so it is never guessed.
    /// </summary>
    private (string Down, string Across) Axes(Model model, SampleColumns columns)
    {
        ValueList<string> counts = model.Counts.Count == 2 ? model.Counts : [UsualNames.Died, UsualNames.Survived];
        (string? down, string? across) = columns.Counts switch
        {
            [] => Titles(text => Meant(text, counts)),
            [var one, var other] when model.Counts.Count == 1 => (one, other),
            [var one, var other] => (Meant(one, counts), Meant(other, counts)),
            _ => (null, null),
        };
        return model.Counts.Count <= 2 && down != across
            ? (down ?? counts.First(count => count != across), across ?? counts.First(count => count != down))
            : throw Table.Fault(
                "this is a two-way table, but which count runs down the side and which across? "
                    + $"Name them in that order, as in --count-column {counts}. "
                    + "If the columns are groups of women, give each group its own rows.",
                Top.Number
            );
    }

    /// <summary>The counts that the corner, or the titles around it, name for the side and for the top.</summary>
    private (string? Down, string? Across) Titles(Func<string, string?> meant)
    {
        string corner = Joined(Top.Cells.Take(First));
        if (corner.Split('\\', '/') is [var left, var right])
            return (meant(left), meant(right));

        // As pandas prints it: the corner names the columns, and the next row the rows.
        if (
            Table.Preview.ElementAtOrDefault(Header + 1) is { } below
            && !below.Cells.Any(cell => cell.IsNumeric)
            && meant(below[0].Text) is { } side
        )
        {
            return (side, meant(corner));
        }
        PreviewRow[] above = [.. Table.Preview.Take(Header).Reverse().Take(2)];
        IEnumerable<string> overSide = above
            .Where(row => row.Cells.Count(cell => !cell.IsBlank) > 1)
            .Select(row => row[0].Text);
        IEnumerable<string> overTop = above.Select(row =>
            Joined(Table.Separator == ' ' ? row.Cells.TakeLast(1) : row.Cells.Skip(1))
        );
        return (FirstMeant([corner, .. overSide]), FirstMeant([Top[First].Text, .. overTop]));

        string? FirstMeant(string[] texts) => texts.Select(meant).FirstOrDefault(count => count is not null);
        static string Joined(IEnumerable<Field> cells) => string.Join(' ', cells.Select(cell => cell.Text));
    }

    private static string? Meant(string text, ValueList<string> counts) =>
        counts
            .Where(count =>
                UsualNames.Fate(text) == count
                || Heading.AreSame(text, count)
                || Heading.Words(text).Contains(count, StringComparer.OrdinalIgnoreCase)
            )
            .ToArray()
            is [var only]
            ? only
            : null;

    // R writes X0, X1, …; a reshaped table has survived_0, survived_1, ….
    [GeneratedRegex(
        @"^(X|(died|survived)[ _.=]*)?(?<count>[0-9]{1,3})(?<open> ?\+| (or|and) (more|over|above))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();
}
