using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>One cell of a table: text, a number that the file stores as one, or a Stata code with its label.</summary>
/// <param name="Written">The text or the label, trimmed.</param>
/// <param name="Stored">The number, where the file's format says that it is one.</param>
internal readonly partial record struct Field(string? Written, double? Stored = null)
{
    /// <summary>
    /// Codes and numbers by size, so that 5-9 comes before 10-14; then text by letter; missing values last.
    /// </summary>
    public static IComparer<Field> Order { get; } =
        Comparer<Field>.Create(
            (one, other) =>
                (one.IsMissing, one.Size).CompareTo((other.IsMissing, other.Size)) is not 0 and var order
                    ? order
                    : StringComparer.OrdinalIgnoreCase.Compare(one.Text, other.Text)
        );

    public string Text => Written ?? (Stored is { } number ? Numbers.Exact(number) : "");

    public bool IsBlank => Stored is null && string.IsNullOrEmpty(Written);

    /// <summary>Blank, or the way in which R, Stata, SAS, pandas or a spreadsheet writes "no value".</summary>
    public bool IsMissing =>
        Stored is null
        && Written
            is null
                or ""
                or "."
                or ['.', >= 'a' and <= 'z']
                or "NA"
                or "na"
                or "N/A"
                or "n/a"
                or "n.a."
                or "N.A."
                or "<NA>"
                or "#N/A"
                or "#NULL!"
                or "NaN"
                or "nan"
                or "NULL"
                or "null";

    public bool IsDash => Written is "-" or "--" or "–" or "—" or "−";

    /// <summary>Whether it is a number or a class, or starts like one.</summary>
    public bool IsNumeric => Stored is not null || (Written is not null && Figure().IsMatch(Written));

    /// <summary>In quotes, short and printable, for a message.</summary>
    public string Quoted => Quote(Text);

    /// <summary>The label of a code for an answer that is not there.</summary>
    public bool MeansUnknown =>
        Written is not null
        && !char.IsDigit(Written.FirstOrDefault())
        && Heading.Words(Written)
            is ["missing" or "inconsistent" or "unknown" or "dk"]
                or ["don" or "dont" or "do", .., "know"];

    /// <summary>Its value as a code or a small number, which has no thousands to separate.</summary>
    public double? PlainNumber =>
        Stored
        ?? (IsNumeric && !Text.Contains('/') ? Numbers.TryParse(NumberReader.Plain(Text).Replace(',', '.')) : null);

    private double Size =>
        PlainNumber ?? Numbers.TryParse(string.Concat(Text.TakeWhile(char.IsAsciiDigit))) ?? double.PositiveInfinity;

    public static Field Of(ReadOnlySpan<char> text)
    {
        text = text.Trim().Trim("\0\uFEFF\u200B\u001A").Trim();
        return text.IsEmpty ? default : new(text.ToString());
    }

    public static string Quote(string text)
    {
        string shown = text.Length > 60 ? text[..60] + "…" : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>True for 1, yes or true; false for 0, no or false; null for anything else.</summary>
    public bool? AsTruth() =>
        PlainNumber switch
        {
            1 => true,
            0 => false,
            _ => Text.ToUpperInvariant() switch
            {
                "YES" or "Y" or "TRUE" or "T" => true,
                "NO" or "N" or "FALSE" or "F" => false,
                _ => null,
            },
        };

    [GeneratedRegex(
        @"^([<>=≤≥+−.(\[ -]*|(under|below|over|above|up to|at least|at most|(less|fewer|more) than) )\d",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Figure();
}
