namespace BirthModels.Symbolic;

/// <summary>A transform and its exact inverse, in the language that <c>births check</c> reads.</summary>
public sealed record ClosedForm
{
    internal ClosedForm(Expr transform, Expr formula) => (TransformTree, FormulaTree) = (transform, formula);

    /// <summary>The Laplace transform in s; for a model in whole months, the generating function in x.</summary>
    public string Transform => Printer.Text(TransformTree);

    /// <summary>The inverse, in t; for a model's cell, in its parameters.</summary>
    public string Formula => Printer.Text(FormulaTree);

    /// <summary>Its value to double precision, if every name was given one.</summary>
    public double? Value { get; private init; }

    /// <summary>
    /// What the formula needs, such as <c>a != b</c>, or <c>t &lt;= 8*h</c> where a series was cut. Mostly none.
    /// </summary>
    public ValueList<string> Conditions => [.. ConditionTrees.Select(Printer.Text)];

    internal Expr TransformTree { get; }

    internal Expr FormulaTree { get; }

    internal ValueList<Expr> ConditionTrees { get; init; }

    /// <summary>The value in decimals, also where it is too large or too small for a double.</summary>
    internal string? ValueText { get; private init; }

    internal ClosedForm Valued(Value exact)
    {
        exact = Functions.Tidy(exact);
        double value = Enclosure.ToDouble(exact);
        return this with
        {
            Value = value,
            ValueText = double.IsNormal(value) ? Numbers.Exact(value) : Enclosure.Text(exact, 17),
        };
    }
}

/// <summary>
/// How a series that has no end is written: as sums if they are allowed and possible, and else to a depth.
/// </summary>
internal sealed record SeriesStyle(int Depth = Conjecture.DefaultDepth, bool AllowsSums = true)
{
    /// <summary>Whether an inner sum's bound must not hold the outer index. SymPy cannot work such a sum out.</summary>
    public bool NeedsFixedBounds { get; init; }
}
