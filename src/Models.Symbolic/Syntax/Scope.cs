namespace BirthModels.Symbolic;

/// <summary>The names and functions that a formula may use. They decide whether a(b) is a product or a call.</summary>
internal sealed record Scope
{
    private Scope() { }

    /// <summary>The built-in functions alone.</summary>
    public static Scope Closed { get; } =
        new() { Names = [Builtins.Infinity], Functions = [.. Builtins.All.Where(builtin => !builtin.IsOfModel)] };

    /// <summary>The built-in functions, and any name.</summary>
    public static Scope Open { get; } = Closed with { AllowsAnyName = true };

    public ValueList<string> Names { get; private init; }

    public ValueList<Builtin> Functions { get; private init; }

    public bool AllowsAnyName { get; private init; }

    public static Scope Of(Model model)
    {
        string usage = $"P({string.Join(", ", model.Counts.Count == 1 ? ["i"] : model.Counts)})";
        return Closed.WithNames([.. model.Parameters.Select(parameter => parameter.Name), .. Builtins.ModelNames]) with
        {
            Functions =
            [
                .. Builtins.All.Select(builtin =>
                    builtin.Name != "P"
                        ? builtin
                        : builtin with
                        {
                            Least = model.Counts.Count,
                            Most = model.Counts.Count,
                            Usage = usage,
                        }
                ),
            ],
        };
    }

    public Scope WithNames(params IEnumerable<string> names) => this with { Names = [.. Names.Union(names)] };

    public Scope WithFunction(string name, int arity) => WithFunction(name, [.. Enumerable.Repeat("_", arity)]);

    public Scope With(Definition definition) =>
        definition.Parameters.Count == 0
            ? WithNames(definition.Name)
            : WithFunction(definition.Name, definition.Parameters);

    /// <summary>The name as it was declared. Underscores do not matter: h_1 finds h1.</summary>
    public string? FindName(string typed) =>
        Names.Contains(typed) ? typed : Names.FirstOrDefault(name => IsAlike(name, typed));

    public Builtin? FindFunction(string typed) =>
        Functions.FirstOrDefault(function => function.Name == typed)
        ?? (Names.Contains(typed) ? null : Functions.FirstOrDefault(function => IsAlike(function.Name, typed)));

    public bool Has(string typed) => FindName(typed) is not null || FindFunction(typed) is not null;

    private Scope WithFunction(string name, ValueList<string> parameters) =>
        this with
        {
            Functions =
            [
                .. Functions.Where(function => function.Name != name),
                new(name, parameters.Count, parameters.Count, $"{name}({string.Join(", ", parameters)})"),
            ],
        };

    private static bool IsAlike(string one, string other) =>
        one.Replace("_", "", StringComparison.Ordinal) == other.Replace("_", "", StringComparison.Ordinal);
}
