namespace BirthModels.Symbolic;

/// <summary>
/// Puts the given values into a formula of a monthly model, and works out what they settle: linear parts, conditions,
/// and short sums. The formula otherwise keeps its shape.
/// </summary>
internal sealed class Simplifier(Generic generic, bool allowsSums)
{
    /// <summary>Longer sums and products are written out only for a language that has none.</summary>
    private const int ShortSum = 8,
        LongestSum = 400;

    private static readonly Expr Zero = Trees.Whole(0),
        One = Trees.Whole(1);

    private Ring Ring => generic.Oracle.Ring;

    public Expr Simplify(Expr formula) =>
        Reduce(formula.Substitute(generic.Words.Fixed.ToDictionary(entry => entry.Key, entry => entry.Value[0])));

    private Expr Reduce(Expr formula)
    {
        Ring.Budget.Spend(100);
        if (
            formula is Expr.Call { Function: "if", Arguments: [var condition, var then, var otherwise] }
            && Settled(condition, frame => (bool?)generic.Evaluator.Holds(condition, frame)) is { } holds
        )
        {
            return Reduce(holds ? then : otherwise);
        }
        if (formula is Expr.Call { Function: "sum" or "product" } series && WrittenOut(series) is { } terms)
            return terms;
        Expr simpler = formula.MapChildren(Reduce);
        if (
            simpler is Expr.Binary or Expr.Negation or Expr.Call { Function: "binom" or "floor" }
            && ValueOf(simpler) is { IsPolynomial: true } value
            && !value.Body.HasExponentials
            && value.Body.Coefficients.ToArray().All(number => number.Bits < 64)
            && Formulas.Expansion(value.Body) is var plain
            && plain.Size() <= simpler.Size()
        )
        {
            return plain;
        }
        return simpler switch
        {
            Expr.Binary { Operator: Operator.Multiply } product when product.Left == One || product.Right == Zero =>
                product.Right,
            Expr.Binary { Operator: Operator.Multiply } product when product.Right == One || product.Left == Zero =>
                product.Left,
            Expr.Binary { Operator: Operator.Add } sum when sum.Left == Zero => sum.Right,
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum when sum.Right == Zero => sum.Left,
            Expr.Binary { Operator: Operator.Power } power when power.Right == One || power.Right == Zero => power.Right
            == One
                ? power.Left
                : One,
            _ => simpler,
        };
    }

    private Expr? WrittenOut(Expr.Call series)
    {
        (Expr index, Expr bound) = (
            series.Arguments[0],
            series.Arguments[2] is Expr.Call { Function: "floor" } floor ? floor.Arguments[0] : series.Arguments[2]
        );
        if (
            ValueOf(series.Arguments[1])?.Constant?.ToInt() is not { } low
            || ValueOf(bound) is not { } high
            || (allowsSums && !(high.Constant < low + ShortSum))
        )
        {
            return null;
        }

        // Where the parameters set the length, each term that can occur is written with its own condition.
        (Operator join, Expr neutral) = series.Function == "sum" ? (Operator.Add, Zero) : (Operator.Multiply, One);
        return Enumerable
            .Range(low, LongestSum + 1)
            .TakeWhile(n => generic.Oracle.IsPositive(n - high) != true)
            .Select(n =>
                n < low + LongestSum
                    ? Trees.Whole(n)
                    : throw Budget.Beyond("the number of terms to write out", LongestSum)
            )
            .Select(n =>
                Reduce(
                    Formulas.Call(
                        "if",
                        Formulas.Compare(n, Relation.LessOrEqual, bound),
                        series.Arguments[3].Substitute(((Expr.Name)index).Text, n),
                        neutral
                    )
                )
            )
            .DefaultIfEmpty(neutral)
            .Aggregate((so, next) => new Expr.Binary(join, so, next));
    }

    /// <summary>Only short formulas are tried: a long one would grow by being multiplied out.</summary>
    private Value? ValueOf(Expr formula) =>
        formula.Size() > 24 ? null : Settled(formula, frame => generic.Evaluator.Evaluate(formula, frame).Expanded());

    private T? Settled<T>(Expr formula, Func<Frame, T> evaluate)
    {
        if (
            formula
                .Descendants()
                .Any(part =>
                    part is Expr.Binary { Operator: Operator.Power, Right: Expr.Number power } && power.Digits > 2
                )
        )
        {
            return default;
        }
        try
        {
            return evaluate(
                formula
                    .FreeNames()
                    .Except(generic.Words.Unknowns.Select(unknown => unknown.Name))
                    .Aggregate(generic.Frame, (frame, name) => frame.WithLocal(name, Ring.Symbol(Ring.Variable(name))))
            );
        }
        catch (AlgebraException failure) when (failure is not LimitException)
        {
            return default;
        }
    }
}
