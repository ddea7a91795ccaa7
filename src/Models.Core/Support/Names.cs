namespace BirthModels.Core;

/// <summary>Reads names as people type them, and finds the one that a misspelling meant.</summary>
internal static class Names
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωϑϕµΓΔΘΛΦΨΩ";

    private static readonly ImmutableArray<string> GreekNames =
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "pi",
        "rho",
        "sigma",
        "tau",
        "upsilon",
        "phi",
        "chi",
        "psi",
        "omega",
        "theta",
        "phi",
        "mu",
        "Gamma",
        "Delta",
        "Theta",
        "Lambda",
        "Phi",
        "Psi",
        "Omega",
    ];

    /// <summary>The spelt-out name of a Greek letter, or null for any other character.</summary>
    public static string? OfGreekLetter(char letter) =>
        GreekLetters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? GreekNames[index] : null;

    /// <summary>Spells out Greek letters and subscript digits: λ is lambda, and h₁ is h1.</summary>
    public static string Plain(string name) =>
        string.Concat(
            name.Trim()
                .Select(letter =>
                    OfGreekLetter(letter)
                    ?? (letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter).ToString()
                )
        );

    /// <summary>" Did you mean 'x'?" for the nearest valid name, or "" when none is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> valid)
    {
        string wanted = typed.ToUpperInvariant();
        string? nearest = valid
            .Select(name => (Name: name, Distance: EditDistance(wanted, name.ToUpperInvariant())))
            .Where(candidate =>
                candidate.Distance <= Math.Max(1, wanted.Length / 3)
                || (wanted.Length >= 4 && candidate.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            )
            // Any letter is one step from any other.
            .Where(candidate => candidate.Distance < Math.Max(wanted.Length, candidate.Name.Length))
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours each count as one.</summary>
    private static int EditDistance(string from, string to)
    {
        int[] beforeLast = [],
            last = [.. Enumerable.Range(0, to.Length + 1)];
        for (int i = 1; i <= from.Length; i++)
        {
            int[] row = new int[to.Length + 1];
            row[0] = i;
            for (int j = 1; j <= to.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
            }
            (beforeLast, last) = (last, row);
        }
        return last[to.Length];
    }
}
