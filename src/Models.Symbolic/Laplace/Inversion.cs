namespace BirthModels.Symbolic;

/// <summary>The inverse Laplace transform of a formula in s, in which every other name is positive.</summary>
internal static class Inversion
{
    private const string S = "s",
        Time = "t";

    /// <exception cref="InputException">The transform is outside the class, or a value is wrong.</exception>
    public static ClosedForm Of(string text, IEnumerable<string> words, SeriesStyle style)
    {
        string[] given = [.. words];
        Scope scope = Scope.Open.WithNames([S, Time, .. ParameterValues.Split(given).Select(word => word.Name)]);
        return Of(Parser.Formula(text, scope), Generic.Given(given, scope), style);
    }

    public static ClosedForm Of(Expr transform, ValueList<FixedParameter> given, SeriesStyle style) =>
        Generic.OrRefused(
            "This transform is not inverted",
            "The class is rational functions of s with real linear poles, times delays exp(-s*h).",
            () =>
            {
                string[] names = [.. transform.FreeNames().Remove(S).Order(StringComparer.Ordinal)];
                RequireNames(names, given);
                FixedParameter? at = given.FirstOrDefault(entry => entry.Name == Time);
                Generic generic = new(
                    new(null, Formulas.Compare(transform, Relation.Equal, at?.Values[0] ?? transform))
                    {
                        Fixed = [.. given.Where(entry => entry != at)],
                        Variables =
                        [
                            .. names
                                .Concat(given.SelectMany(entry => entry.Values[0].FreeNames()))
                                .Append(Time)
                                .Distinct()
                                .Select(name => new FreeVariable(name)),
                        ],
                        Condition = Formulas.Compare(new Expr.Name(Time), Relation.Greater, Trees.Whole(0)),
                        Depth = style.Depth,
                    }
                );
                foreach (
                    FixedParameter entry in given.Where(entry =>
                        generic.Oracle.Sign(generic.Evaluator.Evaluate(entry.Values[0], generic.Frame)) < 0
                    )
                )
                {
                    throw new InputException(
                        $"{entry.Name}={Printer.Text(entry.Values[0])} is negative, but every name is positive. "
                            + "Write the minus sign in the transform."
                    );
                }

                Large s = new(generic.Oracle);
                DelayedTransform delayed = DelayedTransform.Of(
                    s,
                    generic.Evaluator.Evaluate(transform, new Frame(s).WithGlobal(S, s.Variable)),
                    s.Slot
                );
                Value? horizon = at is null ? null : generic.Evaluator.Evaluate(at.Values[0], generic.Frame);
                (Expr formula, ValueList<Expr> range) = ClosedForms.Of(
                    s,
                    delayed,
                    generic.Evaluator.Evaluate(new Expr.Name(Time), generic.Frame),
                    horizon,
                    style
                );
                ClosedForm form = new(transform, formula)
                {
                    ConditionTrees = [.. generic.Assumptions.Concat(range).Distinct()],
                };
                return horizon is not null && generic.Words.Unknowns.Count == 1
                    ? form.Valued(delayed.At(s, horizon))
                    : form;
            }
        );

    private static void RequireNames(string[] names, ValueList<FixedParameter> given)
    {
        if (names.Contains(Time))
        {
            throw new InputException(
                "The transform holds t, which is the variable of the inverse. "
                    + "Write it in s, and call a constant something else."
            );
        }
        foreach ((string name, ValueList<Expr> values) in given)
        {
            if (name == S || values.Any(value => value.FreeNames().Overlaps([S, Time])))
            {
                throw new InputException(
                    $"{name}=...: s and t are the variables, so s takes no value and no value holds either. "
                        + "Give t=, and the other names."
                );
            }
            if (
                name != Time
                && !names.Contains(name)
                && !given.Any(other => other.Values[0].FreeNames().Contains(name))
            )
            {
                throw new InputException(
                    $"The transform has no name '{name}'.{Names.Suggestion(name, names)} Leave {name}= out, or correct it."
                );
            }
            if (values.Count != 1)
                throw new InputException($"{name} takes one value, not a list. A decimal takes a point, as in 0.5.");
        }
    }
}
