namespace BirthModels.Symbolic;

/// <summary>A number with the digits that were printed: 0.650 stands for anything from 0.6495 to 0.6505.</summary>
internal sealed record PrintedNumber(string Text, double Value, int Places)
{
    public double HalfUnit => 0.5 * Math.Pow(10, -Places);

    public static PrintedNumber? TryParse(string typed)
    {
        string text = typed.Trim().Replace('−', '-');
        if (text.Contains('/') || Numbers.TryParse(text) is not { } value)
            return null;
        string[] parts = text.Split('e', 'E');
        double places =
            (parts[0].Split('.') is [_, var decimals] ? decimals.Length : 0)
            - (parts is [_, var exponent] ? Numbers.TryParse(exponent) ?? 0 : 0);
        return Math.Abs(places) <= 300 ? new(text, value, (int)places) : null;
    }

    /// <summary>Whether some value in the range rounds to this number. A tie may be rounded either way.</summary>
    public bool IsWithin(Reach reach)
    {
        double margin = HalfUnit + (1e-13 * Math.Abs(Value));
        return reach.Low <= Value + margin && Value - margin <= reach.High;
    }

    /// <summary>Another value with two more digits than this one, so that the two can be compared by eye.</summary>
    public string Beside(double value) =>
        Places is >= 0 and <= 10 && Math.Abs(value) < 1e12
            ? Numbers.Fixed(value, Places == 0 && double.IsInteger(value) ? 0 : Places + 2)
            : Numbers.Rounded(value);
}

internal sealed record NamedNumber(string Name, PrintedNumber Number);

/// <summary>
/// A result at its printed inputs, and its range over the inputs that round to them. NaN where there is none.
/// </summary>
internal sealed record Reach(double Value, double Low, double High)
{
    public static Reach Exactly(double value) => new(value, value, value);
}

internal static class Rounding
{
    private const int Halvings = 6;

    public static ParameterValues AsPrinted(ParameterValues exact, IEnumerable<NamedNumber> inputs) =>
        inputs.Aggregate(exact, (values, input) => values.With(input.Name, input.Number.Value));

    /// <summary>
    /// Both ends of the range are values that the function takes, so a continuous one takes all between them, and
    /// "reproduced" is never said on the strength of a mere bound. The function gives NaN for inadmissible inputs.
    /// </summary>
    public static Reach Propagate(
        Func<ParameterValues, double> function,
        ParameterValues exact,
        ValueList<NamedNumber> inputs
    )
    {
        var known = new Dictionary<ValueList<double>, double>();
        double At(double[] offsets)
        {
            ValueList<double> key = [.. offsets];
            return known.TryGetValue(key, out double value)
                ? value
                : known[key] = function(
                    inputs
                        .Index()
                        .Aggregate(exact, (values, input) =>
                            values.With(
                                input.Item.Name,
                                input.Item.Number.Value + (offsets[input.Index] * input.Item.Number.HalfUnit)
                            )
                        )
                );
        }
        return new(
            At(new double[inputs.Count]),
            -Greatest(offsets => -At(offsets), inputs.Count),
            Greatest(At, inputs.Count)
        );
    }

    /// <summary>
    /// A compass search over the cube from −1 to 1. Its first sweep takes a monotone function to its corner.
    /// </summary>
    private static double Greatest(Func<double[], double> function, int dimension)
    {
        double[] point = new double[dimension];
        double best = function(point);
        for (int sweep = 0; sweep < 2 * Halvings; sweep++)
        {
            double step = Math.Pow(0.5, sweep / 2);
            for (int move = 0; move < 2 * dimension; move++)
            {
                double[] trial = [.. point];
                trial[move / 2] = Math.Clamp(point[move / 2] + (move % 2 == 0 ? step : -step), -1, 1);
                if (function(trial) is var value && double.IsFinite(value) && !(value <= best))
                    (point, best) = (trial, value);
            }
        }
        return best;
    }
}
