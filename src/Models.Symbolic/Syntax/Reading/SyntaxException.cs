namespace BirthModels.Symbolic;

/// <summary>A formula that cannot be read. The message ends with the text, and a caret under the place.</summary>
internal sealed class SyntaxException(string reason, string text, int position)
    : InputException($"{reason}\n{Excerpt(text, Math.Min(position, text.Length))}")
{
    private const int Reach = 50;

    public int Position { get; } = position;

    private static string Excerpt(string text, int position)
    {
        int from = Math.Max(0, position - Reach),
            to = Math.Min(text.Length, position + Reach);
        string before = (from > 0 ? "..." : "") + Shown(text[from..position]);
        string after = Shown(text[position..to]) + (to < text.Length ? "..." : "");
        return $"  {before}{after}\n  {new string(' ', new StringInfo(before).LengthInTextElements)}^";
    }

    private static string Shown(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    System.Text.Rune.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format
                        ? " "
                        : letter.ToString()
                )
        );
}

/// <summary>The sizes beyond which a formula is refused, so that no walk over it can overflow the stack.</summary>
internal static class SyntaxLimits
{
    public const int Length = 100_000;

    /// <summary>Brackets, exponents and calls inside each other.</summary>
    public const int Nesting = 64;

    /// <summary>
    /// The depth of the tree, in which each term of a sum and each factor of a product counts as a level.
    /// </summary>
    public const int Depth = 500;

    /// <summary>The digits of a number, and the size of its decimal exponent.</summary>
    public const int Digits = 1000;

    public const int NameLength = 64;

    public const int Definitions = 200;
}
