namespace BirthModels.Core;

/// <summary>Phrases that the messages of a fit share.</summary>
internal static class Prose
{
    /// <summary>"a", "a and b" or "a, b and c".</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} and {last}",
            var few => string.Concat(few),
        };

    public static string Value(double value) =>
        double.IsFinite(value) ? Numbers.Rounded(value)
        : value > 0 ? "infinity"
        : "minus infinity";

    public static string Women(double women) => $"{Numbers.Rounded(women, 10)} {(women == 1 ? "woman" : "women")}";
}
