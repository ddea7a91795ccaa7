using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>Cells against two independent high-precision implementations.</summary>
public class ReferenceTests
{
    private static readonly JsonArray Distributions = Load("probabilities.json");

    public static TheoryData<int> DistributionIndices => [.. Enumerable.Range(0, 17)];

    [Theory]
    [MemberData(nameof(DistributionIndices))]
    public void Pmf_ReferenceDistribution_MeetsEveryCell(int index)
    {
        JsonNode reference = Distributions[index]!;
        var words = reference["parameters"]!
            .AsObject()
            .Select(pair => $"{pair.Key}={pair.Value!.ToJsonString().Trim('[', ']')}");

        JsonNode ours = Births
            .Run(["pmf", (string)reference["model"]!, .. words, "--format", "json"])
            .HasStatus(0)
            .Json;

        JsonArray expected = reference["cells"]!.AsArray(),
            found = ours["cells"]!.AsArray();
        if ((double)ours["remainder"]! == 0)
            Assert.Equal(expected.Count, found.Count);
        Assert.All(expected, (cell, place) =>
        {
            Assert.Equal(At(cell!), At(found[place]!));
            Close.Relative((double)cell!["p"]!, (double)found[place]!["p"]!, 1e-10);
        });
    }

    [Theory]
    [MemberData(nameof(RegimeTests.Costly), MemberType = typeof(RegimeTests))]
    public void Probability_CostlyRegime_MeetsTheOracle(string name) =>
        RegimeTests.MeetsTheOracle(name, model => ModelFile.Resolve(model, Repository.Root));

    private static ValueList<int> At(JsonNode cell) => [.. cell["at"]!.AsArray().Select(count => (int)count!)];

    private static JsonArray Load(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"tests/Golden/reference/{file}")))!.AsArray();
}
