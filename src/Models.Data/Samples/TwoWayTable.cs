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
            Band[] classes = [.. row.Cells.Skip(first).Select(Across).TakeWhile((band, place) => band?.Low == place).OfType<Band>()];
            bool isUnderHeader = header < index && table.Preview[header.Value] is var above
                && Enumerable.Range(first, classes.Length).Select(column => above[column].Text).Where(text => text.Length > 0).Distinct().Count() == classes.Length;
            bool isAlone = row.Cells.Skip(first + classes.Length).All(cell => cell.IsBlank || RunningTotal.IsLabel(cell));
            if (classes.Length >= 2 && isAlone && !isUnderHeader && (first > 0 || (table.Separator == ' ' && IsWiderBelow(table, index))))
                return new(table, index, first, [.. classes]);
            if (row.Cells.Count(cell => cell.IsNumeric) >= 2 || (header < index && row.Cells.Any(cell => Across(cell) is not null)))
                break;
        }
        return null;
    }

    public Sample Read(Model model, SampleColumns columns)
    {
        if (model.IsInterval)
            throw Table.Fault($"this is a two-way table of counts, but {model.Name} needs a column of intervals.", Top.Number);
        if (columns.Named.Count() > columns.Counts.Count || columns.Where.Count > 0)
            throw Table.Fault("this is a two-way table, which has no columns to name. Leave out the options that name them.", Top.Number);
        (string down, string across) = Axes(model, columns);
        Table.StartBelow(Header, Top.Cells.Select(_ => ""));
        bool isTurned = model.Counts.Count == 2 ? down == model.Counts[1] : down == UsualNames.Survived;
        Observation[] cells =
        [
            .. new TwoWayBody(Table, Table.Separator == ' ' ? 1 : First, Classes, HasRowTotals, model, columns.DecimalMark).Read()
                .Select(cell => isTurned ? cell with { At = [cell.At[1], cell.At[0]] } : cell)
                .OrderBy(cell => cell.At[0].Low).ThenBy(cell => cell.At[1].Low),
        ];
        Sample sample = cells.Length > 0 ? new(isTurned ? [across, down] : [down, across], cells) : throw SampleFile.NoWomen(Table);
        Table.Notes.Insert(0, $"Read {Numbers.Rounded(sample.Women, 10)} women from {Table.Name}, a two-way table: {down} down the side, {across} across row {Top.Number}.");
        return sample;
    }

    private static bool IsWiderBelow(Table table, int index) =>
        table.Preview.Skip(index + 1).Take(2).Any(row => row.Cells.Count > table.Preview[index].Cells.Count);

    private static Band? Across(Field cell) => Label()
        .Match(cell.PlainNumber is { } number ? Numbers.Exact(number) : NumberReader.Plain(cell.Text)) is { Success: true } match
        && int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) is var count
            ? match.Groups["open"].Success ? Band.AtLeast(count) : count
            : null;

    /// <summary>Which count runs down and which across. Taking them the wrong way round would fit, so it is never guessed.</summary>
    private (string Down, string Across) Axes(Model model, SampleColumns columns)
    {
        ValueList<string> counts = model.Counts.Count == 2 ? model.Counts : [UsualNames.Died, UsualNames.Survived];
        if (columns.Counts is [var one, var other] && one != other && (model.Counts.Count == 1 || (Meant(one) ?? one) != (Meant(other) ?? other) && Meant(one) is not null && Meant(other) is not null))
            return (Meant(one) ?? one, Meant(other) ?? other);

        string corner = string.Join(' ', Top.Cells.Take(First).Select(cell => cell.Text));
        PreviewRow[] above = [.. Table.Preview.Take(Header).Reverse().Take(2)];
        PreviewRow? below = Table.Preview.ElementAtOrDefault(Header + 1);
        string? down, across;
        if (corner.Split('\\', '/') is [var left, var right])
        {
            (down, across) = (Meant(left), Meant(right));
        }
        else if (below is not null && !below.Cells.Any(cell => cell.IsNumeric) && Meant(below[0].Text) is { } stub)
        {
            // As pandas prints it: the corner names the columns, and the next row the rows.
            (down, across) = (stub, Meant(corner));
        }
        else
        {
            across = above.Select(row => Meant(string.Join(' ', row.Cells.Skip(Table.Separator == ' ' ? row.Cells.Count - 1 : 1).Select(cell => cell.Text))))
                .Prepend(Meant(Top[First].Text)).FirstOrDefault(name => name is not null);
            down = Meant(corner) ?? above.Where(row => row.Cells.Count(cell => !cell.IsBlank) > 1).Select(row => Meant(row[0].Text)).FirstOrDefault();
        }
        return columns.Counts.Count == 0 && model.Counts.Count <= 2 && down != across
            ? (down ?? counts.First(count => count != across), across ?? counts.First(count => count != down))
            : throw Table.Fault(
                "this is a two-way table, but which count runs down the side and which across? "
                + $"Name them in that order, as in --count-column {counts}. If the columns are groups of women, give each group its own rows.",
                Top.Number);

        string? Meant(string text) => counts
            .Where(count => UsualNames.Fate(text) == count || Heading.AreSame(text, count) || Heading.Words(text).Contains(count, StringComparer.OrdinalIgnoreCase))
            .ToArray() is [var only] ? only : null;
    }

    // R writes X0, X1, …; a reshaped table has survived_0, survived_1, ….
    [GeneratedRegex(@"^(X|(died|survived)[ _.=]*)?(?<count>[0-9]{1,3})(?<open> ?\+| (or|and) (more|over|above))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}
