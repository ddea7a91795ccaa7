using static BirthModels.Symbolic.Formulas;

namespace BirthModels.Symbolic;

/// <summary>
/// The inverse for all times, as finite sums, when every ratio of the denominators' series is c e^(−s d)/(s + a)^κ with
/// one a. The general term is then a multiple of (s + a)^(−n) (s + b)^(−m), where n grows with the indices.
/// </summary>
internal sealed class GeneralSeries
{
    private readonly Oracle oracle;
    private readonly Value rate;
    private readonly List<(Value Index, Value Delay, Value Scale, int Order)> sums = [];
    private readonly List<Expr> binomials = [];

    private GeneralSeries(Oracle oracle, DelayedTransform transform, Value rate)
    {
        (this.oracle, this.rate) = (oracle, rate);
        foreach (DelaySeries series in transform.Series)
        {
            Value taken = Ring.Constant(series.Power - 1);
            foreach (DelayedTerm ratio in series.Ratios)
            {
                PoleForm form = PoleForm.Of(oracle, ratio.Rational, transform.S);
                Value index = Fresh("j");
                sums.Add((index, ratio.Delay, form.Scale * form.Numerator[0], -form.Degree));
                if (!taken.IsZero)
                    binomials.Add(Call("binom", Spread(taken + index), Spread(index)));
                taken += index;
            }
        }
    }

    private Ring Ring => oracle.Ring;

    /// <summary>If set, the innermost sum runs as far as it ever does by this time, and the extra terms are 0.</summary>
    private Value? Horizon { get; init; }

    /// <summary>Null if the series has no such form.</summary>
    public static Expr? Of(Oracle oracle, DelayedTransform transform, Value time, SeriesStyle style)
    {
        PoleForm[] ratios =
        [
            .. transform
                .Series.SelectMany(series => series.Ratios)
                .Select(ratio => PoleForm.Of(oracle, ratio.Rational, transform.S)),
        ];
        Value[] rates = [.. ratios.SelectMany(form => form.Poles).Select(pole => pole.Rate)];
        if (
            Array.Exists(ratios, form => form.Numerator.Count > 1)
            || Array.Exists(rates, other => !(other - rates[0]).IsZero)
        )
        {
            return null;
        }
        GeneralSeries series = new(oracle, transform, rates.FirstOrDefault(oracle.Ring.Zero))
        {
            Horizon = style.NeedsFixedBounds ? time : null,
        };
        Value inner = series.Fresh("k");
        return Sum(
            transform.Terms.Select(term =>
                ClosedForms.Guarded(
                    oracle,
                    time,
                    term.Delay,
                    series.Summed(PoleForm.Of(oracle, term.Rational, transform.S), time - term.Delay, inner)
                )
            )
        );
    }

    private static Expr Raised(Value operand, Value exponent) =>
        operand.Constant == 1 || exponent.IsZero ? Trees.Whole(1)
        : exponent.Constant == 1 ? Spread(operand)
        : new Expr.Binary(
            Operator.Power,
            operand.Body.Count > 1 && operand.IsPolynomial ? Spread(operand) : Formulas.Of(operand),
            Spread(exponent)
        );

    /// <summary>x^n/n!.</summary>
    private static Expr Taylor(Value x, Value n) =>
        n.Constant is { } fixedPower && fixedPower <= 1
            ? Raised(x, n)
            : new Expr.Binary(Operator.Divide, Raised(x, n), Call("fact", Spread(n)));

    private Value Fresh(string letter) =>
        Ring.Symbol(
            Ring.Variable(
                Enumerable
                    .Range(1, Monomial.Slots)
                    .Select(n => n == 1 ? letter : FormattableString.Invariant($"{letter}{n}"))
                    .First(name => Monomial.SlotsIn(Ring.Variables).All(slot => Ring[slot].Name != name)),
                isWhole: true
            )
        );

    private Expr Summed(PoleForm form, Value elapsed, Value inner)
    {
        Value x = sums.Aggregate(elapsed, (left, sum) => left - (sum.Index * sum.Delay)).Expanded();
        Expr formula = Product(
            Ring.One,
            [
                .. binomials,
                Sum(
                    Parts(form)
                        .Select(part =>
                            Inverse(part.Coefficient, part.Order, part.OtherRate, part.OtherOrder, x, inner)
                        )
                ),
            ]
        );
        foreach ((Value index, Value delay, _, _) in Enumerable.Reverse(sums))
        {
            x += index * delay;
            formula = Call("sum", Spread(index), Trees.Whole(0), Call("floor", Formulas.Of(x / delay)), formula);
        }
        return Product(Roots.Split(form.Scale), formula);
    }

    /// <summary>
    /// The rational function, less its scale, as a sum of Coefficient/((s + a)^Order (s + OtherRate)^OtherOrder).
    /// </summary>
    private IEnumerable<(Value Coefficient, int Order, Value OtherRate, int OtherOrder)> Parts(PoleForm form)
    {
        ValueList<(Value Rate, int Order)> others = [.. form.Poles.Where(pole => !(pole.Rate - rate).IsZero)];
        int order = form.Poles.Sum(pole => pole.Order) - others.Sum(pole => pole.Order);
        bool isCompact = form.Numerator.Count <= order + 1;
        Value[] numerator = isCompact
            ? RationalInverse.Shifted(form.Numerator, -rate, form.Numerator.Count)
            : [Ring.One];
        (Value Coefficient, Value Rate, int Order)[] fractions =
            isCompact && others.Count == 0
                ? [(Ring.One, rate, 0)]
                :
                [
                    .. RationalInverse
                        .Of(isCompact ? new(Ring.One, [Ring.One], others) : form)
                        .Modes.SelectMany(mode =>
                            mode.Coefficients.Select((coefficient, k) => (coefficient, mode.Rate, k + 1))
                        ),
                ];
        return from power in numerator.Index()
               from fraction in fractions
               where !power.Item.IsZero && !fraction.Coefficient.IsZero
               select (
                   power.Item * fraction.Coefficient,
                   isCompact ? order - power.Index : 0,
                   fraction.Rate,
                   fraction.Order
               );
    }

    /// <summary>
    /// The inverse at x of c (s + a)^(−order) (s + b)^(−m) times the ratios' powers, from the residues at −b and −a.
    /// </summary>
    private Expr Inverse(Value c, int order, Value b, int m, Value x, Value k)
    {
        Value n = sums.Aggregate(Ring.Constant(order), (so, sum) => so + (sum.Index * sum.Order)),
            gap = rate - b;
        if (n.IsZero || oracle.Vanishes(gap))
            return Product(c * Functions.Exp(-b * x), [.. Weights(Ring.One), Taylor(x, n + m - 1)]);
        Expr atB = Sum(
            Enumerable
                .Range(0, m)
                .Select(i => Product(Integers.Choose(-n, i) * gap.Pow(-i), Taylor(x, Ring.Constant(m - 1 - i))))
        );
        Expr weight =
            m == 1 ? Trees.Whole(1)
            : m == 2 ? Spread(n - k)
            : Call("binom", Spread(n + m - 2 - k), Trees.Whole(m - 1));
        Expr last = Spread(n - 1);
        if (Horizon is not null)
        {
            weight = Product(Ring.One, weight, Call("min", Trees.Whole(1), Call("max", Trees.Whole(0), Spread(n - k))));
            last = Sum(
                    sums.Select(sum =>
                        Product(Ring.Constant(sum.Order), Call("floor", Formulas.Of(Horizon / sum.Delay)))
                    )
                )
                .Shift(order - 1);
        }
        Expr atA = Call("sum", Spread(k), Trees.Whole(0), last, Product(Ring.One, weight, Taylor(gap * x, k)));
        Expr residues = Sum([
            Product(Functions.Exp(-b * x), atB),
            Product(-Functions.Exp(-rate * x) * (-gap).Pow(1 - m), atA),
        ]);
        return Product(c * gap.Pow(-order), [.. Weights(gap), residues]);

        IEnumerable<Expr> Weights(Value per) =>
            sums.Select(sum => Raised((sum.Scale / per.Pow(sum.Order)).Expanded(), sum.Index));
    }
}
