using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>The papers' data with their fixed values, and short ways into the JSON of a fit.</summary>
internal static class Fits
{
    public const string RuralValues = "theta=0.85 h1=1 h2=1.5 T=6";

    public static string Varanasi { get; } = Example("varanasi-25-30.csv");

    public static string Rural { get; } = Example("rural-1978-40-45.csv");

    public static string SinghSingh { get; } = $"singh-singh-1980 {Varanasi} theta=0.9 h1=0.5 h2=1,1.75 pi=0.4,0.6 T=7";

    public static string SinghYadava { get; } =
        $"singh-yadava-extended {Example("varanasi-25-29.csv")} h=1,1.75 pi=0.4,0.6 T=7";

    public static string Example(string name) => $"\"{Repository.PathOf($"examples/{name}")}\"";

    public static JsonNode Of(string arguments, string input = "") =>
        Births.Run($"fit {arguments} --format json", input).HasStatus(0).Json;

    /// <summary>A table of women by 0, 1, 2, … births.</summary>
    public static string Table(params double[] women) =>
        "births,women\n" + string.Concat(women.Select((frequency, births) => $"{births},{Numbers.Exact(frequency)}\n"));

    public static JsonNode Estimate(this JsonNode fit, string name) =>
        fit["estimates"]![name] ?? fit["coefficients"]![name]!;

    public static double Figure(this JsonNode fit, string name, string key = "value") =>
        (double)fit.Estimate(name)[key]!;

    public static string[] Warnings(this JsonNode fit) =>
        [.. fit["warnings"]!.AsArray().Select(warning => (string)warning!["kind"]!)];

    public static double[] Column(this JsonNode fit, string key) =>
        [.. fit["cells"]!.AsArray().Select(cell => (double)cell![key]!)];
}
