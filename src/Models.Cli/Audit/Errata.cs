using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>What an audit found wrong, unsaid or approximate, as Markdown. docs/errata.md is this, for the built-in papers.</summary>
internal static class Errata
{
    public static void Write(TextWriter output, ValueList<PaperAudit> audits)
    {
        IEnumerable<string> blocks =
        [
            "# Errata",
            "`births verify --show errata` writes this page. It lists the equations that fail, need a condition or are "
            + "approximate, and the figures that differ or cannot be recomputed. `births verify` lists every claim, with the scope of each proof.",
            .. AuditSummary.Caution(audits),
            .. audits.SelectMany(Blocks),
        ];
        output.WriteLine(string.Join("\n\n", blocks));
    }

    private static IEnumerable<string> Blocks(PaperAudit audit) =>
    [
        $"## {Escaped(audit.Paper.Citation)}",
        .. new[] { audit.Paper.Title, audit.Paper.Note }.Where(text => text.Length > 0).Select(Escaped),
        string.Join('\n', AuditSummary.Lines(audit).Select(line => $"- **{line.Topic}:** {Escaped(line.Text)}")),
        .. audit.Equations.Where(finding => finding.Verdict is not (ClaimVerdict.Proved or ClaimVerdict.Definition) || finding.Condition is not null)
            .SelectMany(Equation),
        .. audit.Tables.SelectMany(table => Figures(AuditSummary.Heading(table.Table), table.Findings, AuditText.ShortName(table))),
        .. Figures("Other figures", audit.Figures, finding => finding.Id),
    ];

    private static IEnumerable<string> Equation(EquationFinding finding)
    {
        yield return $"### {Escaped(finding.Id)}, {AuditSummary.Word(finding.Verdict)}{(finding.Label.About.Length > 0 ? $": {Escaped(finding.Label.About)}" : "")}";
        yield return Escaped(string.Join(' ', AuditSummary.Remarks(finding)));
        if (finding is not { Equation.Conjecture: { } printed, Correction: { Equation.Conjecture: { } corrected } correction })
            yield break;
        yield return "As it stands:";
        yield return Formulas(Changes.Of(corrected, printed));
        yield return $"Corrected, and {AuditSummary.Word(correction.Verdict)}:";
        yield return Formulas(Changes.Of(printed, corrected));
        if (AuditSummary.Remarks(correction).Any())
            yield return Escaped(string.Join(' ', AuditSummary.Remarks(correction)));
    }

    private static string Formulas(Changes changes) =>
        string.Join("\n\n", changes.Formulas.Select(formula => $"```math\n{Printer.Latex(formula)}\n```"));

    private static IEnumerable<string> Figures(string heading, IEnumerable<FigureFinding> all, Func<Finding, string> name)
    {
        FigureFinding[] findings = [.. all.Where(finding => finding.Verdict != ClaimVerdict.Reproduced)];
        Rows rows = AuditText.Figures(findings, name, finding => AuditSummary.Word(finding.Verdict));
        static string Row(IEnumerable<object?> cells) => $"| {string.Join(" | ", cells.Select(cell => Escaped(TextOutput.Cell(cell))))} |";
        return findings.Length == 0 ? [] :
        [
            $"### {Escaped(heading)}",
            string.Join('\n', [Row(rows.Header), "| --- | ---: | ---: | --- | --- |", .. rows.Body.Select(Row)]),
            string.Join('\n', AuditSummary.FigureRemarks(findings, name).Select(remark => $"- {Escaped(remark)}")),
        ];
    }

    /// <summary>Keeps text from a claims file from becoming Markdown, HTML or mathematics.</summary>
    private static string Escaped(string text) => string.Concat(TextOutput.Printable(text).Select((letter, place) =>
        "\\`*_[]<>|$~#".Contains(letter) || (letter == '&' && text.ElementAtOrDefault(place + 1) != ' ') ? $"\\{letter}" : $"{letter}"));
}
