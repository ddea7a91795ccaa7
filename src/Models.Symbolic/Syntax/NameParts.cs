namespace BirthModels.Symbolic;

/// <summary>
/// How a name is typeset. A plain name spells its marks out, in this order: hbarprime1 is h with a bar, a prime and
/// the subscript 1, and phi1_2 has the subscript 1,2.
/// </summary>
internal sealed record NameParts(string Stem, string? Accent, int Primes, bool IsStarred, ValueList<string> Subscripts)
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΦΨΩ";

    public static NameParts Of(string name)
    {
        int split = StartOfSubscript(name);
        string stem = split < 0 ? name : name[..split];
        string[] subscripts = split < 0 ? [] : (name[split] == '_' ? name[(split + 1)..] : name[split..]).Split('_');
        bool isStarred = Strip("star");
        int primes = 0;
        while (Strip("prime"))
            primes++;
        string? accent =
            Strip("bar") ? "bar"
            : Strip("hat") ? "hat"
            : Strip("tilde") ? "tilde"
            : null;
        return
            IsSymbol(stem)
            && subscripts.All(part => part.Length > 0 && (part.All(char.IsAsciiDigit) || part.All(char.IsAsciiLetter)))
            ? new(stem, accent, primes, isStarred, [.. subscripts])
            : new(name, null, 0, false, []);

        bool Strip(string mark)
        {
            bool isMarked = stem.Length > mark.Length && stem.EndsWith(mark, StringComparison.Ordinal);
            stem = isMarked ? stem[..^mark.Length] : stem;
            return isMarked;
        }
    }

    public static bool CanBeInName(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '_';

    /// <summary>The place of the first digit or underscore, or −1.</summary>
    public static int StartOfSubscript(string name) =>
        Array.FindIndex(name.ToCharArray(), letter => letter == '_' || char.IsAsciiDigit(letter));

    /// <summary>The Greek letter that a word spells, if it does.</summary>
    public static char? GreekLetter(string word)
    {
        foreach (char letter in GreekLetters)
        {
            if (Names.OfGreekLetter(letter) == word)
                return letter;
        }
        return null;
    }

    /// <summary>Whether a word is one Latin or Greek letter.</summary>
    public static bool IsSymbol(string word) =>
        (word is [var only] && char.IsAsciiLetter(only)) || GreekLetter(word) is not null;
}
