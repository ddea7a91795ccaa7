using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>The audit as one HTML page.</summary>
internal static class AuditPage
{
    private static readonly Markup Key = Markup.Of(
        $"""
        <p class="faint">Each number leads to its equation: <span class="verdict good">proved</span>
        <span class="verdict wary">needs a condition, is approximate or is undecided</span>
        <span class="verdict bad">refuted</span> <span class="verdict">not checked</span></p>
        """
    );

    public static string Of(ValueList<PaperAudit> audits) =>
        HtmlPage.Document(
            audits is [var only] ? $"Audit of {only.Paper.Citation}" : $"Audit of {Numbers.Exact(audits.Count)} papers",
            [
                .. AuditSummary.Caution(audits).Select(Faint),
                .. audits.Select(Summary),
                .. audits.Any(audit => audit.Equations.Count > 0) ? new[] { Key, Faint(AuditSummary.Glossary) } : [],
                .. audits.Select(Details),
            ]
        );

    public static Markup Badge(Finding finding) =>
        Markup.Of($"<span class=\"verdict {Tone(finding)}\">{AuditSummary.Word(finding.Verdict)}</span>");

    public static string Tone(Finding finding) =>
        finding switch
        {
            { IsFault: true } => "bad",
            EquationFinding { Condition: not null }
            or { Verdict: ClaimVerdict.Approximate or ClaimVerdict.Undecided } => "wary",
            { Verdict: ClaimVerdict.Proved or ClaimVerdict.Reproduced } => "good",
            _ => "plain",
        };

    public static Markup Faint(string text) => Markup.Of($"<p class=\"faint\">{text}</p>");

    private static string Anchor(int paper) => $"paper-{Numbers.Exact(paper + 1)}";

    private static Markup Summary(PaperAudit audit, int place) =>
        Markup.Of(
            $"""
            <div class="summary">
            <h3><a href="#{Anchor(place)}">{audit.Paper.Citation}</a></h3>
            <dl>{AuditSummary.Lines(audit).Select(line => Markup.Of($"<dt>{line.Topic}</dt><dd>{line.Text}</dd>"))}</dl>
            <p class="chips">{audit.Equations.Select(finding => Chip(finding, place))}</p>
            </div>
            """
        );

    private static Markup Chip(EquationFinding finding, int place)
    {
        string hint = $"{AuditSummary.Word(finding.Verdict)}: {finding.Label.About}";
        string number = finding.Id.Replace("eq-", "", StringComparison.Ordinal);
        return Markup.Of(
            $"<a class=\"verdict {Tone(finding)}\" href=\"#{Anchor(place)}-{finding.Id}\" title=\"{hint}\">{number}</a>"
        );
    }

    private static Markup Details(PaperAudit audit, int place)
    {
        Markup[] parts =
        [
            .. audit.Paper.Title.Length > 0 ? new[] { HtmlPage.Paragraph(audit.Paper.Title) } : [],
            .. audit.Paper.Note.Length > 0 ? new[] { Faint(audit.Paper.Note) } : [],
            .. Part("Equations", EquationMarkup.Of(audit.Equations, Anchor(place))),
            .. audit.Tables.SelectMany(Table),
            .. Part("Other figures", Figures(audit.Figures, finding => finding.Id)),
            .. Part(
                "Model",
                audit.CrossChecks.Select(check =>
                    check.Agrees ? HtmlPage.Paragraph(check.Explanation) : HtmlPage.Warning(check.Explanation)
                )
            ),
        ];
        return Markup.Of($"<div id=\"{Anchor(place)}\">{HtmlPage.Section(audit.Paper.Citation, parts)}</div>");
    }

    private static Markup[] Part(string heading, IEnumerable<Markup> body) =>
        body.ToArray() is { Length: > 0 } parts ? [Markup.Of($"<h3>{heading}</h3>"), .. parts] : [];

    private static Markup[] Table(TableAudit table) =>
        Part(
            AuditSummary.Heading(table.Table),
            [
                Faint(AuditSummary.Setting(table.Table)),
                .. table.Expected.Any(double.IsFinite) ? Charts(table) : [],
                .. Figures(table.Findings, AuditText.ShortName(table)),
                .. table.HigherMoments.Count > 0 ? new[] { HtmlPage.Paragraph(AuditSummary.HigherMoments(table)) } : [],
            ]
        );

    private static Markup[] Charts(TableAudit audit)
    {
        PrintedTable table = audit.Table;
        string counts = string.Join(", ", table.Model.Counts);
        string[] classes = [.. table.Cells.Select(cell => cell.Place)];
        double[] printed = [.. table.Cells.Select(cell => cell.Expected?.Value ?? double.NaN)];
        Bars[] bars = [new("observed", table.Observed), new("printed", printed), new("recomputed", audit.Expected)];
        Markup frequencies = Plots.BarChart(
            "Observed frequencies, and the expected ones as printed and as recomputed",
            counts,
            "women",
            classes,
            [.. bars.Where(one => one.Values.Any(double.IsFinite))]
        );
        return !printed.Any(double.IsFinite)
            ? [frequencies]
            :
            [
                frequencies,
                Plots.BarChart(
                    "How far each printed frequency is from the one at the printed estimates",
                    counts,
                    "women",
                    classes,
                    new Bars("printed less recomputed", [.. printed.Zip(audit.Expected, (one, other) => one - other)])
                ),
            ];
    }

    private static Markup[] Figures(ValueList<FigureFinding> findings, Func<Finding, string> name)
    {
        IEnumerable<Markup> remarks = AuditSummary
            .FigureRemarks(findings, name)
            .Select(remark => Markup.Of($"<li>{remark}</li>"));
        return findings.Count == 0
            ? []
            :
            [
                HtmlPage.Table(AuditText.Figures(findings, name, Badge)),
                Markup.Of($"<ul class=\"faint\">{remarks}</ul>"),
            ];
    }
}
