namespace BirthModels.Symbolic;

/// <summary>
/// A quotient of polynomials: a body, times whole powers of factors. Sums are multiplied out only as far as adding
/// needs, so no greatest common divisor is ever sought. A value is 0 exactly when its body has no terms.
/// </summary>
internal sealed partial class Value : IEquatable<Value>
{
    /// <summary>A sum of up to this many terms stays a factor when it is multiplied by another sum.</summary>
    private const int ShortSum = 8;

    // Null while the value is held only as blocks. The factors are in the order of their numbers, and none has the
    // power 0.
    private (Polynomial Body, (Factor Factor, int Power)[] Powers)? whole;

    private Value(Polynomial body, (Factor, int)[] powers) =>
        (Ring, whole) = (body.Ring, (body, body.IsZero ? [] : powers));

    public Ring Ring { get; }

    public Polynomial Body => (whole ??= Joined(blocks).whole)!.Value.Body;

    public ReadOnlySpan<(Factor Factor, int Power)> Factors => Powers;

    public bool IsZero => whole is { Body.IsZero: true };

    public bool IsPolynomial => Powers.Length == 0;

    /// <summary>The number that it plainly is; <see cref="Expanded()"/> finds one in disguise.</summary>
    public Rational? Constant => whole is { Powers: [] } ? Body.Constant : null;

    /// <summary>A bit for each symbol that it is written with.</summary>
    public uint Mask
    {
        get
        {
            if (whole is null)
                return blocks!.Aggregate(0u, (all, block) => all | block.Scale.Mask | block.Sum.Mask);
            uint mask = Body.Mask;
            foreach ((Factor factor, _) in Powers)
                mask |= factor.Polynomial.Mask;
            return mask;
        }
    }

    public bool HasVariables => (Mask & Ring.Variables) != 0;

    private (Factor Factor, int Power)[] Powers => (whole ??= Joined(blocks).whole)!.Value.Powers;

    public static implicit operator Value(Polynomial polynomial) => new(polynomial, []);

    public static Value operator +(Value x, Value y) =>
        x.IsZero ? y
        : y.IsZero ? x
        : x.Constant is { } one && y.Constant is { } other ? x.Ring.Constant(one + other)
        : AddByBlocks(x, y) ?? AddPlainly(x, y);

    public static Value operator *(Value x, Value y)
    {
        (Rational? one, Rational? other) = (x.Constant, y.Constant);
        if (x.IsZero || y.IsZero || (one is not null && other is not null))
            return x.Ring.Constant(one * other ?? 0);
        if (one == 1 || other == 1)
            return one == 1 ? y : x;
        if ((ScaleByBlocks(x, y) ?? ScaleByBlocks(y, x)) is { } scaled)
            return scaled;
        if (x.Body.Count < y.Body.Count)
            (x, y) = (y, x);
        if (y.Body.Count is > 1 and <= ShortSum)
            y = y.Factored();
        return new(
            x.Body * y.Body,
            x.IsPolynomial ? y.Powers
                : y.IsPolynomial ? x.Powers
                : Merge(x.Powers, y.Powers, (p, q) => p + q)
        );
    }

    /// <summary>Divides formally. Whether the divisor can vanish is for <see cref="Signs.Divide"/> to find.</summary>
    public static Value operator /(Value x, Value y) =>
        (
            y.Body.Count == 1 && y.IsPolynomial ? x
            : x.IsLong && !y.IsLong ? x
            : x.Factored()
        ) * y.Pow(-1);

    public static Value operator -(Value x) => x * -1;

    public static Value operator -(Value x, Value y) => x + -y;

    public static Value operator +(Value x, Rational y) => x + x.Ring.Constant(y);

    public static Value operator -(Value x, Rational y) => x + -y;

    public static Value operator -(Rational x, Value y) => -y + x;

    public static Value operator *(Value x, Rational y) =>
        x.IsLong || x.Constant is not null ? x * x.Ring.Constant(y) : new(x.Body.Times(y, default), x.Powers);

    public static Value operator /(Value x, Rational y) => x * y.Reciprocal();

    public static Value Of(Factor factor, int power) => new(factor.Polynomial.Ring.One.Body, [(factor, power)]);

    public bool DependsOn(int slot) => (Mask & (1u << slot)) != 0;

    /// <summary>A whole power, with 0^0 = 1.</summary>
    public Value Pow(int power)
    {
        if (power is 0 or 1)
            return power == 0 ? Ring.One : this;
        if (IsZero)
            return power > 0 ? this : throw new UndefinedException(UndefinedException.Division);
        Value factored = Factored();
        (Monomial monomial, Rational coefficient) = (factored.Body.Monomials[0], factored.Body.Coefficients[0]);
        if (coefficient.Abs() != 1 && (coefficient.Bits - 2) * Math.Abs((long)power) > Budget.Bits)
            throw Budget.Beyond("the size of a number, in bits,", Budget.Bits);
        Monomial raised = default;
        foreach (int slot in Monomial.SlotsIn(monomial.Used))
        {
            raised += Monomial.Of(
                slot,
                slot == Monomial.ExponentialSlot
                    ? Ring.NumberOf(Ring.Exponent(monomial.Exponential) * power)
                    : (long)monomial[slot] * power
            );
        }
        return new(
            Polynomial.Term(Ring, coefficient.Pow(power), raised),
            Array.ConvertAll(factored.Powers, entry => (entry.Factor, Held((long)entry.Power * power)))
        );
    }

    /// <summary>Applies a map that respects products, such as a substitution, to the body and to each factor.</summary>
    public Value Map(Func<Polynomial, bool> affects, Func<Polynomial, Value> map)
    {
        Value mapped = new(Ring.One.Body, Array.FindAll(Powers, entry => !affects(entry.Factor.Polynomial)));
        foreach ((Factor factor, int power) in Powers)
            mapped = affects(factor.Polynomial) ? mapped * map(factor.Polynomial).Factored().Pow(power) : mapped;
        return mapped * (affects(Body) ? map(Body) : Body);
    }

    /// <summary>The same value, with at most one term left in its body.</summary>
    public Value Factored()
    {
        if (Body.Count <= 1)
            return this;
        (Polynomial shared, Polynomial primitive) = Body.SplitContent();
        return new(shared, Merge(Powers, [(Ring.FactorOf(primitive), 1)], (p, q) => p + q));
    }

    /// <summary>
    /// The same value, with its numerator multiplied out, and every divisor that goes into it cancelled.
    /// </summary>
    public Value Expanded() => Expanded(uint.MaxValue);

    /// <summary>The same, but only for the factors that hold one of some symbols.</summary>
    public Value Expanded(uint symbols)
    {
        if (IsPolynomial)
            return this;
        (Factor Factor, int Power)[] kept = Array.FindAll(Powers, entry =>
            entry.Power < 0 || (entry.Factor.Polynomial.Mask & symbols) == 0
        );
        Polynomial body = BodyBeside(kept);
        foreach (ref (Factor Factor, int Power) entry in kept.AsSpan())
        {
            while (
                entry.Power < 0
                && (entry.Factor.Polynomial.Mask & symbols) != 0
                && body.Over(entry.Factor) is { } quotient
            )
            {
                (body, entry.Power) = (quotient, entry.Power + 1);
            }
        }
        return new(body, Array.FindAll(kept, entry => entry.Power != 0));
    }

    /// <summary>
    /// Writes it as a part that is free of a variable, times a polynomial, over the divisors that hold it.
    /// </summary>
    public (Value Free, Polynomial Numerator, ValueList<(Factor Factor, int Power)> Divisors) Separate(int slot)
    {
        Value expanded = Expanded(1u << slot);
        return (
            new(Ring.One.Body, Array.FindAll(expanded.Powers, entry => !entry.Factor.Polynomial.DependsOn(slot))),
            expanded.Body,
            [
                .. expanded
                    .Powers.Where(entry => entry.Factor.Polynomial.DependsOn(slot))
                    .Select(entry => (entry.Factor, -entry.Power)),
            ]
        );
    }

    /// <summary>Whether they are written alike. Whether they are equal is whether their difference is zero.</summary>
    public bool Equals(Value? other) =>
        other is not null && Body.Equals(other.Body) && Factors.SequenceEqual(other.Factors);

    public override bool Equals(object? obj) => Equals(obj as Value);

    public override int GetHashCode() =>
        IsPolynomial ? Body.GetHashCode() : HashCode.Combine(Body, Powers[0], Powers[^1]);

    public override string ToString() => Printer.Text(Formulas.Of(this));

    private static Value AddPlainly(Value x, Value y)
    {
        (Factor, int)[] common = x.Powers == y.Powers ? x.Powers : Merge(x.Powers, y.Powers, Math.Min);
        return new(x.BodyBeside(common) + y.BodyBeside(common), common);
    }

    /// <summary>Combines the powers of each factor; one that a list lacks has the power 0 there.</summary>
    private static (Factor, int)[] Merge(
        (Factor Factor, int Power)[] x,
        (Factor Factor, int Power)[] y,
        Func<int, int, int> combine
    )
    {
        var merged = new (Factor, int)[x.Length + y.Length];
        int i = 0,
            j = 0,
            count = 0;
        while (i < x.Length || j < y.Length)
        {
            int order =
                i == x.Length ? 1
                : j == y.Length ? -1
                : x[i].Factor.Number - y[j].Factor.Number;
            Factor factor = order <= 0 ? x[i].Factor : y[j].Factor;
            int power = combine(order <= 0 ? x[i++].Power : 0, order >= 0 ? y[j++].Power : 0);
            if (power != 0)
                merged[count++] = (factor, Held(power));
        }
        if (merged.Length > ShortSum)
            (x.Length > 0 ? x : y)[0].Factor.Polynomial.Ring.Budget.Spend(merged.Length);
        return count == merged.Length ? merged : merged[..count];
    }

    private static int Held(long power) =>
        Math.Abs(power) <= Budget.Power ? (int)power : throw Budget.Beyond("the power of a sum", Budget.Power);

    /// <summary>
    /// The body that this value has when only these factors, with powers no higher than its own, stand apart.
    /// </summary>
    private Polynomial BodyBeside((Factor, int)[] apart)
    {
        Polynomial body = Body;
        if (apart != Powers)
        {
            foreach ((Factor factor, int power) in Merge(Powers, apart, (own, kept) => own - kept))
                body *= factor.Pow(power);
        }
        return body;
    }
}
