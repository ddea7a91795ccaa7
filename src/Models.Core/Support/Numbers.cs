namespace BirthModels.Core;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Rounded to significant digits, for people.</summary>
    public static string Rounded(double value, int digits = 6) =>
        Tidy(value.ToString($"G{digits}", CultureInfo.InvariantCulture));

    /// <summary>With a fixed number of decimal places.</summary>
    public static string Fixed(double value, int places) => value.ToString($"F{places}", CultureInfo.InvariantCulture);

    /// <summary>A whole number with thousands separators, for messages.</summary>
    public static string Grouped(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A finite decimal or fraction such as 1.75, 2e-3 or 7/4; null for anything else.</summary>
    public static double? TryParse(string text)
    {
        string[] parts = text.Replace('−', '-').Split('/');
        double? value = parts.Length switch
        {
            1 => Decimal(parts[0]),
            2 => Decimal(parts[0]) / Decimal(parts[1]),
            _ => null,
        };
        return value is { } number && double.IsFinite(number) ? number + 0.0 : null;

        static double? Decimal(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
                ? number
                : null;
    }

    private static string Tidy(string text) => text.Replace('E', 'e');
}
