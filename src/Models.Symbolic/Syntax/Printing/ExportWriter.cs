using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>What the languages of other algebra systems share: exact numbers, and no chains of comparisons.</summary>
internal abstract class ExportWriter : FormulaWriter
{
    protected override string Number(Expr.Number number) =>
        number.Exponent >= 0
            ? base.Number(number)
            : string.Create(CultureInfo.InvariantCulture, $"({number.Digits}/{BigInteger.Pow(10, -number.Exponent)})");

    protected override Precedence PrecedenceOf(Expr formula) =>
        formula is Expr.Comparison { Relations.Count: > 1 } ? Precedence.And : base.PrecedenceOf(formula);

    protected override string Comparison(Expr.Comparison chain) =>
        chain.Relations is [var only]
            ? Compare(chain.Terms[0], only, chain.Terms[1])
            : Write(
                chain
                    .Relations.Select(
                        Expr (relation, i) => new Expr.Comparison([chain.Terms[i], chain.Terms[i + 1]], [relation])
                    )
                    .Aggregate((left, right) => new Expr.Logical(Connective.And, left, right))
            );

    protected virtual string Compare(Expr left, Relation relation, Expr right) =>
        Write(left) + Infix(Spell(relation)) + Write(right);

    protected string Apply(string function, params IEnumerable<Expr> arguments) =>
        $"{function}({string.Join(", ", arguments.Select(Write))})";
}

internal sealed class MaximaWriter : ExportWriter
{
    private static readonly ImmutableArray<string> Keywords =
    [
        "do",
        "else",
        "elseif",
        "for",
        "from",
        "next",
        "not",
        "step",
        "then",
        "thru",
        "unless",
        "while",
        "true",
        "false",
        "ind",
        "und",
        "minf",
    ];

    protected override string Name(string name) => Keywords.Contains(name) ? name + "_" : name;

    protected override string Compare(Expr left, Relation relation, Expr right) =>
        relation == Relation.NotEqual ? Apply("notequal", left, right) : base.Compare(left, relation, right);

    protected override string Call(Expr.Call call) =>
        (call.Function, call.Arguments) switch
        {
            ("fact", _) => Apply("factorial", call.Arguments),
            ("binom", _) => Apply("binomial", call.Arguments),
            ("ceil", _) => Apply("ceiling", call.Arguments),
            ("sum" or "product" or "integral", [var name, var low, var high, var body]) => Apply(
                call.Function == "integral" ? "integrate" : call.Function,
                body,
                name,
                low,
                high
            ),
            ("diff" or "laplace", [var name, var second, var body]) => Apply(call.Function, body, name, second),
            ("inverse_laplace", [var from, var to, var body]) => Apply("ilt", body, from, to),
            ("at", [var name, var value, var body]) => Apply("limit", body, name, value),
            ("if" or "cases", { Count: var count }) => Bracket(
                string.Join(
                    " else ",
                    call.Arguments.Chunk(2)
                        .Select(row => row.Length == 2 ? $"if {Write(row[0])} then {Write(row[1])}" : Write(row[0]))
                        .Concat(count % 2 == 0 ? ["und"] : [])
                )
            ),
            _ => Apply(Name(call.Function), call.Arguments),
        };
}

/// <summary>Text for sympify, which reads 1/3 as a rational.</summary>
internal sealed class SymPyWriter : ExportWriter
{
    /// <summary>
    /// SymPy takes hundreds of words for its own (pi, beta, gamma, E, N, S), and Python takes lambda. Only the names
    /// known to be free stand bare.
    /// </summary>
    protected override string Name(string name) =>
        name == Builtins.Infinity ? "oo"
        : name is "alpha" or "theta" or "mu" or "tau" or "delay"
        || (
            name is [var first, .. var rest]
            && char.IsAsciiLetter(first)
            && !"CEINOQS".Contains(first)
            && rest.All(char.IsAsciiDigit)
        )
            ? name
        : $"Symbol({Quoted(name)})";

    protected override string Power(Expr basis, Expr exponent) =>
        $"{Operand(basis, Precedence.Atom)}**{Operand(exponent, Precedence.Atom)}";

    protected override string Logical(Expr.Logical logical) =>
        Apply(logical.Connective == Connective.And ? "And" : "Or", logical.Left, logical.Right);

    protected override string Compare(Expr left, Relation relation, Expr right) =>
        relation is Relation.Equal or Relation.NotEqual
            ? Apply(relation == Relation.Equal ? "Eq" : "Ne", left, right)
            : base.Compare(left, relation, right);

    protected override string Call(Expr.Call call) =>
        (call.Function, call.Arguments) switch
        {
            ("exp" or "log" or "sqrt" or "floor", _) => Apply(call.Function, call.Arguments),
            ("fact", _) => Apply("factorial", call.Arguments),
            ("binom", _) => Apply("binomial", call.Arguments),
            ("ceil", _) => Apply("ceiling", call.Arguments),
            ("abs" or "min" or "max", _) => Apply(Capital(call.Function), call.Arguments),
            ("sum" or "product", [var name, var low, var high, var body]) =>
                $"{Capital(call.Function)}({Write(body)}, {Apply("", name, low, NotBelow(low, high))})",
            ("integral", [var name, var low, var high, var body]) =>
                $"Integral({Write(body)}, {Apply("", name, low, high)})",
            ("diff", [var name, var order, var body]) => $"Derivative({Write(body)}, {Apply("", name, order)})",
            ("at", [var name, var value, var body]) => Apply("Limit", body, name, value),
            ("laplace", [var from, var to, var body]) => Apply("LaplaceTransform", body, from, to),
            ("inverse_laplace", [var from, var to, var body]) => Apply("inverse_laplace_transform", body, from, to),
            ("if" or "cases", _) =>
                $"Piecewise({string.Join(", ", call.Arguments.Chunk(2).Select(row =>
            $"({Write(row[^1])}, {(row.Length == 2 ? Write(row[0]) : "True")})"))})",
            _ => Apply($"Function({Quoted(call.Function)})", call.Arguments),
        };

    private static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    /// <summary>SymPy's sum is not 0 when its upper limit is below the lower.</summary>
    private static Expr NotBelow(Expr low, Expr high) =>
        high is Expr.Name { Text: Builtins.Infinity } ? high : new Expr.Call("max", [high, low.Shift(-1)]);

    private static string Quoted(string name) =>
        $"'{string.Concat(name.Select(letter => NameParts.CanBeInName(letter) ? $"{letter}" : $"\\u{(int)letter:x4}"))}'";
}

/// <summary>AngouriMath reads exp(x) as a product, h1 as a power, i as √−1 and pi as π, and has no sums.</summary>
internal sealed class AngouriMathWriter : ExportWriter
{
    private const int MostTerms = 1000;

    protected override Precedence PrecedenceOf(Expr formula) =>
        formula is Expr.Call { Function: "exp" or "fact" } ? Precedence.Power : base.PrecedenceOf(formula);

    protected override string Name(string name)
    {
        int split = NameParts.StartOfSubscript(name);
        return name == Builtins.Infinity ? "(+oo)"
            : name is "i" or "pi" ? name + "_0"
            : split <= 0 ? name
            : $"{name[..split]}_{name[split..].TrimStart('_').Replace('_', 'x')}";
    }

    protected override string Compare(Expr left, Relation relation, Expr right) =>
        relation == Relation.NotEqual
            ? $"(not ({base.Compare(left, Relation.Equal, right)}))"
            : base.Compare(left, relation, right);

    protected override string Call(Expr.Call call) =>
        (call.Function, call.Arguments) switch
        {
            ("exp", [var exponent]) => $"e^{Operand(exponent, Precedence.Atom)}",
            ("log", _) => Apply("ln", call.Arguments),
            ("sqrt" or "abs", _) => Apply(call.Function, call.Arguments),
            ("fact", [var operand]) => Operand(operand, Precedence.Atom) + "!",
            ("binom", [var n, var k]) =>
                $"(({Write(n)})!/(({Write(k)})!*({Write(new Expr.Binary(Operator.Subtract, n, k))})!))",
            ("min" or "max", _) => Write(
                call.Arguments.Aggregate(
                    (one, other) =>
                        Choice(one, call.Function == "min" ? Relation.LessOrEqual : Relation.GreaterOrEqual, other)
                )
            ),
            ("if" or "cases", _) =>
                $"piecewise({string.Join(", ", call.Arguments.Chunk(2).Select(row =>
            row.Length == 2 ? $"{Write(row[1])} provided {Write(row[0])}" : Write(row[0])))})",
            (
                "sum"
                    or "product",
                [Expr.Name index, Expr.Number { Exponent: 0 } low, Expr.Number { Exponent: 0 } high, var body]
            ) when high.Digits - low.Digits < MostTerms => Bracket(
                Write(
                    Enumerable
                        .Range(0, (int)BigInteger.Max(0, high.Digits - low.Digits + 1))
                        .Select(step => body.Substitute(index.Text, new Expr.Number(low.Digits + step)))
                        .DefaultIfEmpty(new Expr.Number(call.Function == "sum" ? 0 : 1))
                        .Aggregate(
                            (left, right) =>
                                new Expr.Binary(call.Function == "sum" ? Operator.Add : Operator.Multiply, left, right)
                        )
                )
            ),
            ("diff", [var name, var order, var body]) => Apply("derivative", body, name, order),
            ("at", [var name, var value, var body]) => Apply("limit", body, name, value),
            _ => throw new InputException(
                $"AngouriMath has no way to write {call.Function}(...) here. "
                    + "Give the parameters values, or choose maxima or sympy."
            ),
        };

    private static Expr.Call Choice(Expr one, Relation preferred, Expr other) =>
        new("if", [new Expr.Comparison([one, other], [preferred]), one, other]);
}
