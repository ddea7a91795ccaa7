namespace BirthModels.Cli;

/// <summary>
/// Plain text for people. Columns are never wrapped or cut to the terminal's width, so the output is the same in a
/// pipe, and a table can be read back as data.
/// </summary>
internal static class TextOutput
{
    private const int LineWidth = 110;

    /// <summary>Aligns columns: those of numbers to the right, the others to the left.</summary>
    public static void Table(TextWriter output, Rows rows, string indent = "")
    {
        string[][] lines =
        [
            [.. rows.Header.Select(Cell)],
            .. rows.Body.Select(row => row.Select(Cell).ToArray()),
        ];
        (int Width, bool IsNumeric)[] columns =
        [
            .. rows.Header.Select(
                (_, column) =>
                    (lines.Max(line => line[column].Length), lines.Skip(1).All(line => IsNumeric(line[column])))
            ),
        ];
        foreach (string[] line in lines.Where(line => line.Any(cell => cell.Length > 0)))
        {
            output.WriteLine(
                indent
                    + string.Join(
                            "  ",
                            line.Zip(columns, (cell, column) =>
                                column.IsNumeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width)
                            )
                        )
                        .TrimEnd()
            );
        }
    }

    /// <summary>Writes prose, broken between words.</summary>
    public static void Paragraph(TextWriter output, string text, string indent = "")
    {
        string line = "";
        foreach (string word in Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && indent.Length + line.Length + word.Length >= LineWidth)
            {
                output.WriteLine(indent + line);
                line = "";
            }
            line += line.Length > 0 ? " " + word : word;
        }
        output.WriteLine(indent + line);
    }

    /// <summary>Blanks control characters, so that text from a file cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>Whether a cell's text may stand in a column of numbers.</summary>
    public static bool IsNumeric(string cell) =>
        cell.TrimStart('-', '+', '<', '>', ' ') is "" or "infinity" or [>= '0' and <= '9', ..];

    public static string Cell(object? cell) =>
        cell switch
        {
            double number => Numbers.Rounded(number),
            bool truth => truth ? "yes" : "no",
            _ => Printable(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };
}
