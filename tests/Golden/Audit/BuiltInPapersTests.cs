using System.Text.Json.Nodes;
using BirthModels.Cli;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>The audit of the built-in papers takes seconds, so the tests share one.</summary>
public sealed class BuiltInAudits
{
    internal ValueList<PaperAudit> All { get; } = PaperAudit.Of([.. ClaimsFile.BuiltIn.Select(ClaimsFile.Read)]);

    internal PaperAudit this[string id] => All.Single(audit => audit.Paper.Id == id);
}

public class BuiltInPapersTests(BuiltInAudits audits) : IClassFixture<BuiltInAudits>
{
    private const string SinghSingh = "singh-singh-1980",
        Mitra = "mitra-banerjee",
        Extended = "singh-yadava-extended";
    private const string Srivastava = "srivastava-bhattacharya-2011",
        YadavaRai = "yadava-rai";

    [Fact]
    public void Of_BuiltInPapers_MeetsEveryRecordedVerdict()
    {
        Assert.Empty(
            audits.All.SelectMany(audit =>
                audit.Findings.Where(finding => !finding.Passes).Select(finding => $"{audit.Paper.Id} {finding.Id}")
            )
        );
        Assert.Equal(ExitStatus.Done, VerifyCommand.Report(audits.All, AuditView.All).Status);
    }

    [Theory]
    [InlineData(SinghSingh, 29, "25 26")]
    [InlineData(Mitra, 42, "9 14")]
    [InlineData(Srivastava, 14, "1 7 10 13 14")]
    [InlineData(Extended, 14, "4")]
    [InlineData(YadavaRai, 26, "6 16 17 22 23 25")]
    public void Equations_EachPaper_AreAllDecided(string paper, int numbered, string faulty)
    {
        ValueList<EquationFinding> equations = audits[paper].Equations;

        Assert.All(Enumerable.Range(1, numbered), number =>
            Assert.NotEqual(ClaimVerdict.Undecided, audits[paper][$"eq-{number}"].Verdict)
        );
        Assert.Equal(numbered, equations.DistinctBy(AuditSummary.Number).Count());
        Assert.Equal(
            faulty.Split(' '),
            equations.Where(finding => finding.IsFault).Select(AuditSummary.Number).Distinct()
        );
        Assert.All(equations.Where(finding => finding.IsFault), finding =>
            Assert.Equal(ClaimVerdict.Proved, audits[paper][$"{finding.Id}-corrected"].Verdict)
        );
    }

    [Fact]
    public void Equations_WithAnUnstatedCondition_NeedIt() =>
        Assert.All(
            audits
                .All.SelectMany(audit => audit.Equations)
                .SelectMany(PaperAudit.WithCorrection)
                .Where(finding => finding is { Verdict: ClaimVerdict.Proved, Equation.Unstated: not null }),
            finding => Assert.Contains("Without that, it", finding.Explanation)
        );

    [Fact]
    public void Equation10_PiecesOutOfOrder_NeedsTheRestsWithinAFactorOfTwo()
    {
        var finding = (EquationFinding)audits[Srivastava]["eq-10"];
        Dictionary<string, Rational> at = finding.WithoutCondition!.At.ToDictionary();

        Assert.Equal(ClaimVerdict.Proved, finding.Verdict);
        Assert.True(at["h2"].ToDouble() > 2 * at["h1"].ToDouble());
    }

    [Fact]
    public void Approximation_OfTheEquilibriumMean_IsExact() =>
        Assert.True(((EquationFinding)audits[SinghSingh]["eq-10"]).IsExact);

    [Fact]
    public void Approximation_OfTheZeroCell_HasTheErrorOfItsClosedForms()
    {
        const double M = 0.6471;
        static double Zero(double h) => Math.Exp(-M * (7 - h)) / (1 + (M * h));
        (double one, double other) = (0.4 / (1 + M), 0.6 / (1 + (1.75 * M)));

        MeasuredError error = ((EquationFinding)audits[Extended]["eq-12b"]).Errors[0];

        Close.Relative((0.4 * Zero(1)) + (0.6 * Zero(1.75)), error.Left, 1e-12);
        Close.Relative(Zero((one + (1.75 * other)) / (one + other)), error.Right, 1e-12);
    }

    // Computed independently, in SciPy and mpmath.
    [Theory]
    [InlineData(SinghSingh, "table-1-lambda", 0.7281716, 1e-7, true)]
    [InlineData(SinghSingh, "table-1-alpha", 0.9645280, 1e-7, true)]
    [InlineData(Extended, "table-1-m", 0.6470658, 1e-7, true)]
    [InlineData(Extended, "table-1-alpha", 0.9595930, 1e-7, true)]
    [InlineData(Extended, "table-1-trial-rate", 0.6702616, 1e-7, false)]
    [InlineData(Srivastava, "table-1-singh-1978-m", 0.3798058, 1e-7, false)]
    [InlineData(Srivastava, "table-1-singh-1978-a1", 0.6313437, 1e-7, false)]
    [InlineData(Srivastava, "table-1-cell-0-2", 64.94, 0.005, false)]
    [InlineData(Srivastava, "table-1-singh-1978-cell-0-1", 96.791, 0.001, false)]
    [InlineData(Srivastava, "table-1-singh-1978-cell-1-0", 14.855, 0.001, false)]
    [InlineData(Srivastava, "table-1-fecund-at-end", 46.079, 1e-9, false)]
    [InlineData(Mitra, "table-1-first-p", 0.0523494, 1e-7, true)]
    [InlineData(Mitra, "table-1-first-m", 16.99758, 1e-5, true)]
    [InlineData(Mitra, "table-2-first-p", 0.0644092, 1e-7, true)]
    [InlineData(Mitra, "table-2-first-delay", 24.67426, 1e-5, true)]
    [InlineData(Mitra, "table-2-first-v", 196.9770, 1e-4, true)]
    [InlineData(Mitra, "table-2-second-v", 346.3693, 1e-4, false)]
    [InlineData(Mitra, "table-2-third-delay", 30.71430, 1e-5, true)]
    public void Figure_Recomputed_MeetsTheReference(
        string paper,
        string id,
        double expected,
        double tolerance,
        bool isReproduced
    )
    {
        var finding = (FigureFinding)audits[paper][id];

        Close.Absolute(expected, finding.Recomputed!.Value, tolerance);
        Assert.Equal(isReproduced ? ClaimVerdict.Reproduced : ClaimVerdict.Differs, finding.Verdict);
    }

    [Theory]
    [InlineData(SinghSingh, new[] { 22.0, 63.7, 171.7, 132.0, 35.4, 6.2 })]
    [InlineData(Extended, new[] { 23.0, 59.3, 167.2, 132.1, 36.0, 6.4 })]
    public void Expected_VaranasiTables_AreThePapersToTheLastDigit(string paper, double[] printed) =>
        Assert.Equal(printed, audits[paper].Tables.Single().Expected.Select(women => Math.Round(women, 1)));

    [Fact]
    public void Estimates_Of2011_HaveNoSolution() => Assert.All(["m", "a1", "a2"], name =>
        {
            var finding = (FigureFinding)audits[Srivastava][$"table-1-{name}"];
            Assert.Equal((ClaimVerdict.Differs, true), (finding.Verdict, finding.ConclusionChanges));
            Assert.Contains("no solution", finding.Explanation);
        });

    [Fact]
    public void HigherMoments_NoWastageOnUnitedStatesIntervals_OvershootTheThird()
    {
        // A geometric wait of mean x has the variance x (x − 1), and the third moment 2x − 1 times that.
        MomentCheck third = audits[Mitra]
            .Tables.Single(table => table.Table.Label.Id == "table-2-no-wastage")
            .HigherMoments[0];

        Close.Relative(422.5 * Math.Sqrt(1 + (4 * 422.5)), third.Fitted, 1e-10);
        Assert.Equal(6777.3, third.Observed);
    }

    [Fact]
    public void CrossChecks_EveryPaper_HasAllThreeReadings() => Assert.All(audits.All, audit =>
        {
            Assert.NotEmpty(audit.CrossChecks);
            Assert.All(audit.CrossChecks, check =>
                Assert.True(check is { Agrees: true, ExactError: not null }, check.Explanation)
            );
        });

    [Fact]
    public void Json_EveryClaim_IsNamedAfterThePapersNumbering()
    {
        JsonArray papers = AuditData.Json(audits.All)["papers"]!.AsArray();

        Assert.Equal(
            [Mitra, SinghSingh, Extended, Srivastava, YadavaRai],
            papers.Select(paper => (string?)paper!["id"])
        );
        Assert.All(papers.SelectMany(paper => paper!["claims"]!.AsArray()), claim =>
            Assert.Matches(@"^(eq|table)-\d", (string?)claim!["id"])
        );
    }

    [Fact]
    public void Errata_InTheDocs_IsWhatTheToolWrites()
    {
        using StringWriter written = new() { NewLine = "\n" };
        VerifyCommand.Report(audits.All, AuditView.Errata).Text(written);

        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/errata.md")) == written.ToString(),
            "Bring it up to date with: births verify --show errata > docs/errata.md"
        );
    }

    [Fact]
    public void Page_EveryRefutedClaim_HasItsFaultMarked()
    {
        string[] refuted =
        [
            .. AuditPage
                .Of(audits.All)
                .Split("<article ")
                .Where(entry => entry.StartsWith("class=\"claim bad\"", StringComparison.Ordinal)),
        ];

        Assert.Equal(audits.All.Sum(audit => audit.Equations.Count(finding => finding.IsFault)), refuted.Length);
        Assert.All(refuted, entry => Assert.Contains("class=\"fault\"", entry.Split("class=\"correction\"")[0]));
    }
}
