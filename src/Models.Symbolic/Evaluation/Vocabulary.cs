namespace BirthModels.Symbolic;

/// <summary>A name that stays symbolic. Unless it is signed, it is 0 or more.</summary>
internal sealed record Unknown(string Name, bool IsWhole = false, bool IsSigned = false);

/// <summary>What the names in a formula mean: a model, definitions, fixed values, and the unknowns.</summary>
internal sealed record Vocabulary(
    Model? Model,
    ValueList<Definition> Definitions,
    ImmutableDictionary<string, ValueList<Expr>> Fixed,
    ValueList<Unknown> Unknowns
)
{
    /// <summary>
    /// Every name and function that a formula rests on, through definitions, fixed values and the model.
    /// </summary>
    public ImmutableHashSet<string> Dependencies(Expr formula)
    {
        HashSet<string> found = [];
        var pending = new Stack<string>(formula.Mentions());
        while (pending.TryPop(out string? name))
        {
            if (!found.Add(name))
                continue;
            IEnumerable<string> further =
                Definitions.FirstOrDefault(definition => definition.Name == name) is { } defined
                    ? defined.Body.Mentions().Except(defined.Parameters)
                : Fixed.TryGetValue(name, out ValueList<Expr> values) ? values.SelectMany(value => value.Mentions())
                : Model is not null && IsOfModel(name) ? Model.Parameters.Select(parameter => parameter.Name)
                : [];
            foreach (string next in further)
                pending.Push(next);
        }
        return [.. found];
    }

    public static bool IsOfModel(string name) =>
        Builtins.ModelNames.Contains(name) || Builtins.Find(name) is { IsOfModel: true };
}

/// <summary>A name and its value, in front of the bindings that it may hide.</summary>
internal sealed class Binding(string name, Value value, Binding? next)
{
    public string Name => name;

    public Value Value => value;

    public Binding? Next => next;

    public static Value? Find(Binding? bindings, string name)
    {
        while (bindings is not null && bindings.Name != name)
            bindings = bindings.Next;
        return bindings?.Value;
    }
}

/// <summary>
/// Where a formula is evaluated. Locals are the arguments of a definition and the indices of sums, and only the formula
/// itself sees them. Globals also reach into definitions and the model, as the T of at(T, x, P(0)) does.
/// </summary>
internal readonly record struct Frame(Oracle Oracle, Binding? Globals = null, Binding? Locals = null)
{
    public bool IsOnlyLocal(string name) =>
        Binding.Find(Locals, name) is { } local && !ReferenceEquals(local, Binding.Find(Globals, name));

    public Frame WithLocal(string name, Value value) => this with { Locals = new(name, value, Locals) };

    public Frame WithGlobal(string name, Value value) =>
        WithLocal(name, value) with
        {
            Globals = new(name, value, Globals),
        };
}

/// <summary>The caches and the budget that related evaluations share. It belongs to one thread.</summary>
internal sealed class Workspace
{
    private readonly Dictionary<(Expr, ValueList<Definition>), object> meanings = [];

    /// <summary>The unknowns take the first slots, in order, so that a region's coordinates are theirs.</summary>
    public Workspace(ValueList<Unknown> unknowns, Budget budget)
    {
        Ring = new(budget);
        foreach (Unknown unknown in unknowns)
            Ring.Variable(unknown.Name, unknown.IsWhole);
    }

    public Ring Ring { get; }

    public Memo Memo { get; } = new();

    /// <summary>An oracle that answers only what holds on all of a region; with none, only about numbers.</summary>
    public RegionOracle On(Region? region = null) => new(Ring, Memo, region ?? Region.Orthant(0, 0));

    /// <summary>One token for each formula together with the definitions that it uses.</summary>
    public object Meaning(Expr formula, ValueList<Definition> definitions)
    {
        if (!meanings.TryGetValue((formula, definitions), out object? token))
            meanings[(formula, definitions)] = token = new();
        return token;
    }
}
