namespace BirthModels.Symbolic;

/// <summary>Writes the inverse of a transform as one formula, in which each delayed term switches itself on.</summary>
internal static class ClosedForms
{
    /// <summary>
    /// The inverse at a time, and the conditions outside which it lacks terms. A denominator's series is written out if
    /// a horizon fixes its length; else as sums, where they are allowed and it has such a form; else to a depth.
    /// </summary>
    public static (Expr Formula, ValueList<Expr> Range) Of(
        Oracle oracle,
        DelayedTransform transform,
        Value time,
        Value? horizon,
        SeriesStyle style
    )
    {
        Value[] steps =
        [
            .. transform.Series.SelectMany(series => series.Ratios).Select(ratio => ratio.Delay.Expanded()).Distinct(),
        ];
        Value[] ends =
            steps.Length == 0 ? []
            : horizon is not null && Array.TrueForAll(steps, step => !Functions.Plain(horizon / step).HasVariables)
                ? [horizon]
            : [.. steps.Select(step => step * style.Depth)];
        if (
            style.AllowsSums
            && steps.Length > 0
            && ends[0] != horizon
            && GeneralSeries.Of(oracle, transform, time, style) is { } general
        )
        {
            return (general, []);
        }
        List<DelayedTerm> terms = transform.Begun(delay =>
            ends.Append(time).All(end => oracle.IsPositive(delay - end) != true)
        );
        ValueList<Expr> range =
        [
            .. ends.Where(end => oracle.IsPositive(time - end) != false)
                .Where(end => !Array.Exists(ends, other => oracle.IsPositive(end - other) == true))
                .Select(end => Formulas.Compare(Formulas.Of(time), Relation.LessOrEqual, Formulas.Of(end))),
        ];
        if (!time.HasVariables && terms.TrueForAll(term => !term.Delay.HasVariables))
        {
            return (
                Formulas.Of(
                    terms.Aggregate(oracle.Ring.Zero, (sum, term) =>
                        sum + transform.Invert(oracle, term).At(time - term.Delay)
                    )
                ),
                range
            );
        }
        return (
            Formulas.Sum(
                terms
                    .OrderBy(term =>
                        term.Delay.Body.Coefficients.ToArray().Aggregate(default(Rational), (sum, part) => sum + part)
                    )
                    .Select(term =>
                        Guarded(
                            oracle,
                            time,
                            term.Delay,
                            Written(transform.Invert(oracle, term), (time - term.Delay).Expanded())
                        )
                    )
            ),
            range
        );
    }

    /// <summary>A formula from a delay on, and 0 before it.</summary>
    public static Expr Guarded(Oracle oracle, Value time, Value delay, Expr formula) =>
        oracle.IsPositive(delay - time) == false
            ? formula
            : Formulas.Call(
                "if",
                Formulas.Compare(Formulas.Of(time), Relation.GreaterOrEqual, Formulas.Of(delay)),
                formula,
                Trees.Whole(0)
            );

    /// <summary>
    /// A value with the factor of each e^(−rate (T − d)) written in powers of T − d, as papers print it.
    /// </summary>
    public static Expr InElapsedTime(Value value)
    {
        Ring ring = value.Ring;
        int window = Monomial
            .SlotsIn(value.Mask & ring.Variables)
            .FirstOrDefault(slot => ring[slot].Name == Model.Window);
        value = value.Expanded(Monomial.ExponentialBit);
        if (window == 0 || !value.Body.HasExponentials)
            return Formulas.Of(value.Expanded());
        (Polynomial shared, Polynomial primitive) = value.Body.SplitContent();
        Polynomial common = Polynomial.Term(ring, 1, shared.Monomials[0].With(Monomial.ExponentialSlot, 0));
        Value outside = value
            .Factors.ToArray()
            .Aggregate((Value)common, (so, entry) => so * Value.Of(entry.Factor, entry.Power));
        Polynomial inside = primitive.Times(
            shared.Coefficients[0],
            Monomial.Of(Monomial.ExponentialSlot, shared.Monomials[0].Exponential)
        );
        return Formulas.Product(
            outside,
            Formulas.Sum(
                inside
                    .Collect(Monomial.ExponentialBit)
                    .Select(block =>
                    {
                        Value exponent = ring.Exponent(block.Part.Exponential);
                        if (
                            Calculus.Slope(exponent, window) is not { IsZero: false } slope
                            || (exponent / slope).Expanded() is not { IsPolynomial: true } elapsed
                            || block.Cofactor.PowersOf(window) is not { } powers
                        )
                        {
                            return Formulas.Of(block.Cofactor.Times(1, block.Part));
                        }
                        Value[] shifted = RationalInverse.Shifted(
                            [.. powers],
                            ring.Symbol(window) - elapsed,
                            powers.Length
                        );
                        return Decaying(
                            ring.One,
                            -slope,
                            [.. shifted.Select(coefficient => coefficient.Expanded())],
                            elapsed
                        );
                    })
            )
        );
    }

    private static Expr Written(RationalInverse inverse, Value elapsed)
    {
        // The first coefficient gives its numbers and symbols to the scale: a^3 (1/a^3 − …) reads better as 1 − ….
        Value unit = inverse
            .Modes.SelectMany(mode => mode.Coefficients)
            .FirstOrDefault(first => !first.IsZero)
            ?.Factored()
            .Body
            ?? elapsed.Ring.One.Body;
        unit *= unit.Body.Coefficients[0].Sign;
        Value scale = Roots.Split(inverse.Scale) * unit;
        if (inverse.Modes is [var only])
            return Of(only, scale);
        return Formulas.Product(scale, Formulas.Sum(inverse.Modes.Select(mode => Of(mode, elapsed.Ring.One))));

        Expr Of(Mode mode, Value outside)
        {
            var coefficients = new Value[mode.Coefficients.Count];
            Value weight = unit.Pow(-1);
            for (int k = 0; k < coefficients.Length; weight /= ++k)
            {
                coefficients[k] =
                    (mode.Coefficients[k].Body.Count > 1 ? mode.Coefficients[k].Expanded() : mode.Coefficients[k])
                    * weight;
            }
            return Decaying(outside, mode.Rate, coefficients, elapsed);
        }
    }

    /// <summary>outside · e^(−rate · x) · Σ coefficients[k] · x^k.</summary>
    private static Expr Decaying(Value outside, Value rate, Value[] coefficients, Value x)
    {
        if (!x.HasVariables)
            return Formulas.Of(outside * Functions.Exp(-rate * x) * Calculus.Horner(coefficients, x));
        Expr elapsed = Formulas.Spread(x);
        Expr decay = rate.IsZero ? Trees.Whole(1) : Formulas.Call("exp", Formulas.Product(-rate, elapsed));
        int[] present = [.. Enumerable.Range(0, coefficients.Length).Where(k => !coefficients[k].IsZero)];
        if (present is [var only])
            return Formulas.Product(outside * coefficients[only], decay, Formulas.Power(elapsed, only));
        int sign = present is [var first, ..] ? coefficients[first].Body.Coefficients[0].Sign : 1;
        return Formulas.Product(
            outside * sign,
            decay,
            Formulas.Sum(present.Select(k => Formulas.Product(coefficients[k] * sign, Formulas.Power(elapsed, k))))
        );
    }
}
