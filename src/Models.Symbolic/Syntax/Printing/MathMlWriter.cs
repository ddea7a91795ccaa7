using System.Net;

namespace BirthModels.Symbolic;

/// <summary>
/// MathML Core, which is what browsers draw. Each piece is a run of elements, to be wrapped where one is needed.
/// </summary>
internal sealed class MathMlWriter(Func<Expr, bool> isMarked) : TypesetWriter
{
    private const string ThinSpace = "<mspace width=\"0.17em\"></mspace>",
        Differential = "<mi mathvariant=\"normal\">d</mi>";

    public override string Write(Expr formula) =>
        isMarked(formula) ? $"<mrow class=\"fault\">{base.Write(formula)}</mrow>" : base.Write(formula);

    protected override bool StandsApart(Expr sum) => isMarked(sum);

    protected override string Bracket(string inside) => Fenced("(", inside, ")");

    protected override string Infix(string sign) => Sign(sign == "-" ? "−" : sign);

    protected override string Negation(string operand) =>
        "<mo form=\"prefix\" lspace=\"0\" rspace=\"0\">−</mo>" + operand;

    protected override string Number(Expr.Number number) => $"<mn>{base.Number(number)}</mn>";

    protected override string Times(bool isVisible) => isVisible ? Sign("⋅") : "<mspace width=\"0.1em\"></mspace>";

    protected override string Quotient(Expr top, Expr bottom) => Element("mfrac", Write(top), Write(bottom));

    protected override string Power(Expr basis, Expr exponent) =>
        Element("msup", Operand(basis, Precedence.Atom), Write(exponent));

    protected override string Spell(Relation relation) =>
        relation switch
        {
            Relation.LessOrEqual => "≤",
            Relation.GreaterOrEqual => "≥",
            Relation.NotEqual => "≠",
            _ => base.Spell(relation),
        };

    protected override string Spell(Connective connective) =>
        $"<mtext>{base.Spell(connective).Replace(' ', '\u00A0')}</mtext>";

    protected override string Name(string name)
    {
        if (name == Builtins.Infinity)
            return "<mi>∞</mi>";
        if (Builtins.ModelNames.Contains(name))
            return Letters(name == "Mean" ? "E" : "Var") + Bracket(Letters("X"));
        NameParts parts = NameParts.Of(name);
        string stem = parts.Accent switch
        {
            null => Letters(parts.Stem),
            // Browsers draw the macron too faint, and into the letter.
            "bar" => $"<mrow style=\"border-top:0.05em solid;padding-top:0.1em\">{Letters(parts.Stem)}</mrow>",
            _ => $"<mover accent=\"true\">{Letters(parts.Stem)}<mo>{(parts.Accent == "hat" ? "ˆ" : "˜")}</mo></mover>",
        };
        string below = Row(string.Join(Sign(","), parts.Subscripts.Select(Letters)));
        string scripted = (parts.IsStarred, parts.Subscripts.Count) switch
        {
            (false, 0) => stem,
            (false, _) => $"<msub>{stem}{below}</msub>",
            (true, 0) => $"<msup>{stem}{Sign("∗")}</msup>",
            _ => $"<msubsup>{stem}{below}{Sign("∗")}</msubsup>",
        };
        return parts.Primes == 0
            ? scripted
            : Row($"{scripted}<mo lspace=\"0.05em\" rspace=\"0\">{new string('′', parts.Primes)}</mo>");
    }

    protected override string Call(Expr.Call call) =>
        (call.Function, call.Arguments) switch
        {
            ("exp", [var exponent]) => IsOne(exponent) ? "<mi>e</mi>" : Element("msup", "<mi>e</mi>", Write(exponent)),
            ("fact", [var operand]) => Operand(operand, Precedence.Atom) + "<mo lspace=\"0\" rspace=\"0\">!</mo>",
            ("binom", [var top, var bottom]) => Bracket(
                $"<mfrac linethickness=\"0\">{Row(Write(top))}{Row(Write(bottom))}</mfrac>"
            ),
            ("sqrt", [var operand]) => Element("msqrt", Write(operand)),
            ("floor", [var operand]) => Fenced("⌊", Write(operand), "⌋"),
            ("ceil", [var operand]) => Fenced("⌈", Write(operand), "⌉"),
            ("abs", [var operand]) => Fenced("|", Write(operand), "|"),
            ("sum" or "product", [var index, var low, var high, _]) => Element(
                "munderover",
                Sign(call.Function == "sum" ? "∑" : "∏"),
                Write(index) + Sign("=") + Write(low),
                Write(high)
            ) + Body(call),
            ("integral", [var variable, var low, var high, _]) => Element("msubsup", Sign("∫"), Write(low), Write(high))
                + Body(call)
                + ThinSpace
                + Differential
                + Write(variable),
            ("diff", [var variable, var order, _]) => Element(
                "mfrac",
                Raised(Differential, order),
                Differential + Raised(Write(variable), order)
            )
                + ThinSpace
                + Body(call),
            ("at", [var variable, var value, var body]) => Element(
                "msub",
                Write(body) + "<mo form=\"postfix\" stretchy=\"true\">|</mo>",
                Write(variable) + Sign("=") + Write(value)
            ),
            ("laplace", [var from, var to, var body]) => Element(
                "msub",
                "<mi>ℒ</mi>",
                Write(from) + Sign("→") + Write(to)
            ) + Fenced("[", Write(body), "]"),
            ("inverse_laplace", [var from, var to, var body]) => Element(
                "msubsup",
                "<mi>ℒ</mi>",
                Write(from) + Sign("→") + Write(to),
                Negation("<mn>1</mn>")
            ) + Fenced("[", Write(body), "]"),
            ("if" or "cases", _) => Row($"{Sign("{")}<mtable>{string.Concat(Rows(call).Select(Piece))}</mtable>"),
            ("AtLeast", [var count]) => Letters("P") + Fenced("[", Letters("X") + Sign("≥") + Write(count), "]"),
            ("Central", [var order]) => $"<msub>{Letters("mu")}{Row(Write(order))}</msub>",
            _ => Name(call.Function) + Bracket(string.Join(Sign(","), call.Arguments.Select(Write))),
        };

    private string Piece((Expr Value, Expr? Condition) row) =>
        $"<mtr>{Cell(Write(row.Value))}{Cell(row.Condition is null ? "<mtext>otherwise</mtext>" : Write(row.Condition))}</mtr>";

    private string Raised(string basis, Expr order) => IsOne(order) ? basis : Element("msup", basis, Write(order));

    private static string Cell(string inside) =>
        $"<mtd style=\"text-align:left;text-align:-webkit-left;math-style:normal\">{Row(inside)}</mtd>";

    private static string Fenced(string open, string inside, string close)
    {
        // Without a math font, a browser draws a stretched bracket badly, so only tall contents ask for one.
        string stretch = ((string[])["<mfrac", "<munderover", "<mtable", "∫"]).Any(tall =>
            inside.Contains(tall, StringComparison.Ordinal)
        )
            ? "true"
            : "false";
        return Row(Fence("prefix", open) + inside + Fence("postfix", close));

        string Fence(string form, string sign) => $"<mo form=\"{form}\" stretchy=\"{stretch}\">{sign}</mo>";
    }

    private static string Letters(string word) =>
        word.All(char.IsAsciiDigit)
            ? $"<mn>{word}</mn>"
            : $"<mi>{NameParts.GreekLetter(word)?.ToString() ?? WebUtility.HtmlEncode(word)}</mi>";

    private static string Sign(string sign) => $"<mo>{WebUtility.HtmlEncode(sign)}</mo>";

    private static string Row(string inside) => $"<mrow>{inside}</mrow>";

    private static string Element(string tag, params IEnumerable<string> parts) =>
        $"<{tag}>{string.Concat(parts.Select(Row))}</{tag}>";
}
