using System.Numerics;

namespace BirthModels.Symbolic;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

internal enum Relation
{
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

internal enum Connective
{
    And,
    Or,
}

/// <summary>A formula as it was written. Two are equal when their trees are.</summary>
internal abstract record Expr
{
    private Expr() { }

    /// <summary>Digits × 10^Exponent, never negative: 0.25 is (25, −2), and 100 is (100, 0).</summary>
    public sealed record Number(BigInteger Digits, int Exponent = 0) : Expr;

    public sealed record Name(string Text) : Expr;

    public sealed record Negation(Expr Operand) : Expr;

    public sealed record Binary(Operator Operator, Expr Left, Expr Right) : Expr;

    /// <summary>A built-in function, a quantity of the model, or a definition. n! is fact(n), and e^x is exp(x).</summary>
    public sealed record Call(string Function, ValueList<Expr> Arguments) : Expr;

    /// <summary>A chain such as h1 &lt; T ≤ h2, or an equation; there is one more term than there are relations.</summary>
    public sealed record Comparison(ValueList<Expr> Terms, ValueList<Relation> Relations) : Expr;

    public sealed record Logical(Connective Connective, Expr Left, Expr Right) : Expr;
}

/// <summary>Gives a name, with or without arguments, to a formula: Q(r, x) = ….</summary>
internal sealed record Definition(string Name, ValueList<string> Parameters, Expr Body);

/// <summary>Ranges an index over whole numbers, both ends included: i = 1..n-1.</summary>
internal sealed record IndexRange(string Name, Expr Low, Expr High);
