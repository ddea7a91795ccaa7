namespace BirthModels.Symbolic;

internal sealed class LatexWriter : TypesetWriter
{
    protected override string Bracket(string inside) => IsTall(inside) ? $@"\left({inside}\right)" : $"({inside})";

    protected override string Times(bool isVisible) => isVisible ? @" \cdot " : " ";

    protected override string Quotient(Expr top, Expr bottom) => $@"\frac{{{Write(top)}}}{{{Write(bottom)}}}";

    protected override string Power(Expr basis, Expr exponent) =>
        $"{(NeedsBracket(basis) ? Bracket(Write(basis)) : Operand(basis, Precedence.Atom))}^{{{Write(exponent)}}}";

    protected override string Spell(Relation relation) =>
        relation switch
        {
            Relation.LessOrEqual => @"\le",
            Relation.GreaterOrEqual => @"\ge",
            Relation.NotEqual => @"\ne",
            _ => base.Spell(relation),
        };

    protected override string Spell(Connective connective) => $@" \text{{{base.Spell(connective)}}} ";

    protected override string Name(string name)
    {
        switch (name)
        {
            case Builtins.Infinity:
                return @"\infty";
            case "Mean":
                return @"\mathrm{E}(X)";
            case "Variance":
                return @"\mathrm{Var}(X)";
        }
        NameParts parts = NameParts.Of(name);
        return (parts.Accent is null ? Letters(parts.Stem) : $@"\{parts.Accent}{{{Letters(parts.Stem)}}}")
            + new string('\'', parts.Primes)
            + (parts.IsStarred ? "^{*}" : "")
            + (parts.Subscripts.Count == 0 ? "" : $"_{{{string.Join(',', parts.Subscripts.Select(Letters))}}}");
    }

    protected override string Call(Expr.Call call) =>
        (call.Function, call.Arguments) switch
        {
            ("exp", [var exponent]) => IsOne(exponent) ? "e" : $"e^{{{Write(exponent)}}}",
            ("fact", [var operand]) => Operand(operand, Precedence.Atom) + "!",
            ("binom", [var top, var bottom]) => $@"\binom{{{Write(top)}}}{{{Write(bottom)}}}",
            ("sqrt", [var operand]) => $@"\sqrt{{{Write(operand)}}}",
            ("floor" or "ceil", [var operand]) => $@"\left\l{call.Function} {Write(operand)} \right\r{call.Function}",
            ("abs", [var operand]) => $@"\left|{Write(operand)}\right|",
            ("log" or "min" or "max", _) => "\\" + call.Function + Bracket(List(call.Arguments)),
            ("sum" or "product", [var index, var low, var high, _]) =>
                $@"\{(call.Function == "sum" ? "sum" : "prod")}_{{{Write(index)}={Write(low)}}}^{{{Write(high)}}} {Body(call)}",
            ("integral", [var variable, var low, var high, _]) =>
                $@"\int_{{{Write(low)}}}^{{{Write(high)}}} {Body(call)} \, \mathrm{{d}}{Write(variable)}",
            ("diff", [var variable, var order, _]) when (IsOne(order) ? "" : $"^{{{Write(order)}}}") is var times =>
                $@"\frac{{\mathrm{{d}}{times}}}{{\mathrm{{d}}{Write(variable)}{times}}} {Body(call)}",
            ("at", [var variable, var value, var body]) =>
                $@"\left. {Write(body)} \right|_{{{Write(variable)}={Write(value)}}}",
            ("laplace" or "inverse_laplace", [var from, var to, var body]) =>
                $@"\mathcal{{L}}{(call.Function == "laplace" ? "" : "^{-1}")}_{{{Write(from)} "
                    + $@"\to {Write(to)}}}\left[{Write(body)}\right]",
            ("if" or "cases", _) => $@"\begin{{cases}} {string.Join(@" \\ ", Rows(call).Select(Piece))} \end{{cases}}",
            ("P", [var count]) => $"P[X = {Write(count)}]",
            ("P", _) => $"P({List(call.Arguments)})",
            ("AtLeast", [var count]) => $@"P[X \ge {Write(count)}]",
            _ => Name(call.Function) + Bracket(List(call.Arguments)),
        };

    private string Piece((Expr Value, Expr? Condition) row) =>
        $"{Write(row.Value)} & {(row.Condition is null ? @"\text{otherwise}" : Write(row.Condition))}";

    private string List(ValueList<Expr> arguments) => string.Join(", ", arguments.Select(Write));

    /// <summary>A second superscript is an error in LaTeX, and e^{x} reads back as exp(x).</summary>
    private static bool NeedsBracket(Expr basis) =>
        basis is Expr.Call { Function: "exp" } || (basis is Expr.Name name && NameParts.Of(name.Text).IsStarred);

    private static bool IsTall(string latex) =>
        ((string[])[@"\frac", @"\sum", @"\prod", @"\int", @"\binom", @"\left", @"\begin"]).Any(command =>
            latex.Contains(command, StringComparison.Ordinal)
        );

    private static string Letters(string word) =>
        NameParts.GreekLetter(word) is not null ? "\\" + word
        : NameParts.IsSymbol(word) || word.All(char.IsAsciiDigit) ? word
        : $@"\mathrm{{{string.Concat(word.Select(Escaped))}}}";

    private static string Escaped(char letter) =>
        letter switch
        {
            '_' or '#' or '$' or '%' or '&' or '{' or '}' => "\\" + letter,
            '\\' => @"\backslash ",
            '^' => @"\wedge ",
            '~' => @"\sim ",
            _ => letter.ToString(),
        };
}
