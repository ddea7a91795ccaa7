namespace BirthModels.Symbolic;

/// <summary>What LaTeX and MathML share: the brackets and product signs that a formula needs in print.</summary>
internal abstract class TypesetWriter : FormulaWriter
{
    protected abstract string Times(bool isVisible);

    protected override Precedence PrecedenceOf(Expr formula) =>
        formula switch
        {
            Expr.Binary { Operator: Operator.Divide } => Precedence.Power,
            Expr.Call { Function: "exp", Arguments: [var exponent] } => IsOne(exponent)
                ? Precedence.Atom
                : Precedence.Power,
            Expr.Call { Function: "fact" or "sum" or "product" or "integral" or "diff" or "if" or "cases" or "at" } =>
                Precedence.Power,
            _ => base.PrecedenceOf(formula),
        };

    protected override string Product(Expr left, Expr right)
    {
        Expr last = left is Expr.Binary { Operator: Operator.Multiply } earlier ? earlier.Right : left;
        bool isOpen = last is Expr.Call { Function: "sum" or "product" or "diff" or "if" or "cases" };
        bool isBracketed = PrecedenceOf(right) < Precedence.Power;
        bool needsSign =
            (!isBracketed && StartsWithDigit(right))
            || (last is Expr.Number && right is Expr.Binary { Operator: Operator.Divide })
            || (right is Expr.Name { Text: var name } && !NameParts.IsSymbol(NameParts.Of(name).Stem))
            || (last is Expr.Name { Text: var previous } && !NameParts.IsSymbol(NameParts.Of(previous).Stem));
        return (isOpen ? Bracket(Write(left)) : Operand(left, Precedence.Product))
            + Times(needsSign)
            + Operand(right, Precedence.Power);
    }

    /// <summary>The body of a sum or a derivative, which is read up to the next + or −.</summary>
    protected string Body(Expr.Call call) =>
        Operand(call.Arguments[^1], call.Function == "product" ? Precedence.Power : Precedence.Product);

    protected static bool IsOne(Expr formula) => formula is Expr.Number { Digits.IsOne: true, Exponent: 0 };

    /// <summary>The rows of if or cases, with no condition for the last resort.</summary>
    protected static IEnumerable<(Expr Value, Expr? Condition)> Rows(Expr.Call pieces) =>
        pieces.Arguments.Chunk(2).Select(row => (row[^1], row.Length == 2 ? row[0] : null));

    private static bool StartsWithDigit(Expr factor) =>
        factor
            is Expr.Number
                or Expr.Binary { Operator: Operator.Power, Left: Expr.Number }
                or Expr.Call { Function: "fact", Arguments: [Expr.Number] };
}
