using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BirthModels.Cli;

internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>A number that round-trips, or null for one that is missing or infinite.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    /// <summary>Parameter values by name, a list as an array.</summary>
    public static JsonObject Values(Model model, ParameterValues values) =>
        new(
            model
                .Parameters.Where(parameter => values.Has(parameter.Name))
                .Select(parameter =>
                    KeyValuePair.Create(
                        parameter.Name,
                        values.List(parameter.Name) is [var only]
                            ? Number(only)
                            : Array(values.List(parameter.Name), value => Number(value))
                    )
                )
        );

    public static void Write(TextWriter output, JsonNode node) => output.WriteLine(node.ToJsonString(Layout));
}
