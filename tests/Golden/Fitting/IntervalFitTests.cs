using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>Without wastage the wait is geometric, so p is the births over the months at risk.</summary>
public class IntervalFitTests
{
    private const string Months = "months,women\n15,10\n18,20\n24,30\n36,25\n60,15\n";

    [Fact]
    public void Fit_WholeMonths_HaveAProfileIntervalAndNoError()
    {
        JsonNode fit = Fits.Of("mitra-banerjee-no-wastage -", Months);
        Assert.Equal((14, 14, 14), (fit.Figure("m"), fit.Figure("m", "low"), fit.Figure("m", "high")));
        Assert.Null(fit.Estimate("m")["se"]);
        Close.Relative(1 / (30.3 - 14), fit.Figure("p"), 1e-7);
    }

    [Fact]
    public void Fit_FewIntervals_LetTheRestBeShorter()
    {
        // The profile is n ln p + n (1/p − 1) ln(1 − p) with 1/p = 30 − m.
        JsonNode fit = Fits.Of("mitra-banerjee-no-wastage -", "months,women\n19,2\n41,2\n");
        double Profile(double m) => 4 * (Math.Log(1 / (30 - m)) + ((29 - m) * Math.Log(1 - (1 / (30 - m)))));
        Assert.Equal(Enumerable.Range(0, 19).First(m => Profile(18) - Profile(m) <= 1.9207294), fit.Figure("m", "low"));
    }

    [Fact]
    public void Fit_Censored_CountsTheirMonthsAtRisk()
    {
        JsonNode fit = Fits.Of(
            "mitra-banerjee-no-wastage - m=10 --event-column event",
            "months,event,women\n12,1,30\n20,1,30\n15,0,40\n"
        );
        Close.Relative(60.0 / ((30 * 2) + (30 * 10) + (40 * 5)), fit.Figure("p"), 1e-7);
        // Kaplan and Meier: 30 end at 12 months, and the other 70 all end at 20.
        Assert.Equal(
            [30, 70],
            fit.Column("observed").Where(women => women > 1e-9).Select(women => Math.Round(women, 9))
        );
        Close.Relative(100, fit.Column("expected").Sum(), 1e-10);
    }

    [Fact]
    public void Fit_GroupedAndOpenClasses_UseTheirWholeWidth()
    {
        // Each class of six months is left with chance 1/2.
        JsonNode fit = Fits.Of(
            "mitra-banerjee-no-wastage - m=11",
            "months,women\n12-17,400\n18-23,200\n24-29,100\n30+,100\n"
        );
        Close.Relative(1 - Math.Pow(0.5, 1.0 / 6), fit.Figure("p"), 1e-7);
        Close.Absolute(0, (double)fit["chiSquare"]!["value"]!, 1e-9);
        Assert.Equal(2, (int)fit["chiSquare"]!["df"]!);
    }

    [Fact]
    public void Fit_AbsurdlyShortInterval_WarnsAndOffersTruncation()
    {
        Births.Outcome pinned = Births.Run("fit mitra-banerjee-no-wastage -", $"{Months}2,1\n").HasStatus(0);
        Assert.Contains("the shortest is 2 (row 7)", pinned.Notes, StringComparison.Ordinal);
        Assert.Contains("--shortest 9", pinned.Notes, StringComparison.Ordinal);

        JsonNode mended = Fits.Of("mitra-banerjee-no-wastage - --shortest 9", $"{Months}2,1\n");
        Assert.Equal(14, mended.Figure("m"));
        Assert.Equal(["leftOut"], mended.Warnings());
    }

    [Fact]
    public void Fit_TruncatedBeyondTheRest_IsConditionalAndLosesTheRest()
    {
        JsonNode fit = Fits.Of("mitra-banerjee-no-wastage - --shortest 24", Months);
        Close.Relative(70.0 / ((30 * 1) + (25 * 13) + (15 * 37)), fit.Figure("p"), 1e-7);
        Assert.Equal(("notIdentified", 23), ((string)fit.Estimate("m")["status"]!, fit.Figure("m", "high")));
    }

    [Theory]
    [InlineData("years", 1 / 12.0)]
    [InlineData("days", 30.4375)]
    public void Fit_OtherUnit_GivesTheFitInMonths(string unit, double perMonth)
    {
        string data =
            "interval,women\n"
            + string.Concat(
                ((int[])[15, 18, 24, 36, 60]).Zip([10, 20, 30, 25, 15], (months, women) =>
                    $"{Numbers.Exact(months * perMonth)},{women}\n"
                )
            );
        Assert.Equal(
            Fits.Of("mitra-banerjee-no-wastage -", Months)["estimates"]!.ToJsonString(),
            Fits.Of($"mitra-banerjee-no-wastage - --unit {unit}", data)["estimates"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("m=20", "15 (row 2) and 18 (row 3)", "Change m")]
    [InlineData("--shortest 100", "No interval is 100 or longer", "Lower")]
    public void Fit_ImpossibleIntervals_NameTheRowsAndTheMend(string arguments, string cause, string mend) =>
        Births.Run($"fit mitra-banerjee-no-wastage - {arguments}", Months).IsRefused(cause, mend);

    [Fact]
    public void Moments_OpenClass_AreRefused() =>
        Births
            .Run("fit mitra-banerjee-no-wastage - --method moments", $"{Months}72+,4\n")
            .IsRefused("72+ (row 7)", "--method ml");
}
