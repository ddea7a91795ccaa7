using System.Text.Json.Nodes;

namespace BirthModels.Tests;

public class CompareTests
{
    [Fact]
    public void Compare_Singh1978WithinThe2011Model_HalvesThePValue()
    {
        JsonNode ranking = Compare(
            Fits.Rural,
            $"singh-1978 {Fits.RuralValues}",
            $"srivastava-bhattacharya-2011 {Fits.RuralValues}"
        );
        Assert.Equal("srivastava-bhattacharya-2011", (string)ranking["models"]![0]!["model"]!);
        JsonNode test = Assert.Single(ranking["tests"]!.AsArray())!;
        double statistic = 2 * (653.769365 - 650.119742);
        Close.Absolute(statistic, (double)test["statistic"]!, 1e-5);
        Close.Relative(MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(statistic / 2)) / 2, (double)test["p"]!, 1e-4);
    }

    [Theory]
    [InlineData("singh-1968 h=1 T=7", "singh-1968 T=7", "chi-square on 1 df")]
    [InlineData("singh-yadava-1977 h=1.25 T=7", "singh-yadava-extended h=1.25 T=7", "puts alpha on a bound")]
    [InlineData("singh-1968 h=0 alpha=1 T=7", "singh-yadava-1977 T=7", "puts h on a bound")]
    [InlineData("singh-yadava-1977 h=1 T=7", "srivastava-singh-1989 h=1 T=7", "at most that of")]
    [InlineData("singh-1963 h=12 T=84", "singh-1963 T=84", "no p-value: the ratio is not chi-square for a whole")]
    [InlineData("singh-yadava-1977 h=1 T=7", "singh-yadava-extended h=1,free alpha=1 T=7", "not identified")]
    [InlineData("singh-1968 h=1 alpha=1 T=7", "singh-yadava-extended h=1 T=7", null)]
    [InlineData("singh-1968 h=1 alpha=1 T=7", "singh-1968 h=1.25 T=7", null)]
    public void Compare_TwoModels_FindsWhetherAndHowTheyNest(string smaller, string larger, string? basis)
    {
        JsonArray tests = Compare(Fits.Varanasi, smaller, larger)["tests"]!.AsArray();
        Assert.Equal(basis is null ? 0 : 1, tests.Count);
        Assert.All(tests, test => Assert.Contains(basis!, (string)test!["basis"]!, StringComparison.Ordinal));
    }

    [Fact]
    public void Compare_GeometricAsALimitOfBetaGeometric_IsOnABound()
    {
        JsonNode ranking = Compare(
            Fits.Example("cycles-smokers.csv"),
            "mitra-banerjee-no-wastage m=0",
            "beta-geometric"
        );
        // The smokers had 93 conceptions in 415 cycles.
        double statistic = 2 * (-218.771856 - (93 * Math.Log(93.0 / 415)) - (322 * Math.Log(322.0 / 415)));
        double p = MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(statistic / 2)) / 2;
        Close.Relative(p, (double)ranking["tests"]![0]!["p"]!, 1e-4);
    }

    [Fact]
    public void Compare_OneCountAgainstTwo_FitsBothToTheTotal()
    {
        // With equal rests, the total of the two counts is the model with one.
        JsonNode ranking = Compare(Fits.Rural, "singh-1978 theta=0.85 h1=1 h2=1 T=6", "singh-yadava-extended h=1 T=6");
        Close.Absolute(0, (double)ranking["models"]![1]!["deltaAic"]!, 1e-7);
    }

    [Fact]
    public void Compare_CountsAgainstIntervals_IsRefused() =>
        Births
            .Run($"compare {Fits.Varanasi} --model \"singh-1968 h=1 T=7\" --model beta-geometric")
            .IsRefused("cannot be compared");

    private static JsonNode Compare(string file, params string[] models) =>
        Births
            .Run($"compare {file} {string.Join(' ', models.Select(model => $"--model \"{model}\""))} --format json")
            .HasStatus(0)
            .Json;
}
