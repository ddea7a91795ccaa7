using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>
/// The DHS Program's model data, against an independent tabulation and the Program's published intervals.
/// </summary>
public class DhsModelDataTests
{
    public static TheoryData<string> Files => ["dhs-model-women.csv", "dhs-model-women.dta"];

    [Theory]
    [MemberData(nameof(Files))]
    public void Births_MatchTheReferenceTables(string name)
    {
        string path = OutsideData.PathOf(name);
        Assert.Equal("0:63 1:214 2:341 3:167 4:15 5:1", SurveyFile.Births(path, 84, new(25, 29)).Shown());
        Assert.Equal(
            "0:60.284375 1:218.363783 2:350.909741 3:175.458813 4:15.205267 5:0.6982",
            SurveyFile.Births(path, 84, new(25, 29), weighted: true).Shown()
        );
        Assert.Equal(
            "0,0:203 0,1:190 0,2:92 0,3:12 0,4:1 1,0:9 1,1:22 1,2:3 2,0:2 3,1:1",
            SurveyFile.Births(path, 72, new(40, 44), bySurvival: true).Shown()
        );
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Intervals_MatchThePublishedDistribution(string name)
    {
        JsonArray published = Cells("each");
        Assert.Equal(
            [4.5, 11.8, 33.5, 21.8, 11.6, 16.8],
            published.Select(cell => Math.Round((double)cell!["percent"]!, 1))
        );
        Assert.Equal(4564, Math.Round(published.Sum(cell => (double)cell!["women"]!)));
        Assert.Equal(4439, Math.Round(Cells("once").Sum(cell => (double)cell!["women"]!)));

        JsonArray Cells(string twins)
        {
            string options = $"--intervals closed --window 60 --weighted --classes dhs --twins {twins} --format json";
            return Births.Run(["tabulate", OutsideData.PathOf(name), .. options.Split(' ')]).Json["cells"]!.AsArray();
        }
    }
}
