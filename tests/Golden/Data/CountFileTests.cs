using System.Text;
using BirthModels.Data;

namespace BirthModels.Tests;

public class CountFileTests
{
    [Theory]
    [InlineData("births,women\n0,22\n1,1058\n2,174\n")]
    [InlineData("\uFEFF\"WOMEN\" , \"Births\"\r\n22,0\r\n\r\n1058,1\r\n174,2")]
    [InlineData("births\twomen\r0\t22\r1\t1058\r2\t174\r")]
    [InlineData("sep=;\nchildren;frequency\n0;22,0\n1;1.058,0\n2;174,0\n;\n")]
    [InlineData("births;women\n0;22\n1;1\u00A0058\n2;174\nTotal;1 254")]
    [InlineData("births,women\n0,22\n1,\"1,058\"\n2,174\nTotal,\"1,254\"")]
    [InlineData(
        "Table 1. Births, 1969-70; women aged 25-30\n\n"
            + "No. of live births in 7 years,Observed number of women,Expected number of women\n0,22,22.0\n"
            + "1,1058,1063.7\n2,174,171.7\nTotal,1254,1257.4\nSource: a survey\nChi-square,3.3"
    )]
    [InlineData("Survey,Varanasi\nWomen,1254\nbirths,n,%\n(1),(2),(3)\n0,22,1.8\n1,1058,84.4\n2,174,13.9\n,1254,100")]
    [InlineData("Number of births\n# of births,# of women\nAll,1254\nnone,22\n# checked twice\n1 birth,1058\n2.0,174")]
    [InlineData("| Number of births | Women |\n|---|--:|\n| 0 | 22 |\n| 1 | 1058 |\n| 2 | 174 |\n| Total | 1254 |")]
    [InlineData("number of births  women\n               0     22\n               1  1,058\n               2    174.0")]
    [InlineData("\"births\" \"women\"\n\"1\" 0 22\n\"2\" 1 1058\n\"3\" 2 174")]
    [InlineData("  births women\n1      0    22\n2      1  1058\n3      2   174")]
    [InlineData(",note,births,freq\n0,\"a; b\nc\",0,22\n1,\"5'6\"\"\",1,1058\n2,,2,174")]
    [InlineData("region,births,women\nNorth,0,22\nNorth,1,1058\nNorth,2,174\nTotal,3,1254")]
    [InlineData("Table 2\nBirths,0,1,2,Total\nObserved,22,1058,174,1254\nExpected,22.0,1060.5,171.5,1254")]
    [InlineData("births,women\n0,22\n1,1000\n2,174\n1,58")]
    [InlineData(
        "{\"cells\": [{\"at\": [0], \"women\": 22}, {\"at\": [1], \"women\": 1058}, {\"at\": [2], \"women\": 174}]}"
    )]
    public void Read_TableAsPeopleHaveIt_GivesTheCleanResult(string text) =>
        Assert.Equal("0:22 1:1058 2:174", Reading.Of(text).Shown());

    [Theory]
    [InlineData("births\n2\n0\n2\n5+\n")]
    [InlineData("2\n0\n2\n5 or more\n")]
    [InlineData("id,age,Children ever born\n1,25,2\n2,31,0\n3,28,2\n4,40,>=5")]
    [InlineData("woman;parity;births;height\nA;3;2;1,5\nB;1;0;1,6\nC;2;2;1,7\nD;9;>4;1,5")]
    public void Read_OneRowAWoman_CountsThem(string text) => Assert.Equal("2:2 0:1 5+:1", Reading.Of(text).Shown());

    [Theory]
    [InlineData("births,women\n0,22\n1.18,58", "row 3", "'1.18' is not a whole number")]
    [InlineData("births,women\n0,22\n-1,58", "row 3", "negative")]
    [InlineData("births,women\n0,22\n1,-58", "row 3", "negative")]
    [InlineData("births,women\n0,22\n1,\n2,5", "row 3", "blank")]
    [InlineData("births,women\n0,22\n,7\n2,5", "row 3", "blank")]
    [InlineData("births,women\n0,22\n1,Infinity", "row 3", "not a number")]
    [InlineData("births,women\n0,22\n1e300,1", "row 3", "too large")]
    [InlineData("births,women\n0,22\ntwo,58", "row 3", "'two'")]
    [InlineData("1.18\n2\n3", "row 1", "'1.18'")]
    [InlineData("births\n0\n1\nthree", "row 4", "'three'")]
    [InlineData("births,women\n0,22\n\n1,58\nTotal,81", "row 5", "81", "80")]
    [InlineData("births,women\nTotal,81\n0,22\n1,58", "row 2", "81", "80")]
    [InlineData("id,births\n1,2\n2,2\n3,4\nTotal,9", "row 5", "9", "8")]
    [InlineData("births,women\n0,22\n1,1,058", "row 3", "3 cells")]
    [InlineData("births;women\n0;22\n1;1.058", "row 3", "1.058", "1058", "--decimal")]
    [InlineData("births;women\n0;22\n1;1,058", "row 3", "--decimal")]
    [InlineData("births\twomen\n0\t22\n1\t1,058", "row 3", "--decimal")]
    [InlineData("births;women\n0;22,5\n1;58.5", "row 3", "decimal comma")]
    [InlineData("births,children,women\n0,0,22", "'births'", "'children'", "--count-column")]
    [InlineData("births,women,observed\n0,22,21", "'women'", "'observed'", "--frequency-column")]
    [InlineData("region,births,women\nN,0,22\nN,1,58\nS,0,9", "row 4", "row 2", "'region'", "--where 'region=S'")]
    [InlineData("births,mujeres\n0,22\n1,58\n2,174", "'mujeres'", "--frequency-column")]
    [InlineData("no,births\n1,2\n2,0\n3,2\n4,1", "serial number", "--frequency-column none")]
    [InlineData("births,women\n0,22\n1+,58\n2,174", "row 3", "overlaps")]
    [InlineData("births,women,note\n0,22,5' 6\"\n1,58,\n2,174,", "row 2", "quote")]
    [InlineData("births,women\n0,22\nRural women\n1,58", "row 3", "between rows")]
    [InlineData("0,22\n1,58\n2,174", "no header")]
    [InlineData("a,b\n0,22", "no column of births", "'a', 'b'")]
    [InlineData("births,women\n", "no women")]
    [InlineData("months,women\n12,3", "no column of births")]
    public void Read_WrongOrAmbiguous_NamesThePlaceAndTheMend(string text, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Of(text), phrases);

    [Fact]
    public void Read_TheMendsThatMessagesName_Work()
    {
        const string Split = "region,births,women\nN,0,22\nN,1,58\nS,0,9";
        Assert.Equal("0:9", Reading.Of(Split, columns: new() { Where = ["Region=s"] }).Shown());
        Assert.Equal("0:31 1:58", Reading.Of(Split, columns: new() { AddsGroups = true }).Shown());
        Assert.Equal(
            "0:22 1:1058",
            Reading.Of("births;women\n0;22\n1;1.058", columns: new() { DecimalMark = DecimalMark.Comma }).Shown()
        );
        Assert.Equal(
            "0:22 1:1.058",
            Reading.Of("births;women\n0;22\n1;1.058", columns: new() { DecimalMark = DecimalMark.Point }).Shown()
        );
        Assert.Equal("0:22 1:58", Reading.Of("0,22\n1,58", columns: new() { Counts = ["1"], Frequency = "2" }).Shown());
        Assert.Equal(
            "0:22 1:58",
            Reading
                .Of("Título\nhijos,mujeres\n0,22\n1,58", columns: new() { Counts = ["hijos"], Frequency = "mujeres" })
                .Shown()
        );
        Assert.Equal("2:2 0:1", Reading.Of("no,births\n1,2\n2,0\n3,2", columns: new() { Frequency = "none" }).Shown());
    }

    [Fact]
    public void Read_RoundedFractions_MeetTheirTotal() =>
        Assert.Equal("0:33.3 1:33.3 2:33.3", Reading.Of("births,women\n0,33.3\n1,33.3\n2,33.3\nTotal,100").Shown());

    [Fact]
    public void Read_RowsLeftOut_AreCountedInTheNotes()
    {
        SampleReading reading = Reading.Of("id,births\n1,2\n2,NA\n3,\n4,2");
        Assert.Equal("2:2", reading.Shown());
        reading.Says("births from column 'births', one to a row");
        reading.Says("missing value in column 'births': 2 rows (the first is row 3)");
        Reading.Of("births\n2\n\n1\n").Says("empty: row 3");
    }

    [Fact]
    public void Read_Workbook_TakesTheSheetWithTheTable()
    {
        byte[] book = Reading.Workbook(
            ("About", "Made in 1970"),
            ("Urban", "Title\n\n,births,women\n,0,22.125\n,5+,3\n,Total,25.125"),
            ("Rural", "births\n4")
        );
        Assert.Equal("0:22.125 5+:3", Reading.Of(book).Shown());
        Reading.Of(book).Says("sheet 'Urban'");
        Assert.Equal("4:1", Reading.Of(book, columns: new() { Sheet = "rural" }).Shown());
        Reading.IsRefused(() => Reading.Of(book, columns: new() { Sheet = "Town" }), "'About', 'Urban', 'Rural'");
        Reading.IsRefused(() => Reading.Of(book[..^40]), "cut off");
        Reading.IsRefused(
            () => Reading.Of(Reading.Workbook(("S", "births,women\n0,'2.200\n1,580"))),
            "row 2",
            "--decimal"
        );
    }

    [Fact]
    public void Read_BeyondTheRowsThatAreStudied_KeepsEveryRowAndItsNumber()
    {
        StringBuilder text = new("id,births\n");
        for (int id = 0; id < 60_000; id++)
            text.Append(id).Append(',').Append(id % 3).Append('\n');
        Assert.Equal("0:20000 1:20000 2:20000", Reading.Of(text.ToString()).Shown());
        Reading.IsRefused(() => Reading.Of(text + "60000,1.18"), "row 60002");
    }

    [Fact]
    public void Read_ColumnsOfEachWoman_KeepsThemRowByRow()
    {
        const string Text =
            "births;T;w;psu;zone;school;code\n2;7;0,5;a;South;3;10\n1;NA;1;a;North;0;9\n"
            + "0;5,5;2;b;North;1,5;9\n3;7;1;a;east;0;10";
        WomanRows rows = Reading
            .Of(
                Text,
                columns: new()
                {
                    SeeksWindow = true,
                    Weight = "w",
                    Cluster = "PSU",
                    Covariates = ["zone", "school", "code"],
                    Categorical = ["code"],
                    References = ["zone=south"],
                }
            )
            .Sample.Rows!;
        Assert.Equal([2L, 4, 5], rows.Sources);
        Assert.Equal([7, 5.5, 7], rows.Windows);
        Assert.Equal([0.5, 2, 1], rows.Weights);
        Assert.Equal([0, 1, 0], rows.Clusters);
        Assert.Equal(1, rows.MissingRows);
        Assert.Equal(
            [
                new CategoricalCovariate("zone", ["South", "east", "North"], [0, 2, 1]),
                new NumericCovariate("school", [3, 1.5, 0]),
                new CategoricalCovariate("code", ["9", "10"], [1, 0, 1]),
            ],
            rows.Covariates
        );
    }

    [Fact]
    public void Read_TypoInANumericCovariate_DoesNotMakeItCategorical() =>
        Reading.IsRefused(
            () => Reading.Of("births,age\n1,25\n2,3O", columns: new() { Covariates = ["age"] }),
            "row 3",
            "'3O'",
            "--categorical"
        );

    [Theory]
    [InlineData("singh-1968 lambda=0.6 h=1 alpha=0.9 T=7")]
    [InlineData("singh-1978 m=0.6 theta=0.8 h1=1 h2=1.5 a1=0.9 T=6")]
    [InlineData("mitra-banerjee-control delay=2 v=100 p=0.3")]
    [InlineData("beta-geometric a=0.1 b=3")]
    public void Read_WhatSimulateWrites_IsTheSameInEveryFormat(string model)
    {
        string[] shown =
        [
            .. "csv text json"
                .Split(' ')
                .Select(format =>
                {
                    SampleReading reading = Reading.Of(
                        Births.Run($"simulate {model} --women 500 --format {format}").Output,
                        Catalogue.Find(model.Split(' ')[0])
                    );
                    Assert.Equal(500, reading.Sample.Women);
                    return reading.Shown();
                }),
        ];
        Assert.Single(shown.Distinct());
    }
}
