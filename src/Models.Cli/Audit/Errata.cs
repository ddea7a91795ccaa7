using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>
/// What an audit found wrong, unsaid or approximate, as Markdown. docs/errata.md is this, for the built-in papers.
/// </summary>
internal static class Errata
{
    public static void Write(TextWriter output, ValueList<PaperAudit> audits)
    {
        IEnumerable<string> blocks =
        [
            "# Errata",
            """
                `births verify --show errata` writes this page. It lists the equations that fail, need a condition or a
                reading, or are approximate, and the figures that differ or cannot be recomputed. `births verify` lists
                every claim, with the scope of each proof.
                """,
            .. AuditSummary.Caution(audits),
            AuditSummary.Glossary,
            .. audits.SelectMany(Blocks),
        ];
        output.WriteLine(string.Join("\n\n", blocks));
    }

    private static IEnumerable<string> Blocks(PaperAudit audit) =>
        [
            $"## {Escaped(audit.Paper.Citation)}",
            .. new[] { audit.Paper.Title, audit.Paper.Note }.Where(text => text.Length > 0).Select(Escaped),
            string.Join('\n', AuditSummary.Lines(audit).Select(line => $"- **{line.Topic}:** {Escaped(line.Text)}")),
            .. audit.Equations.Where(IsErratum).SelectMany(Equation),
            .. Readings([.. audit.Equations.Where(finding => !IsErratum(finding) && finding.Label.Reading.Length > 0)]),
            .. audit.Tables.SelectMany(table =>
                Figures(AuditSummary.Heading(table.Table), table.Findings, AuditText.ShortName(table))
            ),
            .. Figures("Other figures", audit.Figures, finding => finding.Id),
        ];

    private static bool IsErratum(EquationFinding finding) =>
        finding.Verdict is not (ClaimVerdict.Proved or ClaimVerdict.Definition) || finding.Condition is not null;

    private static IEnumerable<string> Readings(EquationFinding[] findings) =>
        findings.Length == 0
            ? []
            :
            [
                "### Equations that hold as we read them",
                string.Join(
                    '\n',
                    findings
                        .GroupBy(finding => finding.Label.Reading, finding => finding.Id)
                        .Select(same => $"- {Escaped($"{string.Join(", ", same)}: {same.Key}")}")
                ),
            ];

    private static IEnumerable<string> Equation(EquationFinding finding)
    {
        string about = finding.Label.About.Length > 0 ? $": {finding.Label.About}" : "";
        yield return $"### {Escaped($"{finding.Id}, {AuditSummary.Word(finding.Verdict)}{about}")}";
        yield return Escaped(string.Join(' ', AuditSummary.Remarks(finding)));
        if (
            finding.Equation.Conjecture is not { } printed
            || finding.Correction is not { Equation.Conjecture: { } corrected } correction
        )
        {
            yield break;
        }
        yield return "As it stands:";
        yield return Formulas(Changes.Of(corrected, printed));
        yield return $"Corrected, and {AuditSummary.Word(correction.Verdict)}:";
        yield return Formulas(Changes.Of(printed, corrected));
        if (AuditSummary.Remarks(correction).Any())
            yield return Escaped(string.Join(' ', AuditSummary.Remarks(correction)));
    }

    private static string Formulas(Changes changes) =>
        string.Join("\n\n", changes.Formulas.Select(formula => $"```math\n{Printer.Latex(formula)}\n```"));

    private static IEnumerable<string> Figures(
        string heading,
        IEnumerable<FigureFinding> all,
        Func<Finding, string> name
    )
    {
        FigureFinding[] findings = [.. all.Where(finding => finding.Verdict != ClaimVerdict.Reproduced)];
        Rows rows = AuditText.Figures(findings, name, finding => AuditSummary.Word(finding.Verdict));
        static string Row(IEnumerable<object?> cells) =>
            $"| {string.Join(" | ", cells.Select(cell => Escaped(TextOutput.Cell(cell))))} |";
        return findings.Length == 0
            ? []
            :
            [
                $"### {Escaped(heading)}",
                string.Join('\n', [Row(rows.Header), "| --- | ---: | ---: | --- | --- |", .. rows.Body.Select(Row)]),
                string.Join('\n', AuditSummary.FigureRemarks(findings, name).Select(remark => $"- {Escaped(remark)}")),
            ];
    }

    /// <summary>Keeps text from a claims file from becoming Markdown, HTML or mathematics.</summary>
    private static string Escaped(string text) =>
        string.Concat(
            TextOutput
                .Printable(text)
                .Select(
                    (letter, place) =>
                        "\\`*_[]<|$~#".Contains(letter) || (letter == '&' && text.ElementAtOrDefault(place + 1) != ' ')
                            ? $"\\{letter}"
                            : $"{letter}"
                )
        );
}
