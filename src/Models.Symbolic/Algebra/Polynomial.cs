using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>
/// The canonical form: a sum of rational multiples of distinct monomials, in ascending order. Two are equal exactly
/// when their terms are.
/// </summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly Monomial[] monomials;
    private readonly Rational[] coefficients;
    private uint? mask;
    private int? hash;

    private Polynomial(Ring ring, Monomial[] monomials, Rational[] coefficients, int count) =>
        (Ring, this.monomials, this.coefficients, Count) = (ring, monomials, coefficients, count);

    public Ring Ring { get; }

    public int Count { get; }

    public ReadOnlySpan<Monomial> Monomials => monomials.AsSpan(0, Count);

    public ReadOnlySpan<Rational> Coefficients => coefficients.AsSpan(0, Count);

    public bool IsZero => Count == 0;

    public Rational? Constant =>
        IsZero ? default(Rational)
        : Count == 1 && monomials[0].Used == 0 ? coefficients[0]
        : null;

    /// <summary>
    /// A bit for each symbol that it depends on, through functions too, and bit 0 if it has an exponential.
    /// </summary>
    public uint Mask => mask ??= FindMask();

    public bool HasExponentials => Count > 0 && monomials[Count - 1].Exponential != 0;

    public static Polynomial operator +(Polynomial x, Polynomial y)
    {
        if (x.IsZero || y.IsZero)
            return x.IsZero ? y : x;
        var sum = new Builder(x.Ring, x.Count + y.Count);
        int i = 0,
            j = 0;
        while (i < x.Count || j < y.Count)
        {
            int order =
                i == x.Count ? 1
                : j == y.Count ? -1
                : Monomial.Compare(x.monomials[i], y.monomials[j]);
            if (order < 0)
                sum.Append(x.monomials[i], x.coefficients[i++], isNew: false);
            else if (order > 0)
                sum.Append(y.monomials[j], y.coefficients[j++], isNew: false);
            else
                sum.Append(x.monomials[i], x.coefficients[i++] + y.coefficients[j++]);
        }
        return sum.Build();
    }

    public static Polynomial operator -(Polynomial x) => x.Times(-1, default);

    public static Polynomial operator -(Polynomial x, Polynomial y) => x + -y;

    public static Polynomial operator *(Polynomial x, Polynomial y) =>
        x.Count < y.Count ? y * x
        : y.IsZero ? y
        : x.TimesTerms(y, 0, y.Count);

    public static Polynomial Term(Ring ring, Rational coefficient, in Monomial monomial)
    {
        var term = new Builder(ring, 1);
        term.Append(monomial, coefficient);
        return term.Build();
    }

    public bool DependsOn(int slot) => (Mask & (1u << slot)) != 0;

    public Polynomial Times(Rational coefficient, in Monomial monomial)
    {
        bool keepsCoefficients = coefficient == 1;
        if (keepsCoefficients && monomial.Used == 0)
            return this;
        var product = new Builder(Ring, Count);
        for (int i = 0; i < Count; i++)
        {
            product.Append(
                Ring.Multiply(monomials[i], monomial),
                keepsCoefficients ? coefficients[i] : coefficients[i] * coefficient
            );
        }
        return product.Build(mayBeUnsorted: monomial.Exponential != 0 && HasExponentials);
    }

    /// <summary>
    /// Takes out what all the terms share, and leaves whole coefficients of which the first is positive.
    /// </summary>
    public (Polynomial Shared, Polynomial Primitive) SplitContent()
    {
        (Rational measure, Monomial least) = (0, monomials[0]);
        for (int i = 0; i < Count; i++)
            (measure, least) = (Rational.CommonMeasure(measure, coefficients[i]), Monomial.Min(least, monomials[i]));
        measure *= coefficients[0].Sign;
        if (monomials[0].Exponential != monomials[Count - 1].Exponential)
            least = least.With(Monomial.ExponentialSlot, 0);
        if (measure == 1 && least.Used == 0)
            return (Ring.One.Body, this);
        var primitive = new Builder(Ring, Count);
        for (int i = 0; i < Count; i++)
            primitive.Append(monomials[i] - least, coefficients[i] / measure);
        return (Term(Ring, measure, least), primitive.Build());
    }

    /// <summary>
    /// Groups the terms by their part in some slots, in ascending order, and takes that part out of them.
    /// </summary>
    public List<(Monomial Part, Polynomial Cofactor)> Collect(uint slots)
    {
        if ((Mask & slots) == 0)
            return IsZero ? [] : [(default, this)];
        Monomial filter = default;
        for (; slots != 0; slots &= slots - 1)
            filter = filter.With(BitOperations.TrailingZeroCount(slots), -1);
        var groups = new Dictionary<Monomial, int>();
        var sizes = new List<int>();
        Span<int> groupOf = Count <= 256 ? stackalloc int[Count] : new int[Count];
        for (int i = 0; i < Count; i++)
        {
            Monomial part = monomials[i].Within(filter);
            if (i > 0 && part == monomials[i - 1].Within(filter))
                groupOf[i] = groupOf[i - 1];
            else if (!groups.TryGetValue(part, out groupOf[i]))
                groupOf[i] = groups[part] = groups.Count;
            if (groupOf[i] == sizes.Count)
                sizes.Add(0);
            sizes[groupOf[i]]++;
        }
        Builder[] cofactors = [.. sizes.Select(size => new Builder(Ring, size))];
        for (int i = 0; i < Count; i++)
            cofactors[groupOf[i]].Append(monomials[i].Without(filter), coefficients[i], isNew: false);
        List<(Monomial Part, Polynomial Cofactor)> collected =
        [
            .. groups.Select(group => (group.Key, cofactors[group.Value].Build())),
        ];
        collected.Sort((x, y) => Monomial.Compare(x.Part, y.Part));
        return collected;
    }

    /// <summary>
    /// The coefficients of a variable's powers from 0; null if it also stands in a function or a divisor.
    /// </summary>
    public Polynomial[]? PowersOf(int slot)
    {
        if (!DependsOn(slot))
            return [this];
        List<(Monomial Part, Polynomial Cofactor)> groups = Collect(1u << slot);
        if (groups[0].Part[slot] < 0 || groups.Exists(group => group.Cofactor.DependsOn(slot)))
            return null;
        var powers = new Polynomial[groups[^1].Part[slot] + 1];
        Array.Fill(powers, Ring.Zero.Body);
        foreach ((Monomial part, Polynomial cofactor) in groups)
            powers[part[slot]] = cofactor;
        return powers;
    }

    /// <summary>The derivative with respect to one symbol, with every other symbol and exponential held fixed.</summary>
    public Polynomial Partial(int slot)
    {
        var derivative = new Builder(Ring, Count);
        for (int i = 0; i < Count; i++)
            derivative.Append(monomials[i].With(slot, monomials[i][slot] - 1), coefficients[i] * monomials[i][slot]);
        return derivative.Build();
    }

    /// <summary>The exact quotient by a factor without exponentials, or null if there is a remainder.</summary>
    public Polynomial? Over(Factor factor)
    {
        Polynomial divisor = factor.Polynomial;
        if (divisor.HasExponentials || (divisor.Mask & ~Mask) != 0 || Count < 2)
            return null;
        (Polynomial shared, Polynomial remainder) = SplitContent();
        Polynomial quotient = Ring.Zero.Body;
        while (!remainder.IsZero)
        {
            // Gauss's lemma: between primitive polynomials, an exact quotient has whole coefficients.
            Monomial monomial = remainder.Monomials[^1] - divisor.Monomials[^1];
            Rational coefficient = remainder.Coefficients[^1] / divisor.Coefficients[^1];
            if (monomial.HasNegativePower || !coefficient.IsInteger)
                return null;
            quotient += Term(Ring, coefficient, monomial);
            remainder += divisor.Times(-coefficient, monomial);
        }
        return quotient * shared;
    }

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Monomials.SequenceEqual(other.Monomials)
            && Coefficients.SequenceEqual(other.Coefficients)
        );

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode()
    {
        if (hash is null)
        {
            var code = default(HashCode);
            for (int i = 0; i < Count; i++)
                code.Add((monomials[i].GetHashCode() * 31) + coefficients[i].GetHashCode());
            hash = code.ToHashCode();
        }
        return hash.Value;
    }

    /// <summary>Halving keeps the merges balanced.</summary>
    private Polynomial TimesTerms(Polynomial other, int first, int count) =>
        count == 1
            ? Times(other.coefficients[first], other.monomials[first])
            : TimesTerms(other, first, count / 2) + TimesTerms(other, first + (count / 2), count - (count / 2));

    private uint FindMask()
    {
        uint used = 0,
            found = 0;
        for (int i = 0; i < Count; i++)
        {
            used |= monomials[i].Used;
            if (i == 0 || monomials[i].Exponential != monomials[i - 1].Exponential)
                found |= monomials[i].Exponential == 0 ? 0 : Ring.Exponent(monomials[i].Exponential).Mask;
        }
        for (uint functions = used & ~Ring.Variables; functions != 0; functions &= functions - 1)
            found |= Ring[BitOperations.TrailingZeroCount(functions)].Mask;
        return used | found;
    }

    /// <summary>Every polynomial is made here, so that all work is counted and every size is held to its limit.</summary>
    private struct Builder(Ring ring, int capacity)
    {
        private readonly Monomial[] monomials =
            capacity <= Budget.PolynomialTerms
                ? new Monomial[capacity]
                : throw Budget.Beyond("the number of terms in a polynomial", Budget.PolynomialTerms);

        private readonly Rational[] coefficients = new Rational[capacity];
        private int count;
        private long work = 2;

        public void Append(in Monomial monomial, Rational coefficient, bool isNew = true)
        {
            long cost = isNew ? coefficient.Cost : 1;
            work += cost;
            if (cost > 1000)
                ChargeAtOnce(coefficient);
            if (!coefficient.IsZero)
                (monomials[count], coefficients[count++]) = (monomial, coefficient);
        }

        public readonly Polynomial Build(bool mayBeUnsorted = false)
        {
            ring.Budget.Spend(work);
            if (mayBeUnsorted && count > 1)
                monomials.AsSpan(0, count).Sort(coefficients.AsSpan(0, count), (x, y) => Monomial.Compare(x, y));
            return new(ring, monomials, coefficients, count);
        }

        private void ChargeAtOnce(Rational coefficient)
        {
            if (coefficient.Bits > Budget.Bits)
                throw Budget.Beyond("the size of a number, in bits,", Budget.Bits);
            ring.Budget.Spend(work);
            work = 0;
        }
    }
}
