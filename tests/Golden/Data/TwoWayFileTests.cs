using BirthModels.Data;

namespace BirthModels.Tests;

public class TwoWayFileTests
{
    private const string Rural = "0,0:179 0,1:99 0,2:65 0,3:16 1,0:11 1,1:20 1,2:3 1,3:3 2,0:3 2,1:5 2,3:1 3,1:1";

    // The layout of Srivastava & Bhattacharya's (2011) table: under each observed row stand two of expected figures.
    private const string Printed = """
        Table: observed and expected women aged 40-45

        Births:	Births: children surviving more than a year						Total
        Children dying within a year		0	1	2	3	4	Total
        0	O	179	99	65	16	0	359
        	A1	179.00	99.11	65.94	12.31	0.24	355.60
        	A2	179.00	99.79	67.76	11.60	0.20	355.35
        1	0	11	20	3	3		37
        	A1	15.14	22.61	8.19	0.41		46.35
        2	0	3	5	0	1		9
        	A1	1.94	1.73	0.20	0.00		3.87
        3	0	0	1				1
        	A1	0.12	0.06				0.18
        Total	0	193	125	68	20	0
        	A1	196.20	123.51	73.33	12.72	0.24	406

        Note: A1 and A2 are expected under two models, with 3 and 4 d.f.
        """;

    [Theory]
    [InlineData(Printed)]
    [InlineData("died\\survived,0,1,2,3\n0,179,99,65,16\n1,11,20,3,3\n2,3,5,-,1\n3,,1")]
    [InlineData(
        "survived / died;0;1;2;3;All\n0;179;11;3;0;193\n1;99;20;5;1;125\n2;65;3;;;68\n3;16;3;1;;20\n"
            + "All;359;37;9;1;406"
    )]
    [InlineData("survived,0,1,2,3\n0,179,11,3,0\n1,99,20,5,1\n2,65,3,0,0\n3,16,3,1,0")]
    [InlineData(
        ",,survived,,\ndied,X0,X1,X2,X3\n0,179,99,65,16\nExpected,170.5,99,65,16\n1,11,20,3,3\n2,3,5,0,1\n"
            + "3,0,1,0,0"
    )]
    [InlineData(
        "    survived\ndied   0   1   2   3\n   0 179  99  65  16\n   1  11  20   3   3\n   2   3   5   0   1\n"
            + "   3   0   1   0   0"
    )]
    [InlineData(
        "survived    0   1   2   3\ndied\n0         179  99  65  16\n1          11  20   3   3\n"
            + "2           3   5   0   1\n3           0   1   0   0"
    )]
    public void Read_TwoWayTable_GivesTheLongTable(string text)
    {
        SampleReading reading = Reading.Of(text, Catalogue.Singh1978);
        Assert.Equal(Rural, reading.Shown());
        Assert.Equal(["died", "survived"], reading.Sample.Counts);
    }

    [Theory]
    [InlineData("rural-1978-40-45.csv")]
    [InlineData("rural-1978-two-way.csv")]
    public void Read_Examples_GiveBothCountsToAnyModel(string name)
    {
        Assert.Equal(Rural, SampleFile.Read(Repository.PathOf($"examples/{name}"), Catalogue.Singh1978).Shown());
        Assert.Equal(Rural, SampleFile.Read(Repository.PathOf($"examples/{name}"), Catalogue.SinghYadava1977).Shown());
    }

    [Fact]
    public void Read_LongTable_MatchesCountsByName()
    {
        Assert.Equal(
            "0,1:2 1,2:5",
            Reading.Of("place,Surviving children,Infant deaths,n\nA,1,0,2\nA,2,1,5", Catalogue.Singh1978).Shown()
        );
        Assert.Equal(
            "0,1:2 1,2:5",
            Reading.Of("place,died,survived,women\n,0,1,2\n,1,2,5", Catalogue.Singh1978).Shown()
        );
        Assert.Equal(["births"], Reading.Of("births,women\n0,2\n1,5", Catalogue.Singh1978).Sample.Counts);
    }

    [Fact]
    public void Read_OtherCountsThanTheModels_AreNotTakenForThem()
    {
        ProcessModel model = new("m", Start.Marriage, "m", [new("h1", "loss", "losses"), new("h2", Count: "births")]);
        Assert.Equal("1,2:5", Reading.Of("births,losses,women\n2,1,5", model).Shown());
        Reading.IsRefused(() => Reading.Of("births,women\n2,5", model), "losses and births");
        Reading.IsRefused(() => Reading.Of("died,survived,women\n2,1,5", model), "losses and births");
    }

    [Fact]
    public void Read_ExpectedRows_AreNamedInTheNotes() =>
        Reading.Of(Printed, Catalogue.Singh1978).Says("expected frequencies: 6 rows (the first is row 6)");

    [Theory]
    [InlineData("\t37", "\t38", "row 8", "38", "37")]
    [InlineData("\t125", "\t126", "row 14", "126", "125")]
    [InlineData("2\t0\t3", "1\t0\t3", "row 10", "row 8")]
    [InlineData("2\t0\t3", "two\t0\t3", "row 10", "'two'")]
    public void Read_SlipInTheTable_NamesItsRow(string right, string wrong, params string[] phrases) =>
        Reading.IsRefused(
            () => Reading.Of(Printed.Replace(right, wrong, StringComparison.Ordinal), Catalogue.Singh1978),
            phrases
        );

    [Fact]
    public void Read_UnnamedSides_AreNotGuessed()
    {
        const string Bare = ",0,1\n0,5,6\n1,7,8";
        Reading.IsRefused(() => Reading.Of(Bare, Catalogue.Singh1978), "--count-column died,survived");
        Reading.IsRefused(() => Reading.Of("births,0,1\n0,5,6\n1,7,8"), "groups of women");
        Assert.Equal(
            "0,0:5 0,1:7 1,0:6 1,1:8",
            Reading.Of(Bare, Catalogue.Singh1978, new() { Counts = ["survived", "died"] }).Shown()
        );
    }
}
