namespace BirthModels.Cli;

internal static class FitText
{
    private const int BarWidth = 44;

    public static void WriteNotes(TextWriter notes, FitResult result, string prefix = "")
    {
        if (result is NoFit none)
            notes.WriteLine(TextOutput.Printable($"births: {prefix}no solution. {none.Reason}"));
        foreach (Caveat caveat in (result as Fit)?.Caveats ?? [])
        {
            string kind = caveat.Kind is CaveatKind.LeftOut or CaveatKind.SurveyDesign or CaveatKind.Approximation
                ? "note"
                : "warning";
            notes.WriteLine(TextOutput.Printable($"{kind}: {prefix}{caveat.Message}"));
        }
    }

    public static void Write(TextWriter output, FitResult result)
    {
        if (result is not Fit fit)
            return;
        TextOutput.Paragraph(output, $"{FitTables.Title(fit)}.");
        TextOutput.Paragraph(output, FitTables.GivenLine(fit));
        foreach ((string heading, Rows rows) in FitTables.Results(fit))
            Section(output, heading, rows);
        if (fit.Goodness is null)
            return;
        FitCell[] cells = FitTables.ShownCells(fit.Goodness);
        double scale = BarWidth / cells.Max(cell => Math.Max(cell.Observed, cell.Expected));
        Section(
            output,
            $"{FitTables.CellsHeading(fit)}; the bar is observed, and | marks expected",
            new(
                [FitTables.CountsLabel(fit), "observed", "expected", ""],
                cells.Select(cell => (object[])[.. FitTables.CellRow(cell), Bar(cell, scale)])
            )
        );
        output.WriteLine();
        foreach (string line in FitTables.Statistics(fit))
            TextOutput.Paragraph(output, line);
    }

    public static void Write(TextWriter output, Ranking ranking)
    {
        output.WriteLine(
            $"{ranking.Candidates.Count} {(ranking.Candidates.Count == 1 ? "model" : "models")} fitted by "
                + "maximum likelihood."
        );
        foreach ((string heading, Rows rows) in RankingTables.Results(ranking))
            Section(output, heading, rows);
        foreach (string remark in RankingTables.Remarks(ranking))
            output.WriteLine($"\n{remark}");
    }

    private static void Section(TextWriter output, string heading, Rows rows)
    {
        output.WriteLine();
        output.WriteLine($"{heading}:");
        TextOutput.Table(output, rows, indent: "  ");
    }

    private static string Bar(FitCell cell, double scale)
    {
        int mark = (int)Math.Round(cell.Expected * scale);
        string bar = new('█', (int)Math.Round(cell.Observed * scale));
        return bar.PadRight(mark + 1).Remove(mark, 1).Insert(mark, "|");
    }
}
