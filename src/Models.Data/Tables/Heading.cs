using System.Text.RegularExpressions;

namespace BirthModels.Data;

/// <summary>Compares headings as people do: without regard to case, spaces and punctuation.</summary>
internal static partial class Heading
{
    /// <summary>Its words in lower case: "nextIvl", "next.ivl" and "NEXT IVL" give the same two.</summary>
    public static string[] Words(string heading) =>
        [.. Word().Matches(heading).Select(match => match.Value.ToLowerInvariant())];

    public static bool AreSame(string one, string other) =>
        Key(one) is { Length: > 0 } key && key.Equals(Key(other), StringComparison.OrdinalIgnoreCase);

    private static string Key(string heading) =>
        string.Concat(heading.Where(letter => char.IsLetterOrDigit(letter) || letter == '%'));

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})|\d+|%")]
    private static partial Regex Word();
}
