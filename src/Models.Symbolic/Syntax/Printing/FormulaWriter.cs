using System.Text;

namespace BirthModels.Symbolic;

/// <summary>How tightly a written formula holds together. A looser one needs brackets inside a tighter one.</summary>
internal enum Precedence
{
    Or,
    And,
    Comparison,
    Sum,
    Signed,
    Product,
    Power,
    Atom,
}

/// <summary>Decides where brackets go, for every notation. A notation says how each piece is spelt.</summary>
internal abstract class FormulaWriter
{
    public virtual string Write(Expr formula) =>
        formula switch
        {
            Expr.Number number => Number(number),
            Expr.Name name => Name(name.Text),
            Expr.Negation negation => Negation(Operand(negation.Operand, Precedence.Product)),
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum => Sum(sum),
            Expr.Binary { Operator: Operator.Multiply } product => Product(product.Left, product.Right),
            Expr.Binary { Operator: Operator.Divide } quotient => Quotient(quotient.Left, quotient.Right),
            Expr.Binary power => Power(power.Left, power.Right),
            Expr.Call call => Call(call),
            Expr.Comparison comparison => Comparison(comparison),
            Expr.Logical logical => Logical(logical),
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };

    protected virtual Precedence PrecedenceOf(Expr formula) =>
        formula switch
        {
            Expr.Logical logical => logical.Connective == Connective.Or ? Precedence.Or : Precedence.And,
            Expr.Comparison => Precedence.Comparison,
            Expr.Negation => Precedence.Signed,
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } => Precedence.Sum,
            Expr.Binary { Operator: Operator.Power } => Precedence.Power,
            Expr.Binary => Precedence.Product,
            _ => Precedence.Atom,
        };

    protected string Operand(Expr formula, Precedence least) =>
        PrecedenceOf(formula) < least ? Bracket(Write(formula)) : Write(formula);

    protected abstract string Name(string name);

    protected abstract string Call(Expr.Call call);

    protected virtual string Bracket(string inside) => $"({inside})";

    /// <summary>An operator between two operands, with the space around it.</summary>
    protected virtual string Infix(string sign) => $" {sign} ";

    protected virtual string Negation(string operand) => "-" + operand;

    protected virtual string Number(Expr.Number number)
    {
        string digits = number.Digits.ToString(CultureInfo.InvariantCulture);
        if (number.Exponent >= 0)
            return digits + new string('0', number.Exponent);
        string padded = digits.PadLeft(1 - number.Exponent, '0');
        return padded.Insert(padded.Length + number.Exponent, ".");
    }

    protected virtual string Product(Expr left, Expr right) =>
        $"{Operand(left, Precedence.Product)}*{Operand(right, Precedence.Power)}";

    protected virtual string Quotient(Expr top, Expr bottom) =>
        $"{Operand(top, Precedence.Product)}/{Operand(bottom, Precedence.Power)}";

    protected virtual string Power(Expr basis, Expr exponent) =>
        $"{Operand(basis, Precedence.Atom)}^{Operand(exponent, Precedence.Atom)}";

    protected virtual string Spell(Relation relation) =>
        relation switch
        {
            Relation.Less => "<",
            Relation.LessOrEqual => "<=",
            Relation.Greater => ">",
            Relation.GreaterOrEqual => ">=",
            Relation.Equal => "=",
            _ => "!=",
        };

    protected virtual string Spell(Connective connective) => connective == Connective.And ? " and " : " or ";

    protected virtual string Comparison(Expr.Comparison chain) =>
        Write(chain.Terms[0])
        + string.Concat(chain.Relations.Select((relation, i) => Infix(Spell(relation)) + Write(chain.Terms[i + 1])));

    protected virtual string Logical(Expr.Logical logical) =>
        Operand(logical.Left, PrecedenceOf(logical))
        + Spell(logical.Connective)
        + Operand(logical.Right, PrecedenceOf(logical) + 1);

    /// <summary>Whether a sum is to be written by itself, and not run into the sum that it starts.</summary>
    protected virtual bool StandsApart(Expr sum) => false;

    /// <summary>A derived formula may have thousands of terms, so they are gathered without recursion.</summary>
    private string Sum(Expr.Binary whole)
    {
        var later = new Stack<Expr.Binary>([whole]);
        while (
            later.Peek().Left is Expr.Binary { Operator: Operator.Add or Operator.Subtract } earlier
            && !StandsApart(earlier)
        )
        {
            later.Push(earlier);
        }

        var text = new StringBuilder(Write(later.Peek().Left));
        foreach (Expr.Binary step in later)
        {
            text.Append(Infix(step.Operator == Operator.Add ? "+" : "-"))
                .Append(Operand(step.Right, Precedence.Product));
        }

        return text.ToString();
    }
}

/// <summary>The formula language itself.</summary>
internal sealed class TextFormulaWriter : FormulaWriter
{
    /// <summary>Smaller numbers are easier to read as 1e-40.</summary>
    private const int MostLeadingZeros = 8;

    protected override string Name(string name) => name;

    protected override string Number(Expr.Number number) =>
        number.Digits.ToString(CultureInfo.InvariantCulture) is var digits
        && -number.Exponent - digits.Length > MostLeadingZeros
            ? string.Create(CultureInfo.InvariantCulture, $"{digits}e{number.Exponent}")
            : base.Number(number);

    protected override string Call(Expr.Call call) =>
        $"{call.Function}({string.Join(", ", call.Arguments.Select(Write))})";
}
