namespace BirthModels.Symbolic;

/// <summary>Rational · e^(−s · Delay), where Rational is a rational function of s.</summary>
internal sealed record DelayedTerm(Value Delay, Value Rational);

/// <summary>(1 − Σ Ratios)^(−Power), where every ratio has a positive delay.</summary>
internal sealed record DelaySeries(ValueList<DelayedTerm> Ratios, int Power);

/// <summary>
/// A transform of the class that is inverted exactly: a sum of delayed rational functions, times a binomial series for
/// each denominator that holds delays. Up to any time, only finitely many terms of those series have begun.
/// </summary>
internal sealed record DelayedTransform(int S, ValueList<DelayedTerm> Terms, ValueList<DelaySeries> Series)
{
    public const string NotRational =
        "a root, a fractional power or a logarithm of s, or an exponent with no whole value given";

    /// <summary>How far a time that is not fixed may reach, in the delays of a denominator.</summary>
    private const int FarthestReach = 1000;

    /// <exception cref="UnsupportedException">It is outside the class; the message names what is.</exception>
    public static DelayedTransform Of(Oracle oracle, Value transform, int s)
    {
        (Value free, Polynomial numerator, ValueList<(Factor Factor, int Power)> divisors) = Functions
            .Tidy(transform)
            .Separate(s);
        var series = new List<DelaySeries>();
        Value shift = oracle.Ring.Zero;
        foreach ((Factor factor, int power) in divisors)
        {
            List<DelayedTerm> parts = ByDelay(oracle, factor.Polynomial, s);
            DelayedTerm first = parts.Find(part =>
                parts.TrueForAll(other => oracle.IsPositive(part.Delay - other.Delay) == false)
            ) ?? parts[0];
            (free, shift) = (free * first.Rational.Pow(-power), shift - (first.Delay * power));
            ValueList<DelayedTerm> ratios =
            [
                .. parts
                    .Where(part => !ReferenceEquals(part, first))
                    .Select(part => new DelayedTerm(part.Delay - first.Delay, -part.Rational / first.Rational)),
            ];
            foreach (DelayedTerm ratio in ratios)
                Admit(oracle, ratio, s, highestDegree: 0);
            if (ratios.Count > 0)
                series.Add(new(ratios, power));
        }
        ValueList<DelayedTerm> terms =
        [
            .. ByDelay(oracle, numerator, s).Select(term => new DelayedTerm(term.Delay + shift, term.Rational * free)),
        ];
        foreach (DelayedTerm term in terms)
            Admit(oracle, term, s, highestDegree: -1);
        return new(s, terms, [.. series]);
    }

    /// <summary>The inverse at a time. Where it jumps, it takes the value just after.</summary>
    public Value At(Oracle oracle, Value time)
    {
        foreach (DelayedTerm ratio in Series.SelectMany(series => series.Ratios))
        {
            if ((time.HasVariables || ratio.Delay.HasVariables) && oracle.Exceeds(time, ratio.Delay * FarthestReach))
            {
                throw new UnsupportedException(
                    $"delays in a denominator, when the time {Formulas.Brief(time)} has no bound in terms of them"
                );
            }
        }
        return Halved(
            Begun(delay => !oracle.Exceeds(delay, time))
                .ConvertAll(term =>
                    oracle.Memo.Recall((term, time, S), oracle, inner => Invert(inner, term).At(time - term.Delay))
                )
        );

        Value Halved(List<Value> values) =>
            values.Count <= 1
                ? values.FirstOrDefault(oracle.Ring.Zero)
                : Halved(values[..(values.Count / 2)]) + Halved(values[(values.Count / 2)..]);
    }

    public RationalInverse Invert(Oracle oracle, DelayedTerm term) =>
        RationalInverse.Of(PoleForm.Of(oracle, term.Rational, S));

    /// <summary>
    /// The terms of the expansion whose delays pass a test that longer delays fail too, one for each delay.
    /// </summary>
    public List<DelayedTerm> Begun(Func<Value, bool> hasBegun)
    {
        List<DelayedTerm> terms = Merged(Terms.Where(term => hasBegun(term.Delay)));
        foreach (DelaySeries series in Series)
        {
            // (1 − Σ x)^(−n) = Σ n (n + 1) … (n + Σ j − 1) Π x^j/j!, taken one ratio at a time.
            IEnumerable<(DelayedTerm Term, int Next)> expansion = terms.Select(term => (term, series.Power));
            foreach (DelayedTerm ratio in series.Ratios)
                expansion = expansion.SelectMany(entry => Multiples(entry.Term, entry.Next, ratio, hasBegun));
            terms = Merged(expansion.Select(entry => entry.Term));
        }
        return terms;
    }

    private static IEnumerable<(DelayedTerm Term, int Next)> Multiples(
        DelayedTerm term,
        int next,
        DelayedTerm ratio,
        Func<Value, bool> hasBegun
    )
    {
        for (int j = 1; ; j++)
        {
            yield return (term, next);
            Value delay = term.Delay + ratio.Delay;
            if (!hasBegun(delay))
                yield break;
            term = new(delay, term.Rational * ratio.Rational * new Rational(next++, j));
        }
    }

    private static List<DelayedTerm> Merged(IEnumerable<DelayedTerm> terms)
    {
        var sums = new OrderedDictionary<Value, Value>();
        foreach ((int count, DelayedTerm term) in terms.Index())
        {
            Value delay =
                count < Budget.Terms
                    ? term.Delay.Expanded()
                    : throw Budget.Beyond("the number of delayed terms", Budget.Terms);
            sums[delay] = sums.TryGetValue(delay, out Value? earlier)
                ? earlier + term.Rational
                : term.Rational.Factored();
        }
        return [.. sums.Where(sum => !sum.Value.IsZero).Select(sum => new DelayedTerm(sum.Key, sum.Value))];
    }

    private static List<DelayedTerm> ByDelay(Oracle oracle, Polynomial polynomial, int s) =>
        Merged(
            polynomial
                .Collect(Monomial.ExponentialBit)
                .Select(block =>
                {
                    Value exponent = oracle.Ring.Exponent(block.Part.Exponential);
                    if (Calculus.FunctionsOf(block.Cofactor.Times(1, block.Part), s) != 0)
                        throw new UnsupportedException(NotRational);
                    Value slope = Calculus.Slope(exponent, s)
                        ?? throw new UnsupportedException("an exponent that is not linear in s");
                    return new DelayedTerm(
                        -slope,
                        block.Cofactor * Functions.Exp(exponent - (slope * oracle.Ring.Symbol(s)))
                    );
                })
        );

    private static void Admit(Oracle oracle, DelayedTerm term, int s, int highestDegree)
    {
        bool? isAdvance = oracle.IsPositive(-term.Delay);
        if (isAdvance == true)
            throw new UnsupportedException($"an advance, exp(+s*...), by {Formulas.Brief(-term.Delay)}");
        if (isAdvance is null)
            oracle.Note(new(ProvisoKind.Positive, term.Delay));
        if (PoleForm.Of(oracle, term.Rational, s).Degree > highestDegree)
        {
            throw new UnsupportedException(
                "an improper fraction, which does not vanish for large s, so that its inverse holds an impulse"
            );
        }
    }
}
