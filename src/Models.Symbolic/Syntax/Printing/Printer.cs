namespace BirthModels.Symbolic;

internal enum Dialect
{
    Text,
    Latex,
    Maxima,
    SymPy,
    AngouriMath,
}

/// <summary>Writes formulas. Text and LaTeX read back as the same tree.</summary>
internal static class Printer
{
    public static string Print(Expr formula, Dialect dialect) =>
        dialect switch
        {
            Dialect.Latex => new LatexWriter().Write(formula),
            Dialect.Maxima => new MaximaWriter().Write(formula),
            Dialect.SymPy => new SymPyWriter().Write(formula),
            Dialect.AngouriMath => new AngouriMathWriter().Write(formula),
            _ => new TextFormulaWriter().Write(formula),
        };

    public static string Text(Expr formula) => Print(formula, Dialect.Text);

    public static string Latex(Expr formula) => Print(formula, Dialect.Latex);

    public static string Maxima(Expr formula) => Print(formula, Dialect.Maxima);

    public static string SymPy(Expr formula) => Print(formula, Dialect.SymPy);

    public static string AngouriMath(Expr formula) => Print(formula, Dialect.AngouriMath);

    public static string Text(Definition definition) => Text(Equation(definition));

    public static string Latex(Definition definition) => Latex(Equation(definition));

    public static string Text(IndexRange range) => $"{range.Name} = {Text(range.Low)}..{Text(range.High)}";

    public static string Print(Statement statement, Notation notation) =>
        notation == Notation.Latex
            ? string.Join(
                @", \quad \text{for } ",
                [
                    Latex(statement.Claim),
                    .. statement.Ranges.Select(range =>
                        $@"{Latex(new Expr.Name(range.Name))} = {Latex(range.Low)}, \dots, {Latex(range.High)}"
                    ),
                    .. statement.Condition is { } typeset ? [Latex(typeset)] : Array.Empty<string>(),
                ]
            )
            : string.Join(
                " for ",
                [
                    Text(statement.Claim),
                    .. statement.Ranges.Select(Text),
                    .. statement.Condition is { } plain ? [Text(plain)] : Array.Empty<string>(),
                ]
            );

    /// <summary>A math element. The marked subtree, which is found by reference, gets the class "fault".</summary>
    public static string MathMl(Expr formula, Expr? marked = null) =>
        MathMl(formula, part => ReferenceEquals(part, marked));

    public static string MathMl(Expr formula, Func<Expr, bool> isMarked) =>
        $"<math displaystyle=\"true\">{new MathMlWriter(isMarked).Write(formula)}</math>";

    public static string MathMl(Definition definition, Expr? marked = null) => MathMl(Equation(definition), marked);

    public static string MathMl(Definition definition, Func<Expr, bool> isMarked) =>
        MathMl(Equation(definition), isMarked);

    public static Expr.Comparison Equation(Definition definition) =>
        new(
            [
                definition.Parameters.Count == 0
                    ? new Expr.Name(definition.Name)
                    : new Expr.Call(definition.Name, [.. definition.Parameters.Select(name => new Expr.Name(name))]),
                definition.Body,
            ],
            [Relation.Equal]
        );
}
