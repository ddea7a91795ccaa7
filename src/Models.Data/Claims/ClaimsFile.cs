using BirthModels.Symbolic;

namespace BirthModels.Data;

/// <summary>Reads claims files: what a paper prints, in the format that docs/claims-files.md describes.</summary>
public static class ClaimsFile
{
    private const string Extension = ".toml",
        Folder = "papers/";

    /// <summary>The ids of the papers whose claims files are built in.</summary>
    public static ValueList<string> BuiltIn { get; } =
    [
        .. typeof(ClaimsFile)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The built-in paper with this id, or the claims file at this path.</summary>
    /// <exception cref="InputException">There is no such paper, or its file is faulty. The message names the line.</exception>
    public static Paper Read(string idOrPath) => Read(idOrPath, standardInput: null);

    internal static Paper Read(string idOrPath, Func<Stream>? standardInput)
    {
        if (BuiltIn.FirstOrDefault(id => id.Equals(idOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
        {
            using StreamReader reader = new(
                typeof(ClaimsFile).Assembly.GetManifestResourceStream(Folder + builtIn + Extension)!
            );
            return Parse(reader.ReadToEnd(), Folder + builtIn + Extension);
        }
        if (idOrPath == InputFile.StandardInput)
            return Parse(TextFile.ReadAll(idOrPath, standardInput), "stdin");
        if (!idOrPath.Any("./\\".Contains) && !Path.Exists(idOrPath))
        {
            throw new InputException(
                $"There is no paper or file '{idOrPath}'.{Names.Suggestion(idOrPath, BuiltIn)} "
                    + $"Give the path of a claims file, or one of {string.Join(", ", BuiltIn)}."
            );
        }
        Paper paper = Parse(TextFile.ReadAll(idOrPath), idOrPath);
        return paper with { Sources = [idOrPath, .. paper.Sources] };
    }

    /// <summary>
    /// Reads a claims file's text. The path names it in messages, and its model files are found from there.
    /// </summary>
    internal static Paper Parse(string text, string path)
    {
        TomlTable file = TomlFile
            .Parse(text, path)
            .Allowing(
                TomlFile.FormatKey,
                "citation",
                "title",
                "note",
                "model",
                "notation",
                "variables",
                "let",
                "when",
                "depth",
                "equation",
                "table",
                "figure",
                "cross_check"
            );
        string folder = Path.GetDirectoryName(path) ?? "";
        var models = new Dictionary<string, Model>();
        Model? ModelOf(TomlValue? named) =>
            named is null
                ? null
                : models.GetValueOrDefault(named.AsText())
                    ?? (models[named.AsText()] = named.Explained(() => ModelFile.Resolve(named.AsText(), folder)));
        Model? shared = ModelOf(file["model"]);
        Model Required(TomlTable part) =>
            ModelOf(part["model"]) ?? shared ?? ModelOf(part.Require("model", "\"singh-1968\""))!;
        ConjectureReader conjectures = new(file, ModelOf);

        string id = Path.GetFileNameWithoutExtension(path);
        Paper paper = new(id, file["citation"] is null ? id : file.Prose("citation"))
        {
            Title = file.Prose("title"),
            Note = file.Prose("note"),
            Equations = [.. file.Tables("equation").Select(equation => ClaimReader.Equation(equation, conjectures))],
            Tables = [.. file.Tables("table").Select(table => PrintedTableReader.Read(table, Required(table)))],
            Figures = [.. file.Tables("figure").Select(figure => ClaimReader.Figure(figure, conjectures))],
            CrossChecks = [.. file.Tables("cross_check").Select(check => CrossCheck(check, Required(check)))],
            Sources = [.. models.Keys.Select(name => Path.Combine(folder, name))],
        };
        RequireDistinctIds(paper);
        return paper.Equations.Count + paper.Tables.Count + paper.Figures.Count + paper.CrossChecks.Count > 0
            ? paper
            : throw file.Error("the file holds no claims. Add an [[equation]], a [[table]] or a [[figure]].");
    }

    private static Distribution CrossCheck(TomlTable check, Model model)
    {
        TomlValue at = check.Allowing("model", "at").Require("at", "\"lambda=0.65 h=1.25 alpha=1 T=7\"");
        return at.Explained(() => model.With(at.AsText()));
    }

    private static void RequireDistinctIds(Paper paper)
    {
        IEnumerable<ClaimLabel> labels =
        [
            .. paper
                .Equations.SelectMany(equation => new[] { equation.Label, equation.Corrected?.Label })
                .OfType<ClaimLabel>(),
            .. paper.Tables.SelectMany(table => table.ClaimNames.Select(name => table.LabelOf(name, ""))),
            .. paper.Figures.Select(figure => figure.Label),
        ];
        if (
            labels.GroupBy(label => label.Id).FirstOrDefault(same => same.Count() > 1)?.ToArray()
            is [var first, var second, ..]
        )
        {
            throw new InputException(
                $"{second.Place}: the id {second.Id} is also that of the claim at {first.Place}. Change one, as in eq-7b."
            );
        }
    }
}
