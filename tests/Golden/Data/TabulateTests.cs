using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>
/// Made-up women who stand on the edges of the rules. Every expected table follows from these rows by counting.
/// </summary>
public class TabulateTests
{
    // The interview is in month 1400, so a window of 24 months runs from 1376 to 1399.
    // a: births in the month of interview and in the window's first month. b: twins, the first of whom died at 11
    // months.
    // c: childless, married as the window opens. d: married a month later. e: widowed. f: too old.
    private const string Survey = """
        caseid,v005,v008,v012,v021,v022,v025,v501,v509,b0_01,b0_02,b0_03,b3_01,b3_02,b3_03,b5_01,b5_02,b5_03,b7_01,b7_02,b7_03
        a,500000,1400,25,1,1,1,1,1330,0,0,0,1400,1376,1350,1,0,1,,12,
        b,1250000,1400,29,1,1,2,2,1364,2,1,0,1387,1387,1375,1,0,1,,11,
        c,2000000,1400,27,2,1,2,1,1376,,,,,,,,,,,,
        d,1000000,1400,27,2,1,1,1,1377,0,,,1399,,,1,,,,,
        e,1000000,1400,27,3,2,1,3,1300,0,,,1290,,,1,,,,,
        f,1000000,1400,30,3,2,1,1,1300,,,,,,,,,,,,
        """;

    private const string Named =
        "--id-column mother --interview-column seen --union-column wed --born-column born --age 25-29 --window 24";

    [Theory]
    [InlineData("--window 24 --age 25-29", "births,women 0,1 1,2")]
    [InlineData("--window 24 --age 25-29 --weighted", "births,women 0,2 1,1.75")]
    [InlineData("--window 24 --age 25-29 --twins each", "births,women 0,1 1,1 2,1")]
    [InlineData("--window 24 --age 25-29 --all-women", "births,women 0,2 1,3")]
    [InlineData("--window 24 --age 25-29 --by-survival", "died,survived,women 0,1,1 1,1,1")]
    [InlineData("--window 24 --by v025", "v025,births,women 1,0,1 1,1,1 2,0,1 2,1,1")]
    [InlineData("--window 24 --by age_group --where v025=1", "age_group,births,women 25-29,1,1 30-34,0,1")]
    [InlineData("--since-marriage --age 27-29", "births,T,T_months,women 1,1.9166666666666667,23,1 0,2,24,1 2,3,36,1")]
    [InlineData("--since-marriage --gestation 12 --age 29", "births,T,T_months,women 1,2,24,1")]
    [InlineData("--since-marriage --window 24", "births,women 0,2 1,1 2,1")]
    [InlineData("--window 24 --age 25-26 --keep v025", "id,births,weight,cluster,stratum,v025 a,1,0.5,1,1,1")]
    [InlineData("--intervals closed --by order", "order,months,intervals 2,12,1 2,26,1 3,24,1")]
    [InlineData(
        "--intervals closed --window 14 --twins each --by order",
        "order,months,intervals 2,12,1 3,12,1 3,24,1"
    )]
    [InlineData("--intervals closed --window 13", "months,intervals 24,1")]
    [InlineData("--intervals open", "months,event,intervals 0,0,1 1,0,1 13,0,1 110,0,1")]
    [InlineData("--intervals all --window 25 --order 3+", "months,event,intervals 24,1,1 0,0,1 13,0,1")]
    [InlineData("--intervals all --order 1", "months,event,intervals 11,1,1 20,1,1 22,1,1 24,0,1 100,0,1")]
    [InlineData("--intervals closed --classes 0-23,24+ --weighted --age 25", "months,intervals,percent 24+,1,100")]
    public void Tabulate_AppliesItsRules(string options, string expected) =>
        Assert.Equal(expected, Csv(options, Survey));

    [Fact]
    public void Tabulate_AccountsForEveryWoman()
    {
        Births.Outcome run = Births.Run(
            "tabulate - --window 24 --age 25-29 --format json",
            Survey.Replace("c,2000000,1400,27", "c,2000000,1400,", StringComparison.Ordinal)
        );
        Assert.Equal(
            ["notInUnion 1", "ageMissing 1", "age 1", "unionTooRecent 1"],
            run.Json["leftOut"]!.AsArray().Select(rule => $"{rule!["rule"]} {rule["women"]}")
        );
        Assert.Equal((6, 2), ((int)run.Json["womenRead"]!, (int)run.Json["womenKept"]!));
        Assert.Contains("1  left out: not in union", run.Notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("$")]
    [InlineData(".")]
    public void Tabulate_ExportWithLabels_GivesTheSameTable(string separator)
    {
        string export = """
            CASEID;V008;V501;V509;B0_01;B0_02;B3_01;B3_02;B5_01;B5_02;B7_01;B7_02
            a;1400;Living with partner;1300;2nd of multiple;1st of multiple;1380;1380;Yes;No;NA;3
            b;1400;Married;1300;Single birth;NA;1380;NA;Yes;NA;NA;NA
            c;1400;No longer living together/separated;1300;NA;NA;NA;NA;NA;NA;NA;NA
            d;1400;Married, gauna not performed;NA;NA;NA;NA;NA;NA;NA;NA;NA
            e;1400;Married;1300;Single birth;NA;1380;NA;No;NA;NA;NA
            """.Replace("_", separator, StringComparison.Ordinal);
        Assert.Equal("died,survived,women 0,1,1 1,0,1", Csv("--window 24 --by-survival", export));
        Assert.Contains(
            "died at an unknown age",
            Births.Run("tabulate - --window 24 --by-survival", export).Notes,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "--birth-columns kid*",
        "mother,born,wed,seen,kid1,kid2,kid3\na,1990-01-05,2010-01,2016-08-30,2014-07-31,2014-08-01,\n"
            + "b,1990-01,2010-01,2016-08,2015-02-01,2015-02-01,2016-07-04\nc,1990-01,2010-01,2016-08,,,"
    )]
    [InlineData(
        "--birth-columns kid",
        "mother,born,wed,seen,kid\nb,1081,1321,1400,1382\na,1081,1321,1400,1375\nc,1081,1321,1400,\n"
            + "b,1081,1321,1400,1382\na,1081,1321,1400,1376\nb,1081,1321,1400,1399"
    )]
    [InlineData(
        "--birth-columns k1,k2",
        "mother,born,wed,seen,k1,k2\na,05/01/1990,01/2010,30/08/2016,02/07/2014,01/08/2014\n"
            + "b,Jan 1990,5jan2010,20160830,01/02/2015,\"July 4, 2016\"\nc,199001,2010m1,2016/08/30,,"
    )]
    [InlineData(
        "--birth-columns k1,k2",
        "mother,born,wed,seen,k1,k2\n,-,-,-,-,-\na,5 Jan 1990,1 Jan 2010,3 Aug 2016,,1 Aug 2014\n"
            + "b,5 Jan 1990,1 Jan 2010,3 Aug 2016,1 Feb 2015,4 Jul 2016\nc,5 Jan 1990,1 Jan 2010,3 Aug 2016,,"
    )]
    [InlineData(
        "--birth-columns k1,k2 --dates excel",
        "mother,born,wed,seen,k1,k2\na,32878,40179,42612,41851,41852\nb,32878,40179,42612,42036,42555\n"
            + "c,32878,40179,42612,,"
    )]
    public void Tabulate_OtherHistories_ComeInByNamingColumns(string options, string file) =>
        Assert.Equal("births,women 0,1 1,1 2,1", Csv($"{Named} {options}", file));

    [Fact]
    public void Tabulate_DatesOfDeath_SplitByInfantSurvival() =>
        Assert.Equal(
            "died,survived,women 0,0,1 1,1,1",
            Csv(
                "--birth-columns b --death-date-columns d --id-column id --interview-date 2016-08 --window 60 --by-survival",
                "id,b,d\n1,2012-01,2012-12\n1,2013-06,2014-06\n2,,"
            )
        );

    [Theory]
    [InlineData("--window 24", "caseid,bidx,v008,v501,v509,b3\na,1,1400,1,1300,1390", "childless women", "IR")]
    [InlineData("--window 24", "caseid,v008,v501,v509,b3\na,1400,1,1300,1390", "childless women")]
    [InlineData(
        "--window 24 --birth-columns b --id-column m --interview-column s",
        "m,s,b\n1,1400,1390",
        "childless women",
        "--mothers-only"
    )]
    [InlineData("--window 24", "v008,b3\n1400,1390", "childless women")]
    [InlineData("--window 24", "births,women\n0,22", "b3_01", "--birth-columns")]
    [InlineData("--window 24", "hv005,hv008\n1,1400", "households")]
    [InlineData("--window 24", "v008,b3_01\n1400,1390", "v509", "--all-women")]
    [InlineData("--window 24 --all-women", "v008,b3_01,b3_02\n1400,1390,\n1400,13", "row 3", "cut off")]
    [InlineData("--window 24 --all-women", "v008,b3_01,b3_03\n1400,1390,1350", "lacks some")]
    [InlineData("--window 24 --all-women", "v008,v201,b3_01\n1400,3,1390", "row 2", "3 children")]
    [InlineData("--window 24 --all-women", "v008,b3_01\n1400,1401", "row 2", "after the interview")]
    [InlineData("--window 24 --all-women --by-survival", "v008,b3_01\n1400,1390", "b7")]
    [InlineData("--window 24 --birth-columns a,b --interview-column s", "s,a,b\n03/04/2016,,", "row 2", "--dates dmy")]
    [InlineData(
        "--window 24 --birth-columns a,b --interview-column s",
        "s,a,b\n2016,2015,",
        "row 2",
        "looks like a year"
    )]
    [InlineData("--window 24 --birth-columns a,b --interview-column s", "s,a,b\n2016-02-30,,", "row 2", "not a date")]
    [InlineData(
        "--window 24 --birth-columns b --id-column m --interview-column s",
        "m,s,b\n1,1400,1390\n1,1401,1350",
        "row 3",
        "row 2"
    )]
    [InlineData("--window 24 --age 60+", Survey, "nothing is left", "5 not aged 60+")]
    [InlineData("--window 24 --age 29-25", Survey, "--age", "'29-25'")]
    [InlineData("--window 24 --by v052", Survey, "'v052'", "Did you mean")]
    [InlineData("--window 0", Survey, "in months")]
    [InlineData("", Survey, "--window MONTHS")]
    [InlineData("--intervals all --by-survival", Survey, "--by-survival")]
    [InlineData("--intervals all --classes 0-24,24+", Survey, "overlap")]
    public void Tabulate_WrongFileOrOptions_IsRefused(string options, string file, params string[] phrases) =>
        Births.Run($"tabulate - {options}", file).IsRefused(phrases);

    [Fact]
    public void Tabulate_MothersOnly_Warns()
    {
        Births.Outcome run = Births
            .Run("tabulate - --window 24 --mothers-only", "caseid,bidx,v008,v501,v509,b3\na,1,1400,1,1300,1390")
            .HasStatus(0);
        Assert.Contains("mothers only", run.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Tabulate_TextFromTheFile_StaysText() =>
        Assert.Equal("g,births,women '=1+1,1,1", Csv("--window 24 --all-women --by g", "g,v008,b3_01\n=1+1,1400,1390"));

    [Theory]
    [InlineData("--window 24 --weighted", "singh-1968", "0:3 1:1.75")]
    [InlineData("--window 24 --by-survival", "singh-1978", "0,0:1 0,1:1 1,1:1")]
    [InlineData("--since-marriage", "singh-1968", "1:1 0:2 2:2")]
    [InlineData("--window 24 --keep v025", "singh-1968", "1:2 0:2")]
    [InlineData("--intervals closed --classes 0-23,24+", "mitra-banerjee", "0-23:1 24+:2")]
    [InlineData("--intervals all --age 29 --per-woman", "mitra-banerjee", "12:1 14+*:1")]
    public void Tabulate_AnyFormat_IsReadBack(string options, string model, string expected)
    {
        // DHS's identifiers hold runs of spaces, and a label may hold a comma or be missing.
        string awkward = Survey
            .Replace(
                "\na,500000,1400,25,1,1,1",
                "\n   1  100  2,500000,1400,25,1,1,\"town,  small\"",
                StringComparison.Ordinal
            )
            .Replace("27,2,1,2", "27,2,1,", StringComparison.Ordinal);
        foreach (string format in new[] { "text", "csv", "json" })
        {
            string table = Births.Run($"tabulate - {options} --format {format}", awkward).HasStatus(0).Output;
            Assert.Equal(
                expected,
                Reading.Of(table, Catalogue.Find(model), new SampleColumns { SeeksWindow = true }).Shown()
            );
        }
    }

    private static string Csv(string options, string file) =>
        Births.Run($"tabulate - {options} --format csv", file).HasStatus(0).Output.Trim().Replace('\n', ' ');
}
