using System.Text;
using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>What stands before the decimals in a file's numbers.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>
/// Reads one column's numbers, with either decimal mark and any thousands separator. Only the likes of 1,234 and 1.234
/// can mean two things. The column's other numbers settle which, or else the table's, or else its separator.
/// </summary>
internal sealed partial class NumberReader
{
    private readonly Table table;
    private readonly int column;
    private readonly bool hasWholeNumbers;
    private readonly DecimalMark? markElsewhere;
    private DecimalMark? mark;

    public NumberReader(Table table, int column, DecimalMark? given)
    {
        (this.table, this.column) = (table, column);
        string[] own = [.. table.FirstRows.Select(row => row[column].Written).OfType<string>().Select(Plain)];
        mark = given ?? Shown(own);
        markElsewhere = Shown(
            table.FirstRows.SelectMany(row => row.Cells.Take(30)).Select(cell => Plain(cell.Written ?? ""))
        );
        hasWholeNumbers =
            own.Any(text => text.Length > 0 && text.All(char.IsAsciiDigit))
            || table.FirstRows.Any(row => row[column].Stored is not null);
    }

    /// <summary>The number in the current row; an error if it holds anything else.</summary>
    public double Read()
    {
        if (TryRead() is { } number)
            return number;
        Field cell = table[column];
        string convention = mark is not null && cell.IsNumeric ? $" with a decimal {mark}".ToLowerInvariant() : "";
        throw table.Fault(
            column,
            cell.IsBlank
                ? "it is blank. Fill it in, or remove the row."
                : $"{cell.Quoted} is not a number{convention}. Correct it."
        );
    }

    public double? TryRead() => table[column] is var cell && cell.Stored is { } stored ? stored : Parse(cell.Text);

    public double? Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
            return whole;
        if (mark == DecimalMark.Point && Simple(text) is { } usual)
            return usual;
        text = Plain(text);
        (double? withPoint, double? withComma) = (Under(DecimalMark.Point, text), Under(DecimalMark.Comma, text));
        if (withPoint == withComma)
            return withPoint;
        mark ??=
            withComma is null ? DecimalMark.Point
            : withPoint is null ? DecimalMark.Comma
            : Settle(text, withPoint.Value, withComma.Value);
        return mark == DecimalMark.Point ? withPoint : withComma;
    }

    /// <summary>With ASCII in place of typographic signs and full-width digits.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain));

    private static char Plain(char letter) =>
        letter switch
        {
            >= '！' and <= '～' => (char)(letter - '！' + '!'),
            '−' or (>= '‐' and <= '―') => '-',
            '’' => '\'',
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            _ => char.IsWhiteSpace(letter) ? ' ' : letter,
        };

    private DecimalMark Settle(string text, double withPoint, double withComma)
    {
        DecimalMark usual = table.Separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
        bool hasUsualMark = text.Contains(usual == DecimalMark.Point ? '.' : ',');
        if (markElsewhere is null && table.Separator != ',' && (hasWholeNumbers || !hasUsualMark))
        {
            throw table.Fault(
                column,
                $"{Field.Quote(text)} is {Numbers.Exact(withPoint)} with a decimal point, "
                    + $"and {Numbers.Exact(withComma)} "
                    + "with a decimal comma. Say which the file has: --decimal point or --decimal comma."
            );
        }
        DecimalMark settled = markElsewhere ?? usual;
        if (hasWholeNumbers || !hasUsualMark || (markElsewhere is null && table.Separator != ','))
        {
            table.Notes.Add(
                $"Read {Field.Quote(text)} in row {table.Row} as "
                    + $"{Numbers.Exact(settled == DecimalMark.Point ? withPoint : withComma)}; --decimal changes that."
            );
        }
        return settled;
    }

    /// <summary>The mark that these texts show, if they show just one.</summary>
    private static DecimalMark? Shown(IEnumerable<string> texts) =>
        texts
            .Where(text => text.AsSpan().ContainsAny('.', ','))
            .Select(text =>
                (Point: Under(DecimalMark.Point, text) is not null, Comma: Under(DecimalMark.Comma, text) is not null)
            )
            .Where(fits => fits.Point != fits.Comma)
            .Select(fits => fits.Point ? DecimalMark.Point : DecimalMark.Comma)
            .Distinct()
            .ToArray()
            is [var only]
            ? only
            : null;

    private static double? Under(DecimalMark mark, string text)
    {
        if (mark == DecimalMark.Comma)
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        return Simple(text)
            ?? (
                Grouped().IsMatch(text)
                    ? Simple(string.Concat(text.Where(letter => letter is not (',' or ' ' or '\''))))
                    : null
            );
    }

    private static double? Simple(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    // Groups of two, as in 12,34,567, are India's.
    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(([, '][0-9]{3})+|(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
