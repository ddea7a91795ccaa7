using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>Cells in the regimes that the papers skip, against bench/oracle.py.</summary>
public sealed class RegimeTests
{
    private static readonly Dictionary<string, JsonNode> Regimes = JsonNode
        .Parse(File.ReadAllText(Repository.PathOf("tests/Golden/reference/regimes.json")))!
        .AsArray()
        .ToDictionary(regime => (string)regime!["name"]!, regime => regime!);

    public static TheoryData<string> Quick => [.. Regimes.Keys.Where(name => !IsCostly(name))];

    /// <summary>Too slow to run for every mutant; ReferenceTests runs them.</summary>
    public static TheoryData<string> Costly => [.. Regimes.Keys.Where(IsCostly)];

    [Theory]
    [MemberData(nameof(Quick))]
    public void Probability_RegimeThePapersSkip_MeetsTheOracle(string name) => MeetsTheOracle(name, Catalogue.Find);

    internal static void MeetsTheOracle(string name, Func<string, Model> find)
    {
        JsonNode regime = Regimes[name];
        Distribution distribution = find((string)regime["model"]!).With((string)regime["parameters"]!);
        double tolerance = distribution.Values.Has("shape") ? 1e-8 : 1e-10;
        foreach (JsonNode? cell in regime["cells"]!.AsArray())
        {
            ValueList<int> at = [.. cell!["at"]!.AsArray().Select(count => (int)count!)];
            double log = (double?)cell["log"] ?? double.NegativeInfinity;
            Close.Absolute(log, distribution.LogProbability(at), tolerance, $"ln P({at})");
            if (log > Math.Log(1e-250) || double.IsNegativeInfinity(log))
                Close.Relative(Math.Exp(log), distribution.Probability(at), tolerance, $"P({at})");
        }
    }

    private static bool IsCostly(string name) =>
        name is "three outcomes" or "short losses" || name.StartsWith("gamma rate", StringComparison.Ordinal);
}
