namespace BirthModels.Symbolic;

/// <summary>
/// Core's floating-point values of a model's quantities, as evidence about claims that algebra cannot decide.
/// </summary>
internal static class Estimates
{
    /// <summary>Null unless every parameter and argument is a number, and Core has the quantity.</summary>
    public static double? Of(
        Model model,
        ValueList<ValueList<Value>> parameters,
        string function,
        ValueList<Value> arguments
    )
    {
        if (
            parameters.SelectMany(values => values).Any(value => value.Constant is null)
            || arguments.Any(argument => argument.Constant?.ToInt() is not >= 0)
        )
        {
            return null;
        }
        ValueList<int> at = [.. arguments.Select(argument => argument.Constant!.Value.ToInt()!.Value)];
        try
        {
            Distribution distribution = model.With(
                model
                    .Parameters.Zip(parameters)
                    .Aggregate(ParameterValues.None, (values, given) =>
                        values.With(
                            given.First.Name,
                            [.. given.Second.Select(value => value.Constant!.Value.ToDouble())]
                        )
                    )
            );
            double estimate = (function, at[0]) switch
            {
                ("P", _) => distribution.Probability(at),
                ("AtLeast", var total) => distribution.AtLeast(total),
                ("Raw", var order) => Enumerable
                    .Range(0, order + 1)
                    .Sum(k =>
                        MathNet.Numerics.SpecialFunctions.Binomial(order, k)
                        * (k < 2 ? 1 - k : distribution.CentralMoment(k))
                        * Math.Pow(distribution.Moments().Mean, order - k)
                    ),
                _ => double.NaN,
            };
            return double.IsFinite(estimate) ? estimate : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
