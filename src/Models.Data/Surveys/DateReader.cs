using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>Reads calendar dates and month codes as century-month codes, in which January 1900 is 1.</summary>
internal sealed partial class DateReader
{
    private const int FirstYear = 1500,
        LastYear = 2200;

    private readonly Table table;
    private readonly DateStyle? style;
    private readonly Dictionary<int, NumberReader> numbers;
    private DateStyle? order;

    public DateReader(Table table, IEnumerable<int> columns, DateStyle? style, DecimalMark? mark)
    {
        (this.table, this.style) = (table, style);
        numbers = columns.Distinct().ToDictionary(column => column, column => new NumberReader(table, column, mark));
        order = style is DateStyle.Dmy or DateStyle.Mdy
            ? style
            : table
                .FirstRows.SelectMany(row => numbers.Keys.Select(column => YearLast().Match(row[column].Text)))
                .Where(match => match.Success)
                .Select(OrderShown)
                .FirstOrDefault(shown => shown is not null);
    }

    /// <summary>The month of a date that shows its own order, or of a month code; for the command line.</summary>
    public static int? Unambiguous(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int code) && code < FirstYear + 300
            ? code
            : Calendar(text);

    /// <summary>Null if it is blank, or one of DHS's codes for a date that is not known.</summary>
    public int? Read(int column)
    {
        Field cell = table[column];
        if (cell.IsMissing || cell.IsDash)
            return null;
        if (cell.Stored is { } stored)
            return Numbered(stored, column);
        if (int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int code))
            return Numbered(code, column);
        string text = NumberReader.Plain(cell.Text);
        if (YearLast().Match(text) is { Success: true } match)
            return DayAndMonth(match, column);
        if (Calendar(text) is { } month)
            return month;
        return cell.MeansUnknown ? null : Numbered(numbers[column].Parse(text) ?? throw NoDate(column), column);
    }

    private static int? Code(int year, int month, int day = 1) =>
        year is >= FirstYear and <= LastYear
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year, month)
            ? ((year - 1900) * 12) + month
            : null;

    private static int Part(Match match, string name) =>
        match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 1;

    private static int? Calendar(string text)
    {
        if (Ordered().Match(text) is not { Success: true } match)
            return null;
        string name = match.Groups["name"].Value;
        int month =
            name.Length == 0
                ? Part(match, "month")
                : 1
                    + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, known =>
                        known.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                    );
        return Code(Part(match, "year"), month, Part(match, "day"));
    }

    private static DateStyle? OrderShown(Match match) =>
        Part(match, "first") > 12 || match.Value.Count(letter => letter == '.') >= 2 ? DateStyle.Dmy
        : Part(match, "second") > 12 ? DateStyle.Mdy
        : null;

    private int DayAndMonth(Match match, int column)
    {
        (int first, int second, int year) = (Part(match, "first"), Part(match, "second"), Part(match, "year"));
        order ??= OrderShown(match);
        if (order is null && first != second)
        {
            throw table.Fault(
                column,
                $"{table[column].Quoted} may have the day or the month first. Say which: --dates dmy or --dates mdy."
            );
        }
        return (order == DateStyle.Mdy ? Code(year, first, second) : Code(year, second, first))
            ?? throw table.Fault(
                column,
                $"{table[column].Quoted} is no date with the {(order == DateStyle.Mdy ? "month" : "day")} first, "
                    + "as this file was taken to have it. Correct it."
            );
    }

    private int? Numbered(double number, int column)
    {
        if (style == DateStyle.Excel)
        {
            return number is >= 1 and < 110_000 && DateTime.FromOADate(number) is var date
                ? Code(date.Year, date.Month)
                : throw NoDate(column);
        }
        if (!double.IsInteger(number) || Math.Abs(number) > 1e8)
            throw NoDate(column);
        int whole = (int)number;
        return whole switch
        {
            >= 9990 and <= 9999 => null,
            >= 1800 and <= 2100 when style != DateStyle.Codes => throw table.Fault(
                column,
                $"{whole} looks like a year, but the month is needed too. If it is a month code, give --dates codes."
            ),
            <= 0 when style != DateStyle.Codes => throw table.Fault(
                column,
                $"{whole} is no date. Leave the cell blank if there is none; if it is a month code, "
                    + "give --dates codes."
            ),
            < 9990 => whole,
            < 100_000 => throw table.Fault(
                column,
                $"{whole} is no month code. If it is a spreadsheet's count of days, give --dates excel."
            ),
            < 1_000_000 => Code(whole / 100, whole % 100) ?? throw NoDate(column),
            _ => Code(whole / 10_000, whole / 100 % 100, whole % 100) ?? throw NoDate(column),
        };
    }

    private InputException NoDate(int column) =>
        table.Fault(
            column,
            $"{table[column].Quoted} is not a date. Write it as 2015-03-21, as 2015-03, "
                + "or as a month code such as 1383."
        );

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})[-/.](?<second>[0-9]{1,2})[-/.](?<year>[0-9]{4})( .*)?$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        """
            ^(?: (?<year>[0-9]{4}) (?: [-/m](?<month>[0-9]{1,2}) (?:[-/](?<day>[0-9]{1,2}))?
                                   | \.(?<month>[0-9]{1,2})\.(?<day>[0-9]{1,2}) ) (?:[T\ ].*)?
               | (?<month>[0-9]{1,2}) [-/.] (?<year>[0-9]{4})
               | (?:(?<day>[0-9]{1,2})[-\ ]?)? (?<name>[A-Za-z]{3,9}) \.? [-\ ]? (?<year>[0-9]{4})
               | (?<name>[A-Za-z]{3,9}) \.? \  (?<day>[0-9]{1,2}) ,? \  (?<year>[0-9]{4})
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Ordered();
}
