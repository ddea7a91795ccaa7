namespace BirthModels.Symbolic;

/// <summary>e^(−Rate · x) · Σ Coefficients[k] · x^k/k!, the inverse of Σ Coefficients[k]/(s + Rate)^(k + 1).</summary>
internal sealed record Mode(Value Rate, ValueList<Value> Coefficients);

/// <summary>A rational function of s as Scale · Σ Numerator[k] s^k / Π (s + Rate)^Order, with distinct rates.</summary>
internal sealed record PoleForm(Value Scale, ValueList<Value> Numerator, ValueList<(Value Rate, int Order)> Poles)
{
    /// <summary>The degree of the numerator less that of the denominator.</summary>
    public int Degree => Numerator.Count - 1 - Poles.Sum(pole => pole.Order);

    public static PoleForm Of(Oracle oracle, Value transform, int s)
    {
        Ring ring = oracle.Ring;
        (Value scale, Polynomial numerator, ValueList<(Factor Factor, int Power)> divisors) = transform.Separate(s);
        var poles = new List<(Value Rate, int Order)>();
        int lowest = numerator.IsZero ? 0 : Math.Min(0, numerator.Collect(1u << s)[0].Part[s]);
        if (lowest < 0)
            poles.Add((ring.Zero, -lowest));
        foreach ((Factor factor, int power) in divisors)
        {
            Polynomial[] powers = PowersOf(factor.Polynomial, s);
            if (oracle.Vanishes(powers[^1]))
                throw new UnsupportedException("a denominator whose leading coefficient vanishes");
            scale *= ((Value)powers[^1]).Pow(-power);
            foreach (Value root in Roots.Of(factor.Polynomial, s) ?? throw NotLinear(oracle, powers))
            {
                int known = poles.FindIndex(pole => oracle.Vanishes(pole.Rate + root));
                if (known < 0)
                    poles.Add((-root, power));
                else
                    poles[known] = (poles[known].Rate, poles[known].Order + power);
            }
        }
        Polynomial[] above = PowersOf(numerator.Times(1, Monomial.Of(s, -lowest)), s);

        // What all the coefficients share goes into the scale, and is then not carried through every term.
        Value lead = ((Value)above[^1]).Factored();
        Value[] monic = lead.IsZero ? [] : [.. above.Select(power => (power / lead).Expanded())];
        return
            monic.Length > 0
            && Array.TrueForAll(monic, power =>
                power.IsPolynomial && !power.Body.Monomials.ToArray().Any(term => term.HasNegativePower)
            )
            ? new(scale * lead, [.. monic], [.. poles])
            : new(scale, [.. above], [.. poles]);
    }

    private static Polynomial[] PowersOf(Polynomial polynomial, int s) =>
        polynomial.PowersOf(s) ?? throw new UnsupportedException(DelayedTransform.NotRational);

    private static UnsupportedException NotLinear(Oracle oracle, Polynomial[] powers)
    {
        int? discriminant = powers is [var c, var b, var a] ? oracle.Sign((Value)(b * b) - ((Value)(a * c) * 4)) : null;
        string kind = discriminant switch
        {
            -1 => "complex",
            1 => "irrational",
            _ => "complex or irrational",
        };
        return new($"{kind} poles (a denominator of degree {powers.Length - 1} has no linear factors)");
    }
}

/// <summary>The inverse of a proper rational function: Scale times a sum of modes.</summary>
internal sealed record RationalInverse(Value Scale, ValueList<Mode> Modes)
{
    /// <summary>By partial fractions: at each pole, the Taylor series of everything else.</summary>
    public static RationalInverse Of(PoleForm form) =>
        new(
            form.Scale,
            [
                .. form.Poles.Select(
                    (pole, index) =>
                    {
                        Value[] series = Shifted(form.Numerator, -pole.Rate, pole.Order);
                        foreach ((Value rate, int order) in form.Poles.Where((_, other) => other != index))
                            series = OverPower(series, rate - pole.Rate, order);
                        return new Mode(pole.Rate, [.. series.Reverse()]);
                    }
                ),
            ]
        );

    public Value At(Value x)
    {
        Value sum = x.Ring.Zero;
        x = x.Expanded();
        foreach (Mode mode in Modes)
        {
            Value polynomial = x.Ring.Zero;
            for (int k = mode.Coefficients.Count - 1; k >= 0; k--)
                polynomial = Calculus.Horner([mode.Coefficients[k], polynomial], x / (k + 1));
            sum += polynomial * Functions.Exp(-mode.Rate * x);
        }
        return Scale * sum;
    }

    /// <summary>The first coefficients of a polynomial in powers of s − centre.</summary>
    public static Value[] Shifted(ValueList<Value> powers, Value centre, int count)
    {
        Value[] shifted = [.. powers, .. Enumerable.Repeat(centre.Ring.Zero, Math.Max(0, count - powers.Count))];
        for (int m = 0; m < Math.Min(count, powers.Count) && !centre.IsZero; m++)
        {
            for (int i = powers.Count - 2; i >= m; i--)
                shifted[i] += shifted[i + 1] * centre;
        }
        return shifted[..count];
    }

    /// <summary>A series in u, divided by (u + gap)^order.</summary>
    private static Value[] OverPower(Value[] series, Value gap, int order)
    {
        Value[] quotient = [.. series.Select(_ => gap.Ring.Zero)];
        int[] present = [.. Enumerable.Range(0, series.Length).Where(i => !series[i].IsZero)];
        Value perGap = gap.Pow(-1),
            binomial = perGap.Pow(order);
        for (int k = 0; k < series.Length; k++)
        {
            foreach (int i in present.TakeWhile(i => i + k < series.Length))
                quotient[i + k] += series[i] * binomial;
            binomial *= perGap * new Rational(-(order + k), k + 1);
        }
        return quotient;
    }
}
