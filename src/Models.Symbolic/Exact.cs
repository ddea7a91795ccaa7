namespace BirthModels.Symbolic;

/// <summary>
/// The models by exact algebra: transforms built from a model's record and inverted, with nothing of Core's mathematics.
/// A double is read as the short decimal or small fraction that it was typed as, and results are right to double
/// precision. Null means that there is no exact value to give: none in closed form, or none within the work limit.
/// </summary>
public static class Exact
{
    /// <summary>The probability of a cell.</summary>
    public static double? Probability(Distribution distribution, params ValueList<int> at) =>
        Probabilities(distribution, [at])?[0];

    /// <summary>The probabilities of several cells, which is quicker than one at a time.</summary>
    public static ValueList<double>? Probabilities(Distribution distribution, IEnumerable<ValueList<int>> cells) =>
        Evaluate(distribution, cells.Select(at => Formulas.Call("P", [.. at.Select(count => Trees.Whole(count))])));

    /// <summary>The mean of the total count; +infinity if it is infinite.</summary>
    public static double? Mean(Distribution distribution) => Evaluate(distribution, [new Expr.Name("Mean")])?[0];

    /// <summary>A central moment of the total count; +infinity if it is infinite.</summary>
    public static double? CentralMoment(Distribution distribution, int order) =>
        Evaluate(distribution, [Formulas.Call("Central", Trees.Whole(order))])?[0];

    /// <summary>A cell's transform and closed form. Values are as on the command line: <c>"alpha=1 h=5/4"</c>.</summary>
    /// <exception cref="InputException">The cell or a value is wrong, or the model has no closed form.</exception>
    public static ClosedForm Derive(Model model, ValueList<int> at, string values = "") =>
        Derivation.Cell(model, at, Derivation.Given(model, ParameterValues.Words(values)), new());

    /// <summary>
    /// The inverse Laplace transform of a formula in s. Values are as on the command line: <c>"t=2 a=1/2"</c>.
    /// </summary>
    /// <exception cref="InputException">The transform is outside the class, or a value is wrong.</exception>
    public static ClosedForm Invert(string transform, string values = "") =>
        Inversion.Of(transform, ParameterValues.Words(values), new());

    private static ValueList<double>? Evaluate(Distribution distribution, IEnumerable<Expr> quantities)
    {
        Vocabulary words = new(
            distribution.Model,
            [],
            distribution.Model.Parameters.ToImmutableDictionary(
                parameter => parameter.Name,
                parameter =>
                    (ValueList<Expr>)
                        [
                            .. (
                                parameter.Role == Role.Shares
                                    ? distribution.Shares
                                    : distribution.Values.List(parameter.Name)
                            ).Select(value => Formulas.Of(Rational.Of(value))),
                        ]
            ),
            []
        );
        Evaluator evaluator = new(new([], new Budget()), words);
        try
        {
            return [.. quantities.Select(Finite)];
        }
        catch (AlgebraException)
        {
            return null;
        }

        double Finite(Expr quantity)
        {
            try
            {
                return evaluator.EvaluateAt(quantity, []);
            }
            catch (UndefinedException failure) when (failure.Message == UndefinedException.Infinite)
            {
                return double.PositiveInfinity;
            }
        }
    }
}
