using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

/// <summary>What holds in a paper and what does not, in a few lines that the text, the page and the errata share.</summary>
internal static class AuditSummary
{
    /// <summary>For a reader who meets the formulas without the manual.</summary>
    public const string Glossary =
        "Formulas are set against the model's own quantities: P is a cell, Central a central moment and Mgf the moment "
        + "generating function. Wait(n, t) is the chance that a fecund woman's n-th counted conception has come by time t, "
        + "and WaitAny the same for conceptions of any outcome.";

    private static readonly ValueList<ClaimVerdict> WorstFirst =
    [
        ClaimVerdict.Refuted,
        ClaimVerdict.Undecided,
        ClaimVerdict.Illegible,
        ClaimVerdict.Approximate,
        ClaimVerdict.Proved,
        ClaimVerdict.Definition,
    ];

    public static string Word(ClaimVerdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>The warning that goes with the built-in papers, or nothing.</summary>
    public static IEnumerable<string> Caution(ValueList<PaperAudit> audits) =>
        audits.Any(audit => ClaimsFile.BuiltIn.Contains(audit.Paper.Id))
            ? ["Each finding is about our copy, which is machine-read: a fault may be the scan's and not the authors'."]
            : [];

    public static IEnumerable<(string Topic, string Text)> Lines(PaperAudit audit) =>
        new (string Topic, string Text)[]
        {
            ("Model", Model(audit)),
            (Counted(audit.Equations.DistinctBy(Number).Count(), "equation", "equations"), Equations(audit)),
            (Counted(audit.AllFigures.Sum(figure => figure.Printed.Count), "figure", "figures"), Figures(audit)),
            ("Unexpected", Departures(audit)),
        }.Where(line => line.Topic.Length > 0 && line.Text.Length > 0);

    /// <summary>
    /// The equation of the paper that a claim belongs to: 7 for eq-7 and eq-7b. Any other id stands for itself.
    /// </summary>
    public static string Number(Finding finding) =>
        finding.Id is ['e', 'q', '-', >= '0' and <= '9', ..]
            ? string.Concat(finding.Id[3..].TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.'))
            : finding.Id;

    /// <summary>All that is to be said of a claim besides its verdict.</summary>
    public static IEnumerable<string> Remarks(Finding finding) =>
        new[]
        {
            finding.Label.Note,
            finding.Explanation,
            finding.Label.Reading.Length > 0 ? $"Reading: {finding.Label.Reading}" : "",
            finding.Expected is { } expected && !finding.Passes
                ? $"The claims file records the verdict {Word(expected)}."
                : "",
        }.Where(remark => remark.Length > 0);

    public static string Heading(PrintedTable table) =>
        table.Label.About.Length > 0 ? $"{table.Label.Id}: {table.Label.About}" : table.Label.Id;

    public static string Setting(PrintedTable table) =>
        string.Join(
            ' ',
            new[]
            {
                $"Model {table.Model.Name}{(table.Assumed.Names.Any() ? $", assuming {table.Assumed}" : "")}.",
                table.Label.Reading.Length > 0 ? $"Reading: {table.Label.Reading}" : "",
                table.Label.Note,
            }.Where(sentence => sentence.Length > 0)
        );

    public static string HigherMoments(TableAudit table) =>
        table.HigherMoments.Count == 0
            ? ""
            : "Moments that the fit does not use: "
                + string.Join(
                    "; ",
                    table.HigherMoments.Select(moment =>
                        $"{moment.Name}, fitted {Numbers.Rounded(moment.Fitted, 7)}, observed "
                        + (moment.Observed is { } seen ? Numbers.Exact(seen) : "not printed")
                    )
                )
                + ".";

    /// <summary>The sentences on a group of figures, each said once, with the figures that it is about.</summary>
    public static IEnumerable<string> FigureRemarks(IEnumerable<FigureFinding> findings, Func<Finding, string> name) =>
        findings
            .SelectMany(finding =>
                finding
                    .Grounds.Append(finding.Label.Note)
                    .Concat(Remarks(finding).Except([finding.Label.Note, finding.Explanation]))
                    .Where(sentence => sentence.Length > 0)
                    .Select(sentence => (Name: name(finding), Sentence: sentence))
            )
            .GroupBy(remark => remark.Sentence, remark => remark.Name)
            .GroupBy(same => string.Join(", ", same), same => same.Key)
            .Select(about => $"{about.Key}: {string.Join(' ', about)}");

    private static string Model(PaperAudit audit) =>
        audit.CrossChecks.Count == 0 ? ""
        : !audit.CrossChecks.All(check => check.Agrees)
            ? "Its probabilities, exact inverse and simulation DISAGREE; see the details."
        : audit.CrossChecks.All(check => check.ExactError is not null)
            ? "Its probabilities, exact inverse and simulation agree."
        : "Its probabilities and simulation agree; no exact inverse is at hand.";

    private static string Counted(int count, string one, string many) =>
        count == 0 ? "" : $"{Numbers.Exact(count)} {(count == 1 ? one : many)}";

    private static string Sentence(params IEnumerable<string> parts) =>
        $"{Prose.List(parts.Where(part => part.Length > 0))}.";

    private static string Equations(PaperAudit audit)
    {
        ILookup<ClaimVerdict, string> numbers = audit
            .Equations.GroupBy(Number)
            .ToLookup(Worst, equation => equation.Key);
        string Listed(ClaimVerdict verdict, string one, string many, string remark = "") =>
            numbers.Contains(verdict)
                ? $"{Counted(numbers[verdict].Count(), one, many)} ({Cited(numbers[verdict])}{remark})"
                : "";
        string Also(Func<EquationFinding, bool> applies, string sentence) =>
            audit.Equations.Where(applies).Select(Number).Distinct().ToArray() is { Length: > 0 } some
                ? $" {sentence} {Cited(some)}."
                : "";
        bool areCorrected = audit.Equations.All(finding =>
            !finding.IsFault || finding.Correction?.Verdict == ClaimVerdict.Proved
        );
        return Sentence(
                Counted(numbers[ClaimVerdict.Proved].Count(), "holds", "hold"),
                Listed(ClaimVerdict.Approximate, "is approximate", "are approximate"),
                Counted(numbers[ClaimVerdict.Definition].Count(), "only defines", "only define"),
                Listed(ClaimVerdict.Illegible, "is illegible", "are illegible"),
                Listed(ClaimVerdict.Undecided, "is undecided", "are undecided"),
                Listed(ClaimVerdict.Refuted, "fails", "fail", areCorrected ? "; proved once corrected" : "")
            )
            + Also(
                finding => (finding.Condition ?? finding.Correction?.Condition) is not null,
                "A condition is left unsaid in"
            )
            + Also(finding => finding.IsExact, "What is called approximate is exact in");
    }

    private static string Cited(IEnumerable<string> numbers) =>
        (
            !numbers.All(number => char.IsAsciiDigit(number[0])) ? ""
            : numbers.Count() == 1 ? "eq "
            : "eqs "
        ) + string.Join(", ", numbers);

    /// <summary>An equation in several parts is as bad as its worst.</summary>
    private static ClaimVerdict Worst(IEnumerable<EquationFinding> parts) =>
        WorstFirst.First(verdict => parts.Any(part => (part.IsExact ? ClaimVerdict.Proved : part.Verdict) == verdict));

    private static string Figures(PaperAudit audit)
    {
        ILookup<ClaimVerdict, FigureFinding> figures = audit.AllFigures.ToLookup(figure => figure.Verdict);
        string Part(ClaimVerdict verdict, string one, string many) =>
            Counted(figures[verdict].Sum(figure => figure.Printed.Count), one, many);
        FigureFinding[] differing = [.. figures[ClaimVerdict.Differs]];
        int estimates = audit
            .Tables.SelectMany(table =>
                table.Table.Estimates.Select(estimate => $"{table.Table.Label.Id}-{estimate.Name}")
            )
            .Intersect(differing.Select(figure => figure.Id))
            .Count();
        string which =
            differing is [{ RecomputedText: not "" } only] ? $" ({only.PrintedText} for {only.RecomputedText})"
            : estimates > 0 ? $", among them {Counted(estimates, "estimate", "estimates")}"
            : "";
        return Sentence(
                Part(ClaimVerdict.Reproduced, "is reproduced", "are reproduced"),
                Part(ClaimVerdict.Unverifiable, "cannot be recomputed", "cannot be recomputed"),
                Part(ClaimVerdict.Differs, "differs", "differ") + which
            ) + Consequence(differing);
    }

    private static string Consequence(FigureFinding[] differing) =>
        differing.Any(figure => figure is { ConclusionChanges: true, RecomputedText: "" })
            ? " The stated method of estimation has no solution on the paper's data."
        : differing.Any(figure => figure.ConclusionChanges == true) ? " A test of fit comes out otherwise."
        : differing.Any(figure => figure.ConclusionChanges == false) ? " No test of fit changes."
        : "";

    private static string Departures(PaperAudit audit) =>
        string.Join(
            ' ',
            audit
                .Findings.Where(finding => finding.Expected is not null && !finding.Passes)
                .Select(finding =>
                    $"{finding.Id}: {Word(finding.Verdict)}, where the claims file records {Word(finding.Expected!.Value)}."
                )
        );
}
