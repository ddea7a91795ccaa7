namespace BirthModels.Cli;

internal static class CsvOutput
{
    public static void Write(TextWriter output, Rows rows)
    {
        output.WriteLine(string.Join(',', rows.Header.Select(Field)));
        foreach (IReadOnlyList<object?> row in rows.Body)
            output.WriteLine(string.Join(',', row.Select(Field)));
    }

    private static string Field(object? cell) =>
        cell switch
        {
            null => "",
            double number => double.IsFinite(number) ? Numbers.Exact(number) : "",
            bool truth => truth ? "true" : "false",
            string text => Quoted(Inert(text)),
            _ => Quoted(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>A spreadsheet would run text that starts like a formula; a leading apostrophe keeps it text.</summary>
    private static string Inert(string text) =>
        (text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..])
        && !(
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
        )
            ? $"'{text}"
            : text;

    private static string Quoted(string text) =>
        text.Any(",;\"\r\n\t".Contains) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
