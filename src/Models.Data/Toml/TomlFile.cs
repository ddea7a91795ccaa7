using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace BirthModels.Data;

/// <summary>Reads our versioned TOML formats into values that remember their lines.</summary>
internal static class TomlFile
{
    /// <summary>The key that gives a file's version. A file without it is of version 1.</summary>
    public const string FormatKey = "format";

    private const int DeepestKey = 16;

    /// <summary>The file's top table. The source names the file in messages.</summary>
    public static TomlTable Parse(string text, string source, int newestFormat = 1)
    {
        DocumentSyntax document = Syntax(text, source);
        Draft root = new(new(source, 1, ""));
        foreach (KeyValueSyntax pair in document.KeyValues)
            root.Add(pair);
        foreach (TableSyntaxBase header in document.Tables)
        {
            string[] path = Path(header.Name, root.PlaceOf(header, ""));
            Draft table = root.Descend(path[..^1], header)
                .Open(path[^1], header, isNewItem: header is TableArraySyntax);
            foreach (KeyValueSyntax pair in header.Items)
                table.Add(pair);
        }
        TomlTable file = root.Finish();
        if (file[FormatKey] is { } format && format.AsInteger(1, 9999) is var version && version > newestFormat)
        {
            throw format.Error(
                $"the file is in format {version}, and this births reads formats up to {newestFormat}. Update births."
            );
        }
        return file;
    }

    private static DocumentSyntax Syntax(string text, string source)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, source, validate: true);
        }
        catch (TomlException failure)
        {
            throw new InputException($"{source}: this is not valid TOML: {failure.Message}", failure);
        }
        if (
            document
                .Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
                .MinBy(message => message.Span.Start.Line)
            is not { } fault
        )
        {
            return document;
        }
        string line = text.Split('\n').ElementAtOrDefault(fault.Span.Start.Line) ?? "";
        string mend =
            line.Any("“”‘’".Contains) ? "Use straight quotes, not curly ones."
            : line.Contains('\u00A0') ? "Replace its non-breaking spaces with plain ones."
            : line.Contains('\\') ? "Put text that holds a backslash, as LaTeX does, in 'single quotes'."
            : "A line is key = value, each key comes once, and text goes in quotes.";
        throw new InputException(
            $"{source}, line {fault.Span.Start.Line + 1}: this is not valid TOML ({fault.Message.TrimEnd('.')}). {mend}"
        );
    }

    private static string[] Path(KeySyntax? key, TomlPlace place)
    {
        string[] path = key is null
            ? []
            :
            [
                .. key
                    .DotKeys.Select(dotted => dotted.Key)
                    .Prepend(key.Key)
                    .Select(part => (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? ""),
            ];
        return path.Length is > 0 and <= DeepestKey
            ? path
            : throw new InputException(
                $"{place}: a key has from 1 to {DeepestKey} parts. Write it as in name = value."
            );
    }

    /// <summary>A table that later lines may still add to.</summary>
    private sealed class Draft(TomlPlace place)
    {
        private readonly OrderedDictionary<string, Func<TomlValue>> entries = [];
        private readonly Dictionary<string, List<Draft>> children = [];

        public TomlPlace PlaceOf(SyntaxNode node, string key) =>
            place with
            {
                Line = node.Span.Start.Line + 1,
                Key = key,
            };

        public TomlTable Finish() => new(place, [.. entries.Values.Select(finish => finish())]);

        public void Add(KeyValueSyntax pair)
        {
            string[] path = Path(pair.Key, PlaceOf(pair, ""));
            TomlValue value = Read(pair.Value, PlaceOf(pair, path[^1]));
            Descend(path[..^1], pair).Enter(value.Place, () => value);
        }

        public Draft Descend(string[] path, SyntaxNode node) =>
            path.Aggregate(this, (table, key) => table.Open(key, node, isNewItem: false));

        public Draft Open(string key, SyntaxNode node, bool isNewItem)
        {
            TomlPlace at = PlaceOf(node, key);
            if (!children.TryGetValue(key, out List<Draft>? tables))
            {
                children[key] = tables = [];
                Enter(at, () =>
                    isNewItem ? new TomlValue.List(at, [.. tables.Select(table => table.Finish())]) : tables[0].Finish()
                );
            }
            if (isNewItem || tables.Count == 0)
                tables.Add(new(at));
            return tables[^1];
        }

        private void Enter(TomlPlace at, Func<TomlValue> finish)
        {
            if (!entries.TryAdd(at.Key, finish))
                throw new InputException($"{at}: {at.Key} is given twice. Give it once.");
        }

        private TomlValue Read(ValueSyntax? value, TomlPlace at) =>
            value switch
            {
                StringValueSyntax text => new TomlValue.Text(at, text.Value ?? ""),
                IntegerValueSyntax whole => new TomlValue.Number(
                    at,
                    whole.Value,
                    whole.Value.ToString(CultureInfo.InvariantCulture)
                ),
                FloatValueSyntax real => new TomlValue.Number(
                    at,
                    real.Value,
                    (real.Token?.Text ?? "").Replace("_", "", StringComparison.Ordinal)
                ),
                BooleanValueSyntax truth => new TomlValue.Truth(at, truth.Value),
                ArraySyntax list => new TomlValue.List(
                    at,
                    [.. list.Items.Select(item => Read(item.Value, PlaceOf(item, at.Key)))]
                ),
                InlineTableSyntax inline => ReadInline(inline, at),
                _ => throw new InputException(
                    $"{at}: {at.Key} takes text, a number or a list. Put the value in quotes."
                ),
            };

        private static TomlTable ReadInline(InlineTableSyntax inline, TomlPlace at)
        {
            Draft table = new(at);
            foreach (KeyValueSyntax pair in inline.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>())
                table.Add(pair);
            return table.Finish();
        }
    }
}
