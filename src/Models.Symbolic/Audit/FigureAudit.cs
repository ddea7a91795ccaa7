namespace BirthModels.Symbolic;

/// <summary>Recomputes a figure of the prose from the formula that its claims file gives.</summary>
internal static class FigureAudit
{
    public static FigureFinding Check(PrintedFigure figure)
    {
        if (figure.Formula is not { } formula)
            return FigureFinding.Unverifiable(figure.Label, figure.Printed, figure.Obstacle);
        ParameterValues printed = Rounding.AsPrinted(figure.Assumed, figure.Inputs);
        if (Evaluate(formula, formula.Claim, printed) is null)
        {
            throw new InputException(
                $"{Printer.Text(formula.Claim)} is undefined at these inputs. Check them, and the formula."
            );
        }

        // An estimate printed as 1.00 cannot have been above 1.
        bool IsAdmissible(ParameterValues values) =>
            (formula.Model?.Parameters ?? []).All(parameter =>
                values.List(parameter.Name) == printed.List(parameter.Name)
                || !printed.List(parameter.Name).All(parameter.Admits)
                || values.List(parameter.Name).All(parameter.Admits)
            );
        return FigureFinding.Compare(
            figure.Label,
            figure.Printed[0],
            Rounding.Propagate(
                values => (IsAdmissible(values) ? Evaluate(formula, formula.Claim, values) : null) ?? double.NaN,
                figure.Assumed,
                figure.Inputs
            )
        );
    }

    /// <summary>
    /// The value of a formula, or null where it is undefined. A list among the values gives the model its groups.
    /// </summary>
    public static double? Evaluate(Conjecture context, Expr formula, ParameterValues values)
    {
        static Expr Literal(double value) => Parser.Formula(Rational.Of(value).ToString(), Scope.Closed);
        ILookup<bool, string> byListness = values.Names.ToLookup(name => values.List(name).Count > 1);
        return Prover.Evaluate(
            context with
            {
                Fixed =
                [
                    .. context.Fixed,
                    .. byListness[true]
                        .Select(name => new FixedParameter(name, [.. values.List(name).Select(Literal)])),
                ],
            },
            formula,
            byListness[false].ToDictionary(name => name, name => Rational.Of(values[name]))
        );
    }
}
