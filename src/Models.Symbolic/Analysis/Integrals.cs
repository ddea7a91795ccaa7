namespace BirthModels.Symbolic;

/// <summary>
/// A formula as a function of a bound variable, evaluated under the oracle that speaks for that variable.
/// </summary>
internal delegate Value BoundFormula(Value variable, Oracle oracle);

/// <summary>Integrals of functions that are, piece by piece, polynomials times exponentials.</summary>
internal static class Integrals
{
    /// <summary>An integral to infinity may have this many pieces.</summary>
    private const int MostPieces = 200;

    /// <summary>The signed integral; a null upper limit is infinite.</summary>
    public static Value Integrate(this Oracle oracle, Value low, Value? high, BoundFormula integrand)
    {
        Value sum = oracle.Ring.Zero,
            position = low;
        for (int piece = 0; high is not null || piece < MostPieces; piece++)
        {
            Sweep sweep = new(oracle, position);
            Value here = integrand(sweep.Variable, sweep);
            if (piece == 0 && sweep.HasPieces && high is not null && oracle.Exceeds(low, high))
                return -oracle.Integrate(high, low, integrand);
            Value? next = sweep.Ahead.Aggregate(high, (nearest, end) =>
                nearest is null || oracle.Exceeds(nearest, end) ? end : nearest
            );
            sum = here.Summands.Aggregate(sum, (so, summand) =>
                so + IntegrateSmooth(oracle, summand, sweep.Slot, position, next)
            );
            if (next is null || ReferenceEquals(next, high))
                return sum;
            position = next;
        }
        throw new UnsupportedException($"an integral to infinity with more than {MostPieces} pieces");
    }

    private static Value IntegrateSmooth(Oracle oracle, Value integrand, int slot, Value low, Value? high)
    {
        (Value free, List<ExponentialTerm> terms) = Calculus.AsExponentialTerms(integrand, slot)
            ?? throw new UnsupportedException("an integrand that is not a polynomial times exponentials");
        Value sum = oracle.Ring.Zero;
        foreach (ExponentialTerm term in terms)
        {
            if (high is null)
                oracle.RequirePositive(-term.Slope, "an integral that diverges");
            Value[] primitive = Primitive(term.Powers, oracle.Vanishes(term.Slope) ? null : term.Slope);
            sum += (high is null ? oracle.Ring.Zero : At(high)) - At(low);

            Value At(Value limit) => Calculus.Horner(primitive, limit.Expanded()) * term.ExponentialAt(oracle, limit);
        }
        return free * sum;
    }

    /// <summary>
    /// The polynomial q with q′ + rate · q = p, so that q e^(rate · x) is a primitive of p e^(rate · x).
    /// </summary>
    private static Value[] Primitive(Value[] powers, Value? rate)
    {
        Value zero = powers[0].Ring.Zero;
        if (rate is null)
            return [zero, .. powers.Select((power, k) => power / (k + 1))];
        Value perRate = rate.Pow(-1),
            higher = zero;
        var primitive = new Value[powers.Length];
        for (int k = powers.Length - 1; k >= 0; k--)
            primitive[k] = higher = (powers[k] - (higher * (k + 1))) * perRate;
        return primitive;
    }

    /// <summary>
    /// Answers for the points just beyond a position, and collects the places ahead where an answer changes.
    /// </summary>
    private sealed class Sweep(Oracle outer, Value position) : Binder(outer)
    {
        public List<Value> Ahead { get; } = [];

        public bool HasPieces { get; private set; }

        protected override bool? DecideOwn(Polynomial polynomial)
        {
            if (polynomial.PowersOf(Slot) is not [var constant, var slope] || Outer.Sign(slope) is not { } direction)
                return null;
            if (direction == 0)
                return Outer.IsPositive(constant);
            Value root = (-constant / (Value)slope).Expanded();
            if (Outer.IsPositive(root - position) is not { } isAhead)
                return null;
            HasPieces = true;
            if (isAhead && !Ahead.Contains(root))
                Ahead.Add(root);
            return isAhead ? direction < 0 : direction > 0;
        }
    }
}
