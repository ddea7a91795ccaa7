namespace BirthModels.Symbolic;

/// <summary>A term with its sign, or a factor with its side of the division line.</summary>
internal readonly record struct Link(Expr Part, bool IsInverse = false)
{
    public Link Inverted => this with { IsInverse = !IsInverse };

    public Link Holding(Expr part) => this with { Part = part };
}

/// <summary>A sum as the row of terms that the eye sees, and a product as a row of factors.</summary>
internal static class Chain
{
    public static Expr One => new Expr.Number(1);

    public static Expr OneMinus(Expr formula) => new Expr.Binary(Operator.Subtract, One, formula);

    /// <summary>A row with other links in the place of some.</summary>
    public static Link[] Splice(this Link[] row, Range replaced, params Link[] links) =>
        [.. row[..replaced.Start], .. links, .. row[replaced.End..]];

    public static Link[] Terms(Expr formula) =>
        formula switch
        {
            Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum =>
            [
                .. Terms(sum.Left),
                new(sum.Right, sum.Operator == Operator.Subtract),
            ],
            Expr.Negation negation => [new(negation.Operand, IsInverse: true)],
            _ => [new(formula)],
        };

    public static Link[] Factors(Expr formula) =>
        formula is Expr.Binary { Operator: Operator.Multiply or Operator.Divide } product
            ? [.. Factors(product.Left), new(product.Right, product.Operator == Operator.Divide)]
            : [new(formula)];

    public static Expr Sum(params ReadOnlySpan<Link> terms)
    {
        if (terms.IsEmpty)
            return new Expr.Number(0);
        Expr sum = terms[0].IsInverse ? new Expr.Negation(terms[0].Part) : terms[0].Part;
        foreach (Link term in terms[1..])
            sum = new Expr.Binary(term.IsInverse ? Operator.Subtract : Operator.Add, sum, term.Part);
        return sum;
    }

    public static Expr Product(params ReadOnlySpan<Link> factors)
    {
        Expr? product = null;
        foreach (Link factor in factors)
        {
            product =
                factor.IsInverse ? new Expr.Binary(Operator.Divide, product ?? One, factor.Part)
                : product is null or Expr.Number { Digits.IsOne: true, Exponent: 0 } ? factor.Part
                : new Expr.Binary(Operator.Multiply, product, factor.Part);
        }
        return product ?? One;
    }
}
