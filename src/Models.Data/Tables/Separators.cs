using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>
/// Finds what separates the cells of a text file. Counting separators is fooled by titles and decimal commas, so the
/// winner is the one that leaves the most digits in cells that are numbers.
/// </summary>
internal static partial class Separators
{
    /// <summary>Stands for two or more spaces, which leave a heading such as "number of births" whole.</summary>
    public const char Gap = '\u2003';

    /// <summary>In order of preference. A file of one column is read as if it had tabs.</summary>
    private const string Marks = "\t;|,";

    public static char Find(IReadOnlyList<string> firstLines)
    {
        if (firstLines is [var first, ..] && Declaration().Match(first) is { Success: true } declared)
            return declared.Groups[1].Value[0];
        string[] lines = [.. firstLines.Where(line => line is not (['#', ' ', ..] or ['`', '`', '`', ..]))];
        string[] worded = [.. lines.Where(line => line.Any(char.IsLetter) && !Field.Of(line.TrimStart('"')).IsNumeric)];
        string[] figured = [.. lines.Where(line => line.Any(char.IsDigit)).DefaultIfEmpty(lines.LastOrDefault(""))];
        string spaces =
            Marks.Any(mark => IsRegular(worded, figured, mark)) ? ""
            : HasGaps(worded, figured) ? $"{Gap}"
            : " ";
        return (Marks + spaces)
            .Select(separator => (Separator: separator, Rows: figured.Select(line => Split(line, separator)).ToArray()))
            .Where(way =>
                3 * way.Rows.Count(cells => cells.Length > 1) >= way.Rows.Length
                && (worded.Length == 0 || worded.Any(line => Split(line, way.Separator).Length > 1))
            )
            // Spaces also free the digits in titles and notes, so they must win by far.
            .OrderByDescending(way =>
                way.Rows.Sum(cells => cells.Sum(DigitsIfNumber)) * (way.Separator is Gap or ' ' ? 1 : 4)
            )
            .Select(way => way.Separator)
            .FirstOrDefault('\t');
    }

    /// <summary>The cells of an aligned line, as words or as runs of words.</summary>
    public static string[] Words(string line, bool wideGaps) =>
        [.. (wideGaps ? Phrase() : Word()).Matches(line).Select(match => match.Value)];

    private static string[] Split(string line, char separator) =>
        separator is Gap or ' '
            ? Words(line, wideGaps: separator == Gap)
            : InQuotes().Replace(line, match => new string('0', DigitsIfNumber(match.Value))).Split(separator);

    /// <summary>Whether the mark cuts a line of words alone and most rows of figures into equally many cells.</summary>
    private static bool IsRegular(string[] worded, string[] figured, char mark) =>
        worded
            .Where(line => !line.Split(' ').Any(word => Field.Of(word).IsNumeric))
            .Select(line => Split(line, mark).Length)
            .Distinct()
            .Any(width => width > 1 && 2 * figured.Count(line => Split(line, mark).Length == width) > figured.Length);

    /// <summary>Whether wide gaps cut a header and every row of figures into equally many cells.</summary>
    private static bool HasGaps(string[] worded, string[] figured) =>
        figured
            .Select(line => Split(line, Gap))
            .Where(cells => cells.Any(cell => DigitsIfNumber(cell) > 0))
            .Select(cells => cells.Length)
            .Distinct()
            .ToArray()
            is [> 1 and var width]
        && worded
            .Select(line => Split(line, Gap))
            .Any(cells => cells.Length == width && cells.All(cell => DigitsIfNumber(cell) == 0));

    private static int DigitsIfNumber(string cell) => Number().IsMatch(cell) ? cell.Count(char.IsDigit) : 0;

    [GeneratedRegex(
        """^[\s"]*[<>=≤≥−-]*\d+(?>[.,\u00A0\u202F']\d+| \d{3}\b| ?[–-] ?\d+)*( to \d+)?( ?\+)?( \p{L}+)*[\s"]*$"""
    )]
    private static partial Regex Number();

    // Excel's own way to state the separator.
    [GeneratedRegex("^\"?(?:sep|SEP)=([\t;|,])\"?$")]
    private static partial Regex Declaration();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex InQuotes();

    [GeneratedRegex("""(?>"[^"]*")(?!\S)|\d+ (or|and) (more|over|above)|[^ \t]+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"[^ \t]+( [^ \t]+)*")]
    private static partial Regex Phrase();
}
