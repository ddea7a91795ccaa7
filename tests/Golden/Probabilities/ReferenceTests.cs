using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>Cells against two independent high-precision implementations.</summary>
public class ReferenceTests
{
    private static readonly JsonArray Distributions = Load("probabilities.json"), Regimes = Load("regimes.json");

    public static TheoryData<int> DistributionIndices => [.. Enumerable.Range(0, 17)];

    public static TheoryData<string> RegimeNames => [.. Regimes.Select(regime => (string)regime!["name"]!)];

    [Theory]
    [MemberData(nameof(DistributionIndices))]
    public void Pmf_ReferenceDistribution_MeetsEveryCell(int index)
    {
        JsonNode reference = Distributions[index]!;
        var words = reference["parameters"]!.AsObject().Select(pair => $"{pair.Key}={pair.Value!.ToJsonString().Trim('[', ']')}");

        JsonNode ours = Births.Run(["pmf", (string)reference["model"]!, .. words, "--format", "json"]).HasStatus(0).Json;

        JsonArray expected = reference["cells"]!.AsArray(), found = ours["cells"]!.AsArray();
        if ((double)ours["remainder"]! == 0)
            Assert.Equal(expected.Count, found.Count);
        Assert.All(expected, (cell, place) =>
        {
            Assert.Equal(At(cell!), At(found[place]!));
            Close.Relative((double)cell!["p"]!, (double)found[place]!["p"]!, 1e-10);
        });
    }

    [Theory]
    [MemberData(nameof(RegimeNames))]
    public void Probability_RegimeThePapersSkip_MeetsTheOracle(string name)
    {
        JsonNode regime = Regimes.Single(entry => (string)entry!["name"]! == name)!;
        Distribution distribution = ModelFile.Resolve((string)regime["model"]!, Repository.Root).With((string)regime["parameters"]!);
        double tolerance = distribution.Values.Has("shape") ? 1e-8 : 1e-10;

        Assert.All(regime["cells"]!.AsArray(), cell =>
        {
            double log = (double?)cell!["log"] ?? double.NegativeInfinity;
            Close.Absolute(log, distribution.LogProbability(At(cell)), tolerance, $"ln P({At(cell)})");
            if (log > Math.Log(1e-250) || double.IsNegativeInfinity(log))
                Close.Relative(Math.Exp(log), distribution.Probability(At(cell)), tolerance, $"P({At(cell)})");
        });
    }

    private static ValueList<int> At(JsonNode cell) => [.. cell["at"]!.AsArray().Select(count => (int)count!)];

    private static JsonArray Load(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"tests/Golden/reference/{file}")))!.AsArray();
}
