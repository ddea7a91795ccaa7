namespace BirthModels.Data;

/// <summary>Reads a model from the TOML file that states its assumptions.</summary>
public static class ModelFile
{
    /// <summary>The model in a file.</summary>
    /// <exception cref="InputException">The file cannot be read, or its model is impossible. The message names the line.</exception>
    public static ProcessModel Read(string path) => Parse(TextFile.ReadAll(path), path);

    /// <summary>The model in the text of a file.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="source">What messages call the text, and the model's name if it gives none.</param>
    /// <exception cref="InputException">The text is not a model file, or its model is impossible.</exception>
    public static ProcessModel Parse(string text, string source = "model")
    {
        TomlTable file = TomlFile
            .Parse(text, source)
            .Allowing(
                TomlFile.FormatKey,
                "name",
                "summary",
                "source",
                "start",
                "rate",
                "fecund",
                "stays_fecund",
                "outcome"
            );
        ValueList<TomlTable> tables = file.Tables("outcome");
        if (tables.Count == 0)
        {
            throw file.Error(
                "the file has no outcome. Add an [[outcome]] with a rest and a count, such as rest = \"h\" and count = \"births\"."
            );
        }

        ValueList<Outcome> outcomes = [.. tables.Select(ReadOutcome)];
        try
        {
            return new(
                file["name"] is { } name ? Label(name) : Path.GetFileNameWithoutExtension(source),
                file.Require("start", "\"equilibrium\"").AsChoice<Start>(),
                ReadQuantity(file.Require("rate", "\"m\"")),
                outcomes,
                ReadOptional(file["fecund"]),
                ReadOptional(file["stays_fecund"]),
                lists: [.. outcomes.Select(outcome => outcome.Rest.Name).OfType<string>().Distinct()]
            )
            {
                Summary = file["summary"]?.AsText() ?? "",
                Source = file["source"]?.AsText() ?? "",
            };
        }
        catch (DefinitionException fault)
        {
            TomlTable table = fault.Outcome is { } index ? tables[index] : file;
            throw (table[fault.Key] ?? table).Error(fault.Message);
        }
    }

    /// <summary>The catalogue's model of this name, or else the one in the file at this path, taken from the folder.</summary>
    internal static Model Resolve(string nameOrPath, string folder = "")
    {
        string path = Path.Combine(folder, nameOrPath);
        bool isListed = Catalogue.All.Any(model => model.Name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase));
        bool looksLikePath = !nameOrPath.Contains('=') && nameOrPath.Any("./\\".Contains);
        return !isListed && (looksLikePath || File.Exists(path)) ? Read(path) : Catalogue.Find(nameOrPath);
    }

    private static Outcome ReadOutcome(TomlTable table)
    {
        // TOML puts every line after [[outcome]] inside it, which surprises those who add a line at the end.
        if ((table["fecund"] ?? table["stays_fecund"] ?? table["start"] ?? table["rate"]) is { } misplaced)
        {
            throw misplaced.Error(
                $"{misplaced.Place.Key} belongs to the whole model. Move the line above the first [[outcome]]."
            );
        }

        table.Allowing("chance", "rest", "count");
        return new(
            ReadQuantity(table.Require("rest", "\"h\"")),
            ReadOptional(table["chance"]),
            table["count"] is { } count ? Label(count) : null
        );
    }

    private static Quantity? ReadOptional(TomlValue? value) => value is null ? null : ReadQuantity(value);

    private static Quantity ReadQuantity(TomlValue value) =>
        value switch
        {
            TomlValue.Text name => name.Value,
            TomlValue.Number => value.AsNumber(),
            TomlValue.List when value.Place.Key == "rest" => throw value.Error(
                "rest takes one name or number. For groups, name it here (rest = \"h\") and give h=1,1.75 pi=0.4,0.6 with the command."
            ),
            _ => throw value.Mismatch("a parameter's name in quotes, or a number"),
        };

    private static string Label(TomlValue value) =>
        value.AsText().Trim() is { Length: > 0 } label && !label.Any(char.IsControl)
            ? label
            : throw value.Error($"{value.Place.Key} takes a name of one line. Give one, or leave the line out.");
}
