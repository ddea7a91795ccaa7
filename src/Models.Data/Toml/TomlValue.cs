namespace BirthModels.Data;

/// <summary>Where a value stands in a file, and the key under which it stands.</summary>
internal sealed record TomlPlace(string Source, int Line, string Key)
{
    public override string ToString() => $"{Source}, line {Line}";
}

/// <summary>A value from a TOML file. It knows its place, so every complaint about it names the line.</summary>
internal abstract record TomlValue
{
    private protected TomlValue(TomlPlace place) => Place = place;

    public TomlPlace Place { get; }

    public InputException Error(string message) => new($"{Place}: {message}");

    /// <summary>Runs a reader that knows nothing of files, and adds this value's place to its complaint.</summary>
    public T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException failure)
            when (!failure.Message.StartsWith($"{Place.Source}, line ", StringComparison.Ordinal))
        {
            throw new InputException($"{Place}: {failure.Message}", failure);
        }
    }

    public void Explained(Action check) =>
        Explained(() =>
        {
            check();
            return this;
        });

    public string AsText() => this is Text text ? text.Value : throw Mismatch("text in quotes");

    public double AsNumber() =>
        this is Number number && double.IsFinite(number.Value) ? number.Value : throw Mismatch("a finite number");

    public int AsInteger(int lowest, int highest) =>
        this is Number { Value: var value } && double.IsInteger(value) && value >= lowest && value <= highest
            ? (int)value
            : throw Mismatch($"a whole number from {Numbers.Exact(lowest)} to {Numbers.Exact(highest)}");

    public bool AsTruth() => this is Truth truth ? truth.Value : throw Mismatch("true or false");

    public TomlTable AsTable() => this as TomlTable ?? throw Mismatch("a table of keys and values");

    /// <summary>The items of a list. A lone value counts as a list of one.</summary>
    public ValueList<TomlValue> AsList() => this is List list ? list.Items : [this];

    /// <summary>The member of an enumeration that this text names, in any letter case.</summary>
    public T AsChoice<T>()
        where T : struct, Enum
    {
        string typed = AsText().Trim();
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        return names.Contains(typed, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(typed, ignoreCase: true)
            : throw Error(
                $"{Place.Key} cannot be '{typed}'.{Names.Suggestion(typed, names)} It is one of {string.Join(", ", names)}."
            );
    }

    public InputException Mismatch(string wanted) =>
        Error(
            $"{Place.Key} takes {wanted}, not "
                + this switch
                {
                    Text text => $"the text \"{text.Value}\".",
                    Number number => $"the number {number.Typed}.",
                    Truth truth => truth.Value ? "true." : "false.",
                    List => "a list.",
                    _ => "a table.",
                }
        );

    public sealed record Text(TomlPlace Place, string Value) : TomlValue(Place);

    /// <summary>Typed keeps the digits as they stand in the file, where 0.650 says more than 0.65.</summary>
    public sealed record Number(TomlPlace Place, double Value, string Typed) : TomlValue(Place);

    public sealed record Truth(TomlPlace Place, bool Value) : TomlValue(Place);

    public sealed record List(TomlPlace Place, ValueList<TomlValue> Items) : TomlValue(Place);
}

/// <summary>Keys and their values, in the file's order.</summary>
internal sealed record TomlTable(TomlPlace Place, ValueList<TomlValue> Values) : TomlValue(Place)
{
    /// <summary>The value under a key, or null.</summary>
    public TomlValue? this[string key] => Values.FirstOrDefault(value => value.Place.Key == key);

    /// <summary>
    /// The value under a key that must be there. The example shows a value, as in <c>"m"</c> with its quotes.
    /// </summary>
    public TomlValue Require(string key, string example) =>
        this[key] ?? throw Error($"{Title} has no {key}. Add a line such as {key} = {example}.");

    /// <summary>The tables written as [[key]]; none if the key is absent.</summary>
    public ValueList<TomlTable> Tables(string key) => [.. (this[key]?.AsList() ?? []).Select(item => item.AsTable())];

    /// <summary>Refuses any other key, naming the nearest valid one.</summary>
    public TomlTable Allowing(params ValueList<string> keys) =>
        Values.FirstOrDefault(value => !keys.Contains(value.Place.Key)) is { Place.Key: var key } unknown
            ? throw unknown.Error(
                $"{Title} takes no key '{key}'.{Names.Suggestion(key, keys)} Its keys are {string.Join(", ", keys)}."
            )
            : this;

    private string Title => Place.Key.Length == 0 ? "the file" : $"this {Place.Key}";
}
