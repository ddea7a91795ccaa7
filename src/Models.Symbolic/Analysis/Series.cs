namespace BirthModels.Symbolic;

/// <summary>
/// Closed forms of Σ p(k) x^k w(k), where p is a polynomial and w is 1, 1/k!, Γ(k + a)/k! or 1/(k! (n − k)!): the
/// geometric, exponential, negative binomial and binomial series.
/// </summary>
internal static class Series
{
    private const string Diverges = "a series that diverges";

    public static Value Sum(Oracle oracle, Value term, int slot, Value low, Value? high)
    {
        (term, List<(Value Argument, int Power)> gammas) = TakeOutGammas(Functions.Tidy(term), slot);
        (Value free, List<ExponentialTerm> parts) = Calculus.AsExponentialTerms(term, slot) ?? throw NoClosedForm();
        Value sum = oracle.Ring.Zero;
        foreach (Progression terms in parts.Select(part => new Progression(oracle, part)))
            sum += gammas.Count == 0 ? Geometric(terms, low, high) : Weighted(terms, gammas, low, high);
        return free * sum;
    }

    private static UnsupportedException NoClosedForm() =>
        new("a series that is not geometric, binomial or exponential");

    /// <summary>
    /// Divides out the gamma functions of the index, with the divisors that only shift their arguments.
    /// </summary>
    private static (Value Remaining, List<(Value Argument, int Power)> Gammas) TakeOutGammas(Value term, int slot)
    {
        Ring ring = term.Ring;
        term = term.Expanded(ring.Gammas);
        var gammas = new List<(Value, int)>();
        foreach (int symbol in Monomial.SlotsIn(Calculus.FunctionsOf(term.Body, slot) & ring.Gammas))
        {
            (Value argument, int power) = (ring[symbol].Argument!, term.Body.Monomials[0][symbol]);
            term *= ring.Symbol(symbol, -power);

            // Γ(y)/(y − 1) is Γ(y − 1), and 1/(y Γ(y)) is 1/Γ(y + 1).
            while (
                Math.Abs(power) == 1
                && (power > 0 ? argument - 1 : argument).Factored() is { Factors: [var (factor, _)] } next
                && term.Factors.ToArray().Any(entry => entry.Factor == factor && entry.Power < 0)
            )
            {
                (term, argument) = (term * next, argument - power);
            }
            gammas.Add((argument, power));
        }
        return (term, gammas);
    }

    /// <summary>Telescopes, with the polynomial q for which q(k) − x q(k + 1) = p(k).</summary>
    private static Value Geometric(Progression terms, Value low, Value? high)
    {
        (Oracle oracle, Value ratio, int degree) = (terms.Oracle, terms.Ratio, terms.Powers.Length - 1);
        if (high is null)
            terms.RequireConvergence();
        int rise = oracle.Vanishes(1 - ratio) ? 1 : 0;
        Value[] q = [.. Enumerable.Repeat(oracle.Ring.Zero, degree + rise + 1)];
        for (int j = degree; j >= 0; j--)
        {
            Value known = terms.Powers[j];
            for (int i = j + rise + 1; i < q.Length; i++)
                known += q[i] * Integers.Choose(oracle.Ring.Constant(i), j) * (rise == 1 ? oracle.Ring.One : ratio);
            q[j + rise] = rise == 1 ? known / -(j + 1) : known / (1 - ratio);
        }
        return From(low) - (high is null ? oracle.Ring.Zero : From(high + 1));

        Value From(Value first) => Calculus.Horner(q, first.Expanded()) * terms.Growth(first);
    }

    /// <summary>
    /// Sums over every j ≥ 0, where j! is the factorial that divides the terms, and takes off those outside the bounds.
    /// A falling power of j of order m picks out x^m times the m-th derivative of Σ w(j) x^j.
    /// </summary>
    private static Value Weighted(Progression terms, List<(Value Argument, int Power)> gammas, Value low, Value? high)
    {
        (Oracle oracle, Ring ring, Value x) = (terms.Oracle, terms.Oracle.Ring, terms.Ratio);
        Value index = ring.Symbol(terms.Slot);
        int lead = gammas.FindIndex(gamma =>
            gamma.Power == -1 && (gamma.Argument - index).Constant is { IsInteger: true }
        );
        if (lead < 0 || gammas.Count > 2)
            throw NoClosedForm();
        Value origin = index + 1 - gammas[lead].Argument,
            beyond = ring.Zero;
        Func<int, Value> derivative;
        if (gammas.Count == 1 && high is null)
        {
            derivative = _ => Functions.Exp(x);
        }
        else if (
            gammas[^(lead + 1)] is (var upper, 1)
            && upper - index + origin is var shape
            && !shape.DependsOn(terms.Slot)
            && high is null
            && oracle.Exceeds(shape, ring.Zero)
        )
        {
            terms.RequireConvergence();
            derivative = m => Integers.Gamma(shape + m, 1) * oracle.Power(1 - x, -shape - m);
        }
        else if (
            gammas[^(lead + 1)] is (var lower, -1)
            && lower + index - 1 is var last
            && !last.DependsOn(terms.Slot)
            && Integers.IsWhole(last)
            && !oracle.Exceeds(origin, last)
        )
        {
            derivative = m => oracle.Power(x + 1, last - origin - m) * Integers.Gamma(last - origin - m + 1, -1);
            beyond = high is null ? ring.Zero : Between(high + 1, last);
        }
        else
        {
            throw NoClosedForm();
        }
        Value whole = FallingPowers(terms.Powers, origin)
            .Select((coefficient, m) => coefficient * x.Pow(m) * derivative(m))
            .Aggregate((sum, next) => sum + next);
        return (whole * terms.Growth(origin)) - Between(origin, low - 1) - beyond;

        Value Between(Value first, Value final)
        {
            int count = Math.Max(0, oracle.Pin(final - first + 1, "a number of terms"));
            return Enumerable.Range(0, count).Aggregate(ring.Zero, (sum, n) => sum + TermAt((first + n).Expanded()));
        }

        Value TermAt(Value k) =>
            gammas.Aggregate(Calculus.Horner(terms.Powers, k) * terms.Growth(k), (product, gamma) =>
                product * Integers.Gamma(oracle.Substitute(gamma.Argument, terms.Slot, k), gamma.Power)
            );
    }

    /// <summary>The coefficients of 1, j, j (j − 1), …, where j = k − origin, by repeated synthetic division.</summary>
    private static Value[] FallingPowers(Value[] powers, Value origin)
    {
        Value[] falling = [.. powers];
        for (int m = 0; m < falling.Length; m++)
        {
            for (int i = falling.Length - 2; i >= m; i--)
                falling[i] += falling[i + 1] * (origin + m);
        }
        return falling;
    }

    /// <summary>The terms p(k) e^exponent, whose exponential grows by Ratio from each k to the next.</summary>
    private sealed record Progression(Oracle Oracle, ExponentialTerm Term)
    {
        public Value Ratio { get; } = Functions.Exp(Term.Slope);

        public int Slot => Term.Slot;

        public Value[] Powers => Term.Powers;

        public Value Growth(Value index) => Term.ExponentialAt(Oracle, index);

        public void RequireConvergence()
        {
            Oracle.RequirePositive(1 - Ratio, Diverges);
            if (Oracle.IsPositive(Ratio) != true)
                Oracle.RequirePositive(Ratio + 1, Diverges);
        }
    }
}
