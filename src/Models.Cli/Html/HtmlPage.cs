namespace BirthModels.Cli;

/// <summary>One self-contained page: no script, and nothing fetched. The classes are those of page.css.</summary>
internal static class HtmlPage
{
    public static string Document(string title, params IEnumerable<Markup> body) =>
        Markup
            .Of(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>{title}</title>
                <style>
                {StyleSheet()}</style>
                </head>
                <body>
                <main>
                <h1>{title}</h1>
                {body}
                </main>
                </body>
                </html>

                """
            )
            .ToString();

    public static Markup Section(string heading, params IEnumerable<Markup> body) =>
        Markup.Of($"<section>\n<h2>{heading}</h2>\n{body}\n</section>");

    public static Markup Paragraph(string text) => Markup.Of($"<p>{text}</p>");

    public static Markup Warning(string text) => Markup.Of($"<p class=\"warning\">{text}</p>");

    /// <summary>A table whose cells may also be Markup. Columns of numbers are aligned to the right.</summary>
    public static Markup Table(Rows rows)
    {
        IReadOnlyList<object?>[] body = [.. rows.Body];
        string[] alignments =
        [
            .. rows.Header.Select((_, column) => body.All(row => IsNumeric(row[column])) ? "number" : "text"),
        ];
        return Markup.Of(
            $"""
            <div class="scroll"><table>
            <thead><tr>{rows.Header.Zip(alignments, (name, alignment) =>
                Markup.Of($"<th class=\"{alignment}\">{name}</th>")
            )}</tr></thead>
            <tbody>
            {body.Select(row => Markup.Of($"<tr>{row.Zip(alignments, Cell)}</tr>"))}
            </tbody>
            </table></div>
            """
        );
    }

    private static Markup Cell(object? cell, string alignment) =>
        Markup.Of($"<td class=\"{alignment}\">{cell as Markup ?? Markup.Of($"{TextOutput.Cell(cell)}")}</td>");

    private static bool IsNumeric(object? cell) => cell is not Markup && TextOutput.IsNumeric(TextOutput.Cell(cell));

    private static Markup StyleSheet()
    {
        using StreamReader reader = new(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
