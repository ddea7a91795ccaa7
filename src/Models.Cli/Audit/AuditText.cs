using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>The audit for a terminal: a summary of every paper, then each paper's details.</summary>
internal static class AuditText
{
    private const string Indent = "  ";

    public static void Write(TextWriter output, ValueList<PaperAudit> audits, bool withDetails)
    {
        string[] caution = [.. AuditSummary.Caution(audits)];
        Array.ForEach(caution, output.WriteLine);
        foreach ((int place, PaperAudit audit) in audits.Index())
        {
            if (place + caution.Length > 0)
                output.WriteLine();
            output.WriteLine(
                TextOutput.Printable(
                    audit.Paper.Citation + (audit.Paper.Citation == audit.Paper.Id ? "" : $"  [{audit.Paper.Id}]")
                )
            );
            foreach ((string topic, string text) in AuditSummary.Lines(audit))
                Hanging(output, Indent + topic.PadRight(13) + " ", text);
        }
        foreach (PaperAudit audit in withDetails ? audits : [])
            Details(output, audit);
    }

    public static Rows Figures(
        IEnumerable<FigureFinding> findings,
        Func<Finding, string> name,
        Func<Finding, object> verdict
    ) =>
        new(
            ["figure", "printed", "recomputed", "verdict", "what it is"],
            findings.Select(finding =>
                new[]
                {
                    name(finding),
                    finding.PrintedText,
                    finding.RecomputedText,
                    verdict(finding),
                    finding.Label.About,
                }
            )
        );

    /// <summary>Within its table, a figure goes by the end of its id.</summary>
    public static Func<Finding, string> ShortName(TableAudit table) =>
        finding => finding.Id[(table.Table.Label.Id.Length + 1)..];

    private static void Details(TextWriter output, PaperAudit audit)
    {
        output.WriteLine();
        output.WriteLine(TextOutput.Printable($"=== {audit.Paper.Citation} ==="));
        foreach (string text in new[] { audit.Paper.Title, audit.Paper.Note }.Where(text => text.Length > 0))
            TextOutput.Paragraph(output, text);
        if (audit.CrossChecks.Count > 0)
            Heading(output, "Model");
        foreach (CrossCheck check in audit.CrossChecks)
            TextOutput.Paragraph(output, check.Explanation, Indent);

        EquationFinding[] equations = [.. audit.Equations.SelectMany(PaperAudit.WithCorrection)];
        if (equations.Length > 0)
            Heading(output, "Equations");
        int width = equations.Select(finding => finding.Id.Length).DefaultIfEmpty().Max() + 2;
        foreach (EquationFinding finding in audit.Equations)
            Equation(output, finding, width);

        foreach (TableAudit table in audit.Tables)
        {
            Heading(output, AuditSummary.Heading(table.Table));
            TextOutput.Paragraph(output, AuditSummary.Setting(table.Table), Indent);
            Figures(output, table.Findings, ShortName(table));
            if (table.HigherMoments.Count > 0)
                TextOutput.Paragraph(output, AuditSummary.HigherMoments(table), Indent);
        }
        if (audit.Figures.Count > 0)
            Heading(output, "Other figures");
        Figures(output, audit.Figures, finding => finding.Id);
    }

    private static void Equation(TextWriter output, EquationFinding finding, int width)
    {
        string margin = Indent + new string(' ', width);
        void Entry(EquationFinding entry, string about)
        {
            Hanging(output, Indent + entry.Id.PadRight(width) + AuditSummary.Word(entry.Verdict).PadRight(13), about);
            foreach (string remark in AuditSummary.Remarks(entry))
                TextOutput.Paragraph(output, remark, margin);
            if (entry.Scope is { } scope)
                TextOutput.Paragraph(output, $"Scope: {scope}", margin);
        }

        Entry(finding, finding.Label.About);
        if (
            finding.Equation.Conjecture is not { } printed
            || finding.Correction is not { Equation.Conjecture: { } corrected } correction
        )
        {
            return;
        }
        Entry(correction, "");
        foreach (string line in Changes.Of(printed, corrected).Text)
            TextOutput.Paragraph(output, line, margin);
    }

    private static void Figures(TextWriter output, ValueList<FigureFinding> findings, Func<Finding, string> name)
    {
        if (findings.Count == 0)
            return;
        TextOutput.Table(output, Figures(findings, name, finding => AuditSummary.Word(finding.Verdict)), Indent);
        foreach (string remark in AuditSummary.FigureRemarks(findings, name))
            Hanging(output, Indent + "- ", remark);
    }

    private static void Heading(TextWriter output, string text)
    {
        output.WriteLine();
        TextOutput.Paragraph(output, text);
    }

    /// <summary>A paragraph whose first line starts with a label, and whose others line up after it.</summary>
    private static void Hanging(TextWriter output, string label, string text)
    {
        using StringWriter lines = new() { NewLine = output.NewLine };
        TextOutput.Paragraph(lines, text, new string(' ', label.Length));
        output.WriteLine((label + lines.ToString()[label.Length..]).TrimEnd());
    }
}
