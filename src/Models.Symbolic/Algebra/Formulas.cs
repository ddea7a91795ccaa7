namespace BirthModels.Symbolic;

/// <summary>Writes values as formulas that people can read.</summary>
internal static class Formulas
{
    private static readonly Expr One = Trees.Whole(1);

    public static Expr Of(Value value) => Product(value);

    public static Expr Of(Rational number) =>
        number.IsInteger
            ? Trees.Whole(number.Numerator)
            : new Expr.Binary(Operator.Divide, Trees.Whole(number.Numerator), Trees.Whole(number.Denominator));

    /// <summary>A value for a message, cut short if it is long.</summary>
    public static string Brief(Value value) =>
        value.Body.Count > 40 ? "a long sum"
        : value.ToString() is var text && text.Length <= 120 ? text
        : text[..120] + "...";

    public static Expr Call(string function, params ValueList<Expr> arguments) => new Expr.Call(function, arguments);

    public static Expr Compare(Expr left, Relation relation, Expr right) =>
        new Expr.Comparison([left, right], [relation]);

    public static Expr Power(Expr operand, int power) =>
        power == 0 ? One
        : power == 1 ? operand
        : new Expr.Binary(Operator.Power, operand, Trees.Whole(power));

    /// <summary>A value times further formulas, as one fraction with its sign in front.</summary>
    public static Expr Product(Value value, params Expr[] others) => Product(value, others, isTurned: _ => false);

    /// <summary>The same, with some factors written with the opposite sign, as a − 1 for 1 − a.</summary>
    public static Expr Product(Value value, Expr[] others, Func<Polynomial, bool> isTurned)
    {
        if (value.IsZero || others.Any(other => other is Expr.Number { Digits.IsZero: true }))
            return Trees.Whole(0);
        value = value.Factored();
        (Monomial monomial, Rational coefficient) = (value.Body.Monomials[0], value.Body.Coefficients[0]);
        List<Expr> above = [Trees.Whole(coefficient.Abs().Numerator)],
            below = [Trees.Whole(coefficient.Denominator)];
        foreach (int slot in Monomial.SlotsIn(monomial.Used & ~Monomial.ExponentialBit))
            (monomial[slot] > 0 ? above : below).Add(Power(Of(value.Ring[slot]), Math.Abs(monomial[slot])));
        if (monomial.Exponential != 0)
            above.Add(Exponential(value.Ring.Exponent(monomial.Exponential)));
        bool isNegative = coefficient.Sign < 0;
        foreach ((Factor factor, int power) in value.Factors)
        {
            bool turns = isTurned(factor.Polynomial);
            isNegative ^= turns && power % 2 != 0;
            (power > 0 ? above : below).Add(
                Power(Expansion(turns ? -factor.Polynomial : factor.Polynomial), Math.Abs(power))
            );
        }
        foreach (Expr other in others)
        {
            isNegative ^= other is Expr.Negation;
            Expr part = other is Expr.Negation negation ? negation.Operand : other;
            if (part is Expr.Binary { Operator: Operator.Divide } fraction)
                below.Add(fraction.Right);
            above.Add(part is Expr.Binary { Operator: Operator.Divide, Left: var top } ? top : part);
        }
        Expr size =
            Chain(below) is var divisor && divisor == One
                ? Chain(above)
                : new Expr.Binary(Operator.Divide, Chain(above), divisor);
        return isNegative ? Negated(size) : size;
    }

    /// <summary>Adds formulas, leaving out zeros, and starting with a positive one if there is any.</summary>
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        List<Expr> kept = [.. terms.Where(term => term is not Expr.Number { Digits.IsZero: true })];
        if (kept.Count == 0)
            return Trees.Whole(0);
        int first = Math.Max(0, kept.FindIndex(term => term is not Expr.Negation));
        return kept.Where((_, index) => index != first).Aggregate(kept[first], Append);
    }

    /// <summary>A polynomial term by term, lowest degree first, with the terms of each exponential together.</summary>
    public static Expr Expansion(Polynomial polynomial) =>
        Sum(
            polynomial
                .Collect(Monomial.ExponentialBit)
                .SelectMany(block =>
                    block.Part.Exponential != 0
                        ? [Product(block.Cofactor.Times(1, block.Part))]
                        : Enumerable
                            .Range(0, block.Cofactor.Count)
                            .Reverse()
                            .OrderBy(i => Degree(block.Cofactor.Monomials[i]))
                            .Select(i =>
                                Product(
                                    Polynomial.Term(
                                        polynomial.Ring,
                                        block.Cofactor.Coefficients[i],
                                        block.Cofactor.Monomials[i]
                                    )
                                )
                            )
                )
        );

    /// <summary>Term by term if it is a polynomial, and otherwise as a fraction.</summary>
    public static Expr Spread(Value value) =>
        value.Expanded() is { IsPolynomial: true } plain ? Expansion(plain.Body) : Of(value);

    /// <summary>
    /// An inequality, with each term of "left − right" on the side where it is positive, and names first.
    /// </summary>
    public static Expr Inequality(Polynomial difference, Relation relation)
    {
        // 100 alpha > 99 reads better as alpha > 99/100.
        if (difference.Count == 2 && difference.Monomials[0].Used == 0)
            difference = difference.Times(difference.Coefficients[1].Abs().Reciprocal(), default);
        Polynomial left = difference.Ring.Zero.Body;
        for (int i = 0; i < difference.Count; i++)
        {
            if (difference.Coefficients[i].Sign > 0)
                left += Polynomial.Term(difference.Ring, difference.Coefficients[i], difference.Monomials[i]);
        }
        Polynomial right = left - difference;

        // The latest name leads, and the window is declared after the rests.
        return right.Mask <= left.Mask
            ? Compare(Expansion(left), relation, Expansion(right))
            : Compare(
                Expansion(right),
                relation switch
                {
                    Relation.Greater => Relation.Less,
                    Relation.GreaterOrEqual => Relation.LessOrEqual,
                    _ => relation,
                },
                Expansion(left)
            );
    }

    private static int Degree(Monomial monomial) => Monomial.SlotsIn(monomial.Used).Sum(slot => monomial[slot]);

    private static Expr Append(Expr sum, Expr term) =>
        term switch
        {
            Expr.Negation negation => new Expr.Binary(Operator.Subtract, sum, negation.Operand),
            Expr.Binary
            {
                Operator: Operator.Add or Operator.Subtract,
                Left: not Expr.Binary { Operator: Operator.Add or Operator.Subtract }
            } pair => new Expr.Binary(pair.Operator, Append(sum, pair.Left), pair.Right),
            _ => new Expr.Binary(Operator.Add, sum, term),
        };

    private static Expr Negated(Expr size) =>
        size is Expr.Binary { Operator: Operator.Subtract } difference
            ? new Expr.Binary(Operator.Subtract, difference.Right, difference.Left)
            : new Expr.Negation(size);

    private static Expr Chain(List<Expr> factors) =>
        factors.Where(factor => factor != One).DefaultIfEmpty(One).Aggregate(Times);

    private static Expr Times(Expr left, Expr right) =>
        right is Expr.Binary { Operator: Operator.Multiply } product
            ? new Expr.Binary(Operator.Multiply, Times(left, product.Left), product.Right)
            : new Expr.Binary(Operator.Multiply, left, right);

    private static Expr Of(Symbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Log => Call("log", Expansion(symbol.Argument!)),
            SymbolKind.Gamma => Call("fact", Expansion(symbol.Argument! - symbol.Argument!.Ring.One.Body)),
            _ => new Expr.Name(symbol.Name.Replace('#', 'u')),
        };

    /// <summary>Writes exp(y · log x) as x^y.</summary>
    private static Expr Exponential(Value exponent)
    {
        Ring ring = exponent.Ring;
        if (!exponent.IsPolynomial || (exponent.Mask & ring.Logs) == 0)
            return Call("exp", Of(exponent));
        return Chain(
            exponent
                .Body.Collect(ring.Logs)
                .ConvertAll(group =>
                    Monomial.SlotsIn(group.Part.Used).ToArray() is [var slot] && group.Part[slot] == 1
                        ? new Expr.Binary(Operator.Power, Expansion(ring[slot].Argument!), Expansion(group.Cofactor))
                        : Call("exp", Of(group.Cofactor.Times(1, group.Part)))
                )
        );
    }
}
