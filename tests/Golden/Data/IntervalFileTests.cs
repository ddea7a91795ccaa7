using BirthModels.Data;

namespace BirthModels.Tests;

public class IntervalFileTests
{
    private static readonly Model Monthly = Catalogue.MitraBanerjeeNoWastage;

    [Theory]
    [InlineData("18-23", "18-23")]
    [InlineData("18 – 23", "18-23")]
    [InlineData("18—23 months", "18-23")]
    [InlineData("18 to 23", "18-23")]
    [InlineData("18-<24", "18-23")]
    [InlineData("[18,24)", "18-23")]
    [InlineData("(17,23]", "18-23")]
    [InlineData("17.5-23.4", "18-23")]
    [InlineData("<12", "0-11")]
    [InlineData("Under 12", "0-11")]
    [InlineData("≤12", "0-12")]
    [InlineData("60+", "60+")]
    [InlineData("60 or more", "60+")]
    [InlineData("60 months and over", "60+")]
    [InlineData(">=60", "60+")]
    [InlineData(">60", "61+")]
    [InlineData("2-3 years", "24-47")]
    [InlineData("1.5-1.9 years", "18-23")]
    [InlineData("5+ years", "60+")]
    [InlineData("18.5", "19")]
    [InlineData("2.5 years", "30")]
    [InlineData("731 days", "24")]
    public void Read_Class_GivesItsMonths(string written, string months) =>
        Assert.Equal($"{months}:7", Reading.Of($"months,women\n\"{written}\",7", Monthly).Shown());

    [Theory]
    [InlineData("interval\n18\n30\n31", null)]
    [InlineData("Birth interval (years)\n1,5\n2,5\n2,5417", null)]
    [InlineData("id,interval\n,(days)\n1,548\n2,913\n3,944", null)]
    [InlineData("year,prev.ivl,next.ivl\n1825,,1.500\n1826,1.5,2.498\n1829,2.498,2.546\n1829,2.498,", TimeUnit.Years)]
    [InlineData("gap\n78\n130\n135", TimeUnit.Weeks)]
    public void Read_AnyUnit_GivesTheSameMonths(string text, TimeUnit? unit) =>
        Assert.Equal("18:1 30:1 31:1", Reading.Of(text, Monthly, new() { Unit = unit }).Shown());

    [Theory]
    [InlineData("months,event\n30,1\n30,0")]
    [InlineData("months;event\n30;1,00\n30;0E+00")]
    [InlineData("months,censored\n30,FALSE\n30,TRUE")]
    [InlineData("months,status\n30,closed\n30,open")]
    public void Read_Censoring_StartsTheMonthAfter(string text) =>
        Assert.Equal("30:1 31+*:1", Reading.Of(text, Monthly).Shown());

    [Theory]
    [InlineData("interval\n2.546", "row 2", "--unit")]
    [InlineData("months,women\n12-18,5\n18-24,9", "row 2", "overlaps", "12-<18")]
    [InlineData("months,women\n23-18,5", "row 2", "'23-18'")]
    [InlineData("months,women\nJul-17,5\n18-23,9", "row 2", "spreadsheet")]
    [InlineData("months,event\n30,1\n30,2", "row 3", "'2'")]
    [InlineData("months\n30\n-9", "row 3", "negative")]
    [InlineData("months,births\n7-17,5\n18-23,9\n24+,4", "'births'", "--frequency-column")]
    public void Read_WrongOrAmbiguous_NamesThePlaceAndTheMend(string text, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Of(text, Monthly), phrases);

    [Fact]
    public void Read_Cycles_KeepsTheOpenClass()
    {
        SampleReading reading = SampleFile.Read(
            Repository.PathOf("examples/cycles-smokers.csv"),
            Catalogue.BetaGeometric
        );
        Assert.Equal(100, reading.Sample.Women);
        Assert.EndsWith("12:3 13+:7", reading.Shown(), StringComparison.Ordinal);
        Reading.IsRefused(() => Reading.Of("cycles\n1.18", Catalogue.BetaGeometric), "row 2", "whole number of cycles");
    }

    [Fact]
    public void Read_Skelleftea_KeepsEveryInterval()
    {
        Sample sample = SampleFile
            .Read(OutsideData.PathOf("skelleftea-intervals.csv"), Monthly, new() { Unit = TimeUnit.Years })
            .Sample;
        Assert.Equal(12_169, sample.Women);
        Assert.Equal(1854, sample.Observations.Where(seen => seen.IsCensored).Sum(seen => seen.Women));
    }

    // Two intervals end, in 1 + 8 + 11 months at risk, so p is 2/20.
    [Theory]
    [InlineData("event_observed", 1)]
    [InlineData("Event indicator", 1)]
    [InlineData("is_closed", 1)]
    [InlineData("uncensored", 1)]
    [InlineData("censored_flag", 0)]
    [InlineData("is right-censored", 0)]
    public void Fit_EndingsUnderALongerName_AreStillUsed(string heading, int ended)
    {
        string file = $"months,{heading}\n13,{ended}\n20,{ended}\n23,{1 - ended}\n";
        Births.Outcome fit = Births.Run("fit mitra-banerjee-no-wastage - m=12 --format json", file);
        Assert.Equal(0.1, (double)fit.Json["estimates"]!["p"]!["value"]!, 1e-7);
    }

    [Fact]
    public void Fit_ClassesInTwoColumns_AreNotTakenAtTheirUpperEnds() =>
        Births
            .Run("fit mitra-banerjee-no-wastage -", "months from,months to,women\n12,17,10\n18,23,40\n")
            .IsRefused("no column of intervals");
}
