using BirthModels.Symbolic;

namespace BirthModels.Data;

/// <summary>The kinds of value that several parts of a claims file share.</summary>
internal static class ClaimValues
{
    /// <summary>Text for people, on one line; empty if the key is absent.</summary>
    public static string Prose(this TomlTable table, string key) =>
        table[key] is { } value ? string.Join(' ', value.Words()) : "";

    public static IEnumerable<string> Words(this TomlValue value) =>
        value.AsList().SelectMany(item => ParameterValues.Words(item.AsText()));

    /// <summary>Exact values, written as on the command line.</summary>
    public static ParameterValues AsValues(this TomlValue? value) =>
        value?.Explained(() => ParameterValues.Parse(value.Words())) ?? ParameterValues.None;

    public static PrintedNumber AsPrinted(this TomlValue value) =>
        PrintedNumber.TryParse(
            value switch
            {
                TomlValue.Number number => number.Typed,
                TomlValue.Text text => text.Value,
                _ => "",
            }
        ) ?? throw value.Mismatch("a number with the digits that the paper prints, as in 0.650");

    public static ValueList<NamedNumber> AsNamedNumbers(this TomlValue? table)
    {
        ValueList<TomlValue> values = table?.AsTable().Values ?? [];
        return
            values.GroupBy(value => Names.Plain(value.Place.Key)).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw twice.Last().Error($"{twice.Key} is given twice. Give it once.")
            : [.. values.Select(value => new NamedNumber(Names.Plain(value.Place.Key), value.AsPrinted()))];
    }

    /// <summary>Refuses a name that is given both as exact and as rounded.</summary>
    public static void RequireApart(this TomlTable table, ParameterValues assumed, ValueList<NamedNumber> rounded)
    {
        if (rounded.FirstOrDefault(number => assumed.Has(number.Name)) is { } both)
            throw table["assumed"]!.Error($"{both.Name} is given both as assumed and as a printed number. Keep one.");
    }

    /// <summary>
    /// Holds the values that are the model's parameters to their ranges, and gives them back. The method of moments gives
    /// a real number where the model has whole months, so those are rounded.
    /// </summary>
    public static ParameterValues InRange(this TomlValue place, Model? model, ParameterValues values)
    {
        ParameterValues own = (model?.Parameters ?? []).Aggregate(ParameterValues.None, (kept, parameter) =>
            kept.With(
                parameter.Name,
                [.. values.List(parameter.Name).Select(value => parameter.IsWhole ? Math.Round(value) : value)]
            )
        );
        if (model is not null)
            place.Explained(() => Validation.RequireConsistent(model, own));
        return own;
    }

    public static ClaimLabel Label(this TomlTable table, string example)
    {
        TomlValue id = table.Require("id", $"\"{example}\"");
        string text = id.AsText();
        if (text.Length == 0 || !text.All(letter => char.IsLetterOrDigit(letter) || "-_.".Contains(letter)))
            throw id.Mismatch($"letters, digits, hyphens and points, as in \"{example}\"");
        return new(text, table.Prose("about"), table.Place.ToString())
        {
            Reading = table.Prose("reading"),
            Note = table.Prose("note"),
        };
    }
}
