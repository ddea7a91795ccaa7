using System.Text.Json;

namespace BirthModels.Data;

/// <summary>The JSON that simulate and tabulate write, or any list of flat objects, as rows. It is read whole.</summary>
internal sealed class JsonRows : RowSource
{
    private readonly string[] headings;
    private readonly List<Dictionary<string, Field>> rows;

    public JsonRows(TextReader text, string name)
    {
        using (text)
        using (JsonDocument document = Parse(text, name))
        {
            JsonElement root = document.RootElement;
            JsonElement list = Member(root, "cells") ?? Member(root, "rows") ?? root;
            if (
                list.ValueKind != JsonValueKind.Array
                || list.EnumerateArray().Any(row => row.ValueKind != JsonValueKind.Object)
            )
            {
                throw new InputException(
                    $"{name} is JSON, but not a table. Give a list of objects, alone or under \"cells\"."
                );
            }
            string[] counts = Member(root, "counts") is { ValueKind: JsonValueKind.Array } names
                ? [.. names.EnumerateArray().Select(count => count.ToString())]
                : [];
            rows = [.. list.EnumerateArray().Select(row => Flatten(row, counts))];
        }
        headings = [.. rows.SelectMany(row => row.Keys).Distinct()];
        Row = -1;
    }

    public override int Width => headings.Length;

    public override bool IsDataSet => true;

    public override Field this[int column] =>
        Row == 0 ? new(headings[column]) : rows[(int)Row - 1].GetValueOrDefault(headings[column]);

    public override bool MoveNext() => ++Row <= rows.Count;

    public override void Dispose() => rows.Clear();

    private static JsonDocument Parse(TextReader text, string name)
    {
        try
        {
            return JsonDocument.Parse(text.ReadToEnd());
        }
        catch (JsonException failure)
        {
            throw new InputException(
                $"{name}, line {failure.LineNumber + 1}: the JSON is broken or cut off. Write it again.",
                failure
            );
        }
    }

    private static JsonElement? Member(JsonElement element, string key) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out JsonElement value) ? value : null;

    private static Dictionary<string, Field> Flatten(JsonElement row, string[] counts)
    {
        Dictionary<string, Field> cells = [];
        foreach (JsonProperty member in row.EnumerateObject())
        {
            if (member is { Name: "at", Value.ValueKind: JsonValueKind.Array })
            {
                foreach ((int axis, JsonElement value) in member.Value.EnumerateArray().Index())
                    cells[counts.ElementAtOrDefault(axis) ?? (axis == 0 ? "at" : $"at{axis + 1}")] = Cell(value);
            }
            else if (member is { Name: "orMore", Value.ValueKind: JsonValueKind.True } && counts is [var open])
            {
                cells[open] = new($"{cells.GetValueOrDefault(open).Text}+");
            }
            else if (member.Value.ValueKind == JsonValueKind.Object)
            {
                foreach (JsonProperty inner in member.Value.EnumerateObject())
                    cells[inner.Name] = Cell(inner.Value);
            }
            else
            {
                // A class such as "18-23" follows "at", which holds only its first month.
                cells[member.Name == "class" && counts is [var only] ? only : member.Name] = Cell(member.Value);
            }
        }
        return cells;
    }

    private static Field Cell(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? new(null, number)
            : Field.Of(value.ToString());
}
