using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>A fraction in lowest terms. Most are small, and those never touch a BigInteger.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    /// <summary>Parts of up to this many bits are kept as longs, so that the sum of two cannot overflow.</summary>
    private const int SmallBits = 62;

    private readonly long top;

    // One less than the denominator, so that the default value is 0/1.
    private readonly long bottomLessOne;
    private readonly Large? large;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        ArgumentOutOfRangeException.ThrowIfZero(denominator);
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        this = Coprime(numerator / common, denominator / common);
    }

    private Rational(long top, long bottom, Large? large) =>
        (this.top, bottomLessOne, this.large) = (top, bottom - 1, large);

    public BigInteger Numerator => large?.Top ?? top;

    public BigInteger Denominator => large?.Bottom ?? Bottom;

    public int Sign => large?.Top.Sign ?? Math.Sign(top);

    public bool IsZero => large is null && top == 0;

    public bool IsInteger => large?.Bottom.IsOne ?? bottomLessOne == 0;

    public long Bits =>
        large is null ? Length(top) + Length(Bottom) : large.Top.GetBitLength() + large.Bottom.GetBitLength();

    /// <summary>The work of one operation on a number of this size, where one on a small number is 1.</summary>
    public long Cost => large is null ? 1 : 8 + (Bits / 16) + (Bits * Bits / 100_000);

    private long Bottom => bottomLessOne + 1;

    public static implicit operator Rational(long value) =>
        value is > -(1L << SmallBits) and < 1L << SmallBits ? new(value, 1, null) : Coprime(value, 1);

    public static implicit operator Rational(BigInteger value) => Coprime(value, 1);

    public static Rational operator -(Rational x) =>
        x.large is null ? new(-x.top, x.Bottom, null) : Coprime(-x.large.Top, x.large.Bottom);

    public static Rational operator +(Rational x, Rational y)
    {
        if (x.large is not null || y.large is not null)
            return AddLarge(x, y);
        if ((x.bottomLessOne | y.bottomLessOne) == 0)
            return x.top + y.top;
        long common = Gcd(x.Bottom, y.Bottom),
            forX = y.Bottom / common,
            forY = x.Bottom / common;
        if (Length(Math.Abs(x.top) | x.Bottom) + Length(forX) >= SmallBits || Length(y.top) + Length(forY) >= SmallBits)
            return AddLarge(x, y);
        long sum = (x.top * forX) + (y.top * forY),
            cancelled = Gcd(sum, common);
        return sum == 0 ? default : new(sum / cancelled, x.Bottom / cancelled * forX, null);
    }

    public static Rational operator -(Rational x, Rational y) => x + -y;

    public static Rational operator *(Rational x, Rational y)
    {
        if (x.large is not null || y.large is not null)
            return MultiplyLarge(x, y);
        (long xTop, long yBottom) = Cancel(x.top, y.Bottom);
        (long yTop, long xBottom) = Cancel(y.top, x.Bottom);
        return Length(xTop) + Length(yTop) <= SmallBits && Length(xBottom) + Length(yBottom) <= SmallBits
            ? new(xTop * yTop, xBottom * yBottom, null)
            : Coprime((BigInteger)xTop * yTop, (BigInteger)xBottom * yBottom);
    }

    public static Rational operator /(Rational x, Rational y) => x * y.Reciprocal();

    public static bool operator ==(Rational x, Rational y) => x.Equals(y);

    public static bool operator !=(Rational x, Rational y) => !x.Equals(y);

    public static bool operator <(Rational x, Rational y) => x.CompareTo(y) < 0;

    public static bool operator >(Rational x, Rational y) => x.CompareTo(y) > 0;

    public static bool operator <=(Rational x, Rational y) => x.CompareTo(y) <= 0;

    public static bool operator >=(Rational x, Rational y) => x.CompareTo(y) >= 0;

    /// <summary>The small fraction or short decimal that a double was typed as: 0.1 is 1/10, and 0.333… is 1/3.</summary>
    public static Rational Of(double value)
    {
        const int LargestDenominator = 100_000;
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int exponent =
            (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            - (point < 0 ? 0 : parts[0].Length - point - 1);
        Rational typed =
            BigInteger.Parse(parts[0].Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture)
            * ((Rational)10).Pow(exponent);
        if (typed.Denominator <= LargestDenominator)
            return typed;
        Rational slack = typed.Abs() / (1L << 50),
            simplest = SimplestBetween(typed - slack, typed + slack);
        return simplest.Denominator <= LargestDenominator && simplest.ToDouble().Equals(value) ? simplest : typed;
    }

    /// <summary>The fraction with the least terms strictly between two bounds; a null bound is infinite.</summary>
    public static Rational SimplestBetween(Rational? low, Rational? high)
    {
        if (low is not { Sign: >= 0 } from)
            return high is { Sign: <= 0 } ? -SimplestBetween(-high, -low) : 0;

        // The bounds' continued fractions agree up to some term, and the answer's ends there.
        (Rational top, Rational bottom, Rational earlierTop, Rational earlierBottom) = (1, 0, 0, 1);
        Rational whole = from.Floor();
        while (high is { } to && whole + 1 >= to)
        {
            (top, bottom, earlierTop, earlierBottom) = (
                (whole * top) + earlierTop,
                (whole * bottom) + earlierBottom,
                top,
                bottom
            );
            (from, high) = ((to - whole).Reciprocal(), from == whole ? null : (from - whole).Reciprocal());
            whole = from.Floor();
        }
        return (((whole + 1) * top) + earlierTop) / (((whole + 1) * bottom) + earlierBottom);
    }

    /// <summary>The largest fraction of which both are whole multiples.</summary>
    public static Rational CommonMeasure(Rational x, Rational y) =>
        x.large is null && y.large is null && Length(x.Bottom) + Length(y.Bottom) <= SmallBits
            ? new(Gcd(x.top, y.top), x.Bottom / Gcd(x.Bottom, y.Bottom) * y.Bottom, null)
            : Coprime(
                BigInteger.GreatestCommonDivisor(x.Numerator, y.Numerator),
                x.Denominator / BigInteger.GreatestCommonDivisor(x.Denominator, y.Denominator) * y.Denominator
            );

    public Rational Reciprocal() =>
        IsZero ? throw new DivideByZeroException()
        : large is null ? new(Sign * Bottom, Math.Abs(top), null)
        : Coprime(Sign * large.Bottom, BigInteger.Abs(large.Top));

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Floor() => IsInteger ? this : (Numerator / Denominator) - (Sign < 0 ? 1 : 0);

    public Rational Ceiling() => -(-this).Floor();

    public Rational Pow(int power) =>
        power < 0
            ? Reciprocal().Pow(-power)
            : Coprime(BigInteger.Pow(Numerator, power), BigInteger.Pow(Denominator, power));

    /// <summary>The value as an int, if it is a whole number that fits one.</summary>
    public int? ToInt() => large is null && bottomLessOne == 0 && Math.Abs(top) <= int.MaxValue ? (int)top : null;

    public double ToDouble() =>
        large is null && Length(Math.Abs(top) | Bottom) <= 53 ? (double)top / Bottom : Ball.Of(this, 128).ToDouble();

    public int CompareTo(Rational other) => (this - other).Sign;

    public bool Equals(Rational other) =>
        top == other.top && bottomLessOne == other.bottomLessOne && large == other.large;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => large?.GetHashCode() ?? ((top * 1_000_003) + bottomLessOne).GetHashCode();

    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{Numerator}/{Denominator}");

    private static Rational Coprime(BigInteger top, BigInteger bottom) =>
        BigInteger.Abs(top).GetBitLength() <= SmallBits && bottom.GetBitLength() <= SmallBits
            ? new((long)top, (long)bottom, null)
            : new(0, 1, new Large(top, bottom));

    private static Rational AddLarge(Rational x, Rational y)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(x.Denominator, y.Denominator),
            forX = y.Denominator / common;
        BigInteger sum = (x.Numerator * forX) + (y.Numerator * (x.Denominator / common));
        BigInteger cancelled = BigInteger.GreatestCommonDivisor(sum, common);
        return sum.IsZero ? default : Coprime(sum / cancelled, x.Denominator / cancelled * forX);
    }

    private static Rational MultiplyLarge(Rational x, Rational y)
    {
        BigInteger first = BigInteger.GreatestCommonDivisor(x.Numerator, y.Denominator);
        BigInteger second = BigInteger.GreatestCommonDivisor(y.Numerator, x.Denominator);
        return Coprime(x.Numerator / first * (y.Numerator / second), x.Denominator / second * (y.Denominator / first));
    }

    private static (long Top, long Bottom) Cancel(long top, long bottom) =>
        Gcd(top, bottom) is > 1 and var common ? (top / common, bottom / common) : (top, bottom);

    private static int Length(long value) => 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(value));

    private static long Gcd(long x, long y)
    {
        (x, y) = (Math.Abs(x), Math.Abs(y));
        while (y > 1)
            (x, y) = (y, x % y);
        return y == 1 ? 1 : x;
    }

    private sealed record Large(BigInteger Top, BigInteger Bottom);
}
