namespace BirthModels.Symbolic;

/// <summary>A constant, at index 0, plus a multiple of each variable, at the index of its slot.</summary>
internal sealed record Linear(ValueList<Rational> Coefficients)
{
    public Rational this[int index] => Coefficients[index];

    /// <summary>A bit for each variable in it.</summary>
    public uint Mask =>
        Enumerable
            .Range(1, Coefficients.Count - 1)
            .Aggregate(0u, (mask, slot) => this[slot].IsZero ? mask : mask | (1u << slot));

    public static Linear operator -(Linear form) => form * -1;

    public static Linear operator *(Linear form, Rational factor) =>
        new([.. form.Coefficients.Select(own => own * factor)]);

    public static Linear operator +(Linear x, Linear y) =>
        new([.. x.Coefficients.Zip(y.Coefficients, (own, other) => own + other)]);

    public static Linear operator -(Linear form, Rational constant) =>
        new([form[0] - constant, .. form.Coefficients.Skip(1)]);

    public static Linear Unit(int index, int size) =>
        new([.. Enumerable.Range(0, size).Select(own => (Rational)(own == index ? 1 : 0))]);

    /// <summary>
    /// The polynomial as a form of so many coefficients, or null if it is not linear in those variables.
    /// </summary>
    public static Linear? Of(Polynomial polynomial, int size)
    {
        var coefficients = new Rational[size];
        for (int i = 0; i < polynomial.Count; i++)
        {
            uint used = polynomial.Monomials[i].Used;
            int slot = used == 0 ? 0 : System.Numerics.BitOperations.TrailingZeroCount(used);
            if (used != 0 && (slot == 0 || slot >= size || used != 1u << slot || polynomial.Monomials[i][slot] != 1))
                return null;
            coefficients[slot] = polynomial.Coefficients[i];
        }
        return new(new ValueList<Rational>(coefficients));
    }

    public Rational Dot(Linear other)
    {
        Rational sum = 0;
        ReadOnlySpan<Rational> own = Coefficients.AsSpan(),
            others = other.Coefficients.AsSpan();
        for (int i = 0; i < own.Length; i++)
        {
            if (!own[i].IsZero && !others[i].IsZero)
                sum += own[i] * others[i];
        }
        return sum;
    }

    /// <summary>The positive multiple whose coefficients, from an index on, are whole and share no factor.</summary>
    public Linear Primitive(int from = 0) =>
        Coefficients.Skip(from).Aggregate(default(Rational), Rational.CommonMeasure) is { IsZero: false } measure
            ? this * measure.Reciprocal()
            : this;

    public Polynomial In(Ring ring) =>
        Coefficients
            .Index()
            .Aggregate(ring.Zero.Body, (sum, entry) =>
                sum + Polynomial.Term(ring, entry.Item, entry.Index == 0 ? default : Monomial.Of(entry.Index, 1))
            );
}
