namespace BirthModels.Core;

/// <summary>Values by parameter name. A list parameter has one value for each group of women.</summary>
public sealed record ParameterValues
{
    // Sorted by name, so that equality ignores the order in which values were given.
    private readonly ValueList<(string Name, ValueList<double> Values)> entries;

    private ParameterValues(ValueList<(string Name, ValueList<double> Values)> entries) => this.entries = entries;

    /// <summary>No values.</summary>
    public static ParameterValues None { get; } = new([]);

    /// <summary>The names that have a value.</summary>
    public IEnumerable<string> Names => entries.Select(entry => entry.Name);

    /// <summary>The value of a parameter; for a list, that of the first group.</summary>
    /// <exception cref="KeyNotFoundException">It has none.</exception>
    public double this[string name] =>
        List(name) is { Count: > 0 } values ? values[0] : throw new KeyNotFoundException($"'{name}' has no value.");

    /// <summary>Reads words such as <c>"λ=0.65 h=1,7/4 pi=0.4,0.6"</c>.</summary>
    /// <exception cref="InputException">A word is not <c>name=value</c>, or a name comes twice.</exception>
    public static ParameterValues Parse(string words) => Parse(Words(words));

    /// <summary>All the values of a parameter; none if it is not given.</summary>
    public ValueList<double> List(string name)
    {
        foreach ((string known, ValueList<double> values) in entries.AsSpan())
        {
            if (known == name)
                return values;
        }
        return [];
    }

    /// <summary>Whether a parameter has a value.</summary>
    public bool Has(string name) => List(name).Count > 0;

    /// <summary>These values, with one parameter set, replaced or, given no values, removed.</summary>
    public ParameterValues With(string name, params ValueList<double> values)
    {
        var changed = new List<(string Name, ValueList<double> Values)>(entries.Count + 1);
        changed.AddRange(entries.AsSpan());
        changed.RemoveAll(entry => entry.Name == name);
        int place = changed.FindIndex(entry => string.CompareOrdinal(entry.Name, name) > 0);
        if (values.Count > 0)
            changed.Insert(place < 0 ? changed.Count : place, (name, values));
        return new(new ValueList<(string, ValueList<double>)>([.. changed]));
    }

    /// <summary>The words that <see cref="Parse(string)"/> reads back.</summary>
    public override string ToString() => Describe(Names);

    internal static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    internal string Describe(IEnumerable<string> names) =>
        string.Join(
            ' ',
            names.Where(Has).Select(name => $"{name}={string.Join(',', List(name).Select(Numbers.Exact))}")
        );

    internal static ParameterValues Parse(IEnumerable<string> words) =>
        Split(words)
            .Aggregate(None, (values, word) =>
                values.With(
                    word.Name,
                    [
                        .. word
                            .Text.Split(',')
                            .Select(item =>
                                Numbers.TryParse(item)
                                ?? throw new InputException(
                                    $"{word.Name}={word.Text}: '{item}' is not a finite number. Write it as 0.65, 2e-3 or 7/4, "
                                        + "and a list as 1,1.75 with no spaces."
                                )
                            ),
                    ]
                )
            );

    /// <summary>Splits <c>name=text</c> words, spelling out Greek names and refusing a name that comes twice.</summary>
    internal static ImmutableArray<(string Name, string Text)> Split(IEnumerable<string> words)
    {
        var pairs = new List<(string Name, string Text)>();
        foreach (string word in words)
        {
            if (word.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } typed, { Length: > 0 } text])
                throw new InputException($"'{word}' is not a name=value word. Write it as in h=1.25, with no spaces.");
            string name = Core.Names.Plain(typed);
            if (pairs.Exists(pair => pair.Name == name))
                throw new InputException($"{name} is given twice. Give it once; a list takes commas, as in h=1,1.75.");
            pairs.Add((name, text));
        }
        return [.. pairs];
    }
}
