namespace BirthModels.Symbolic;

/// <summary>
/// Draws values for any model from its parameters' roles. They are short decimals, so that exact multiples and equal
/// rests come up often, and the window holds few enough rests for exact algebra.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="random">The source of the draws.</param>
/// <param name="takesEveryCase">Whether to draw groups, shape, rests of 0 and chances of 0 or 1.</param>
/// <param name="given">Values to keep.</param>
internal sealed class RandomValues(Model model, RandomSource random, bool takesEveryCase, ParameterValues given)
{
    private readonly List<double> rests = [];
    private double chanceLeft = 1;

    /// <summary>The values may still be inconsistent with the given ones; the caller draws again.</summary>
    public ParameterValues Draw()
    {
        ValueList<Quantity> restQuantities = model is ProcessModel process
            ? [.. process.Outcomes.Select(outcome => outcome.Rest)]
            : [];
        rests.AddRange(restQuantities.SelectMany(Known).Where(rest => rest > 0));
        chanceLeft -= model.ExclusiveChances.SelectMany(Known).Sum();
        double unit = Unit();
        int groups = given.Names.Select(name => given.List(name).Count).DefaultIfEmpty(1).Max();
        if (
            groups == 1
            && !given.Has(Model.Shares)
            && model.Parameters.Any(parameter => parameter.IsList)
            && Sometimes(0.3)
        )
        {
            groups = Whole(2, 3);
        }

        ParameterValues values = given;
        foreach (Parameter parameter in model.Parameters.Where(parameter => !given.Has(parameter.Name)))
        {
            values = values.With(
                parameter.Name,
                parameter.Role switch
                {
                    Role.Shares => groups == 1 ? [] : Shares(groups),
                    Role.Shape => Sometimes(0.2) ? [Spread(0.2, 20)] : [],
                    _ =>
                    [
                        .. Enumerable
                            .Range(0, parameter.IsList ? groups : 1)
                            .Select(_ => Value(parameter, unit, restQuantities.Count)),
                    ],
                }
            );
        }
        return values;
    }

    private static double Short(double value) => double.Parse(Numbers.Rounded(value, 10), CultureInfo.InvariantCulture);

    private double[] Known(Quantity quantity) =>
        quantity.Name is { } name ? [.. given.List(name)] : [quantity.Constant];

    /// <summary>The power of ten that suits whatever the model or the given values already say about time.</summary>
    private double Unit()
    {
        double time =
            rests.Count > 0 ? rests.Max()
            : given.Has(Model.Window) ? given[Model.Window] / 4
            : model is ProcessModel process && Known(process.Rate) is [> 0 and var rate] ? 1 / rate
            : 1;
        return time > 0 ? Math.Pow(10, Math.Round(Math.Log10(time))) : 1;
    }

    private double Value(Parameter parameter, double unit, int outcomes) =>
        parameter switch
        {
            { IsWhole: true, Role: Role.Window } => Whole(1, 60),
            { IsWhole: true } => Sometimes(0.2) ? parameter.Lowest : Whole(1, 15),
            { Role: Role.Rate } => Short(Spread(Sometimes(0.1) ? 1e-5 : 0.05, 4) / unit),
            { Role: Role.Chance or Role.Fecundability } => Chance(parameter),
            { Role: Role.Rest } => model.IsInterval ? Whole(10, 300) / 10.0 : Rest(parameter, unit),
            { Role: Role.Window } => Window(
                unit,
                mostRests: outcomes switch
                {
                    1 => 12,
                    2 => 8,
                    3 => 6,
                    _ => 4,
                }
            ),
            { Role: Role.Variance } => Sometimes(0.1) ? 0 : Spread(0.5, 200),
            _ => Spread(0.5, 40),
        };

    private double Chance(Parameter parameter)
    {
        bool isExclusive = model.ExclusiveChances.Any(chance => chance.Name == parameter.Name);
        double share =
            Sometimes(0.12) ? 1
            : Sometimes(0.05) && !parameter.ExcludesLowest ? 0
            : Whole(5, 95) / 100.0;
        double value = Short(share * (isExclusive ? chanceLeft : 1));
        chanceLeft = Short(Math.Round(chanceLeft - (isExclusive ? value : 0), 12));
        return value;
    }

    private double Rest(Parameter parameter, double unit)
    {
        double rest =
            Sometimes(0.08) ? 0
            : rests.Count > 0 && Sometimes(0.12) ? rests[^1]
            : Short(Whole(3, 25) * unit / 10);

        // Above the first of the ordered rests, by any factor.
        if (model.OrderedRests.AsSpan().IndexOf(parameter.Name) > 0 && rests.Count > 0 && rest < rests[0])
            rest = Short(rests[0] + rest);
        if (rest > 0)
            rests.Add(rest);
        return rest;
    }

    private double Window(double unit, int mostRests)
    {
        double shortest = rests.Count > 0 ? rests.Min() : unit / 2;
        return
            rests.Count > 0
            && random.Uniform() < 0.25
            && rests[Whole(0, rests.Count - 1)] is var rest
            && rest <= shortest * mostRests
            ? Short(rest * Whole(1, (int)(shortest * mostRests / rest)))
            : Short(shortest * Whole(1, 10 * mostRests) / 10);
    }

    private ValueList<double> Shares(int groups)
    {
        int[] cuts = [0, .. Enumerable.Range(1, groups - 1).Select(_ => Whole(1, 19)).Order(), 20];
        return [.. cuts.Zip(cuts[1..], (low, high) => (high - low) / 20.0)];
    }

    /// <summary>Whether to take a degenerate or unusual case.</summary>
    private bool Sometimes(double chance) => takesEveryCase && random.Uniform() < chance;

    private int Whole(int lowest, int highest) => lowest + (int)(random.Uniform() * (highest - lowest + 1));

    private double Spread(double lowest, double highest) =>
        double.Parse(
            Numbers.Rounded(lowest * Math.Pow(highest / lowest, random.Uniform()), 2),
            CultureInfo.InvariantCulture
        );
}
