namespace BirthModels.Symbolic;

/// <summary>A function that every formula may call, with the least and the most arguments that it takes.</summary>
internal sealed record Builtin(string Name, int Least, int Most, string Usage)
{
    /// <summary>Whether the first argument is a name that is bound in the last.</summary>
    public bool Binds { get; init; }

    /// <summary>Whether a model supplies it.</summary>
    public bool IsOfModel { get; init; }
}

internal static class Builtins
{
    public const string Infinity = "inf";

    public static ImmutableArray<string> ModelNames { get; } = ["Mean", "Variance"];

    public static ImmutableArray<Builtin> All { get; } =
    [
        new("exp", 1, 1, "exp(x)"),
        new("log", 1, 1, "log(x)"),
        new("sqrt", 1, 1, "sqrt(x)"),
        new("abs", 1, 1, "abs(x)"),
        new("floor", 1, 1, "floor(x)"),
        new("ceil", 1, 1, "ceil(x)"),
        new("fact", 1, 1, "fact(n)"),
        new("binom", 2, 2, "binom(n, k)"),
        new("min", 2, int.MaxValue, "min(a, b)"),
        new("max", 2, int.MaxValue, "max(a, b)"),
        new("if", 3, 3, "if(condition, a, b)"),
        new("cases", 2, int.MaxValue, "cases(condition, value, ..., otherwise)"),
        new("sum", 4, 4, "sum(k, low, high, body)") { Binds = true },
        new("product", 4, 4, "product(k, low, high, body)") { Binds = true },
        new("integral", 4, 4, "integral(x, low, high, body)") { Binds = true },
        new("at", 3, 3, "at(x, value, body)") { Binds = true },
        new("laplace", 3, 3, "laplace(t, s, body)") { Binds = true },
        new("inverse_laplace", 3, 3, "inverse_laplace(s, t, body)") { Binds = true },
        new("diff", 3, 3, "diff(x, order, body)"),
        new("P", 1, int.MaxValue, "P(i)") { IsOfModel = true },
        new("AtLeast", 1, 1, "AtLeast(i)") { IsOfModel = true },
        new("Central", 1, 1, "Central(k)") { IsOfModel = true },
        new("Raw", 1, 1, "Raw(k)") { IsOfModel = true },
        new("Mgf", 1, 1, "Mgf(z)") { IsOfModel = true },
        new("Wait", 2, 2, "Wait(n, t)") { IsOfModel = true },
        new("WaitAny", 2, 2, "WaitAny(n, t)") { IsOfModel = true },
    ];

    public static Builtin? Find(string name) => All.FirstOrDefault(builtin => builtin.Name == name);

    /// <summary>Whether this argument of a call is a condition, and not a value.</summary>
    public static bool TakesCondition(string function, int index, int count) =>
        function is "if" or "cases" && index % 2 == 0 && index < count - 1;

    /// <summary>Whether a node is a quantity that the model supplies.</summary>
    public static bool IsOfModel(Expr formula) =>
        formula switch
        {
            Expr.Name name => ModelNames.Contains(name.Text),
            Expr.Call call => Find(call.Function) is { IsOfModel: true },
            _ => false,
        };
}
