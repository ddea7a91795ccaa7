using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>
/// A real number known to lie within (Middle ± Radius) · 2^Scale. Every operation widens the radius by all that it
/// rounds away, so the enclosure is rigorous. Null stands for "nothing is known at this precision".
/// </summary>
internal readonly record struct Ball(BigInteger Middle, BigInteger Radius, long Scale)
{
    /// <summary>The argument of exp may reach 2 to this power.</summary>
    private const int LargestArgumentBits = 50;

    public static Ball One { get; } = new(1, 0, 0);

    public bool IsZero => Middle.IsZero && Radius.IsZero;

    /// <summary>The sign, if every number in the ball has the same.</summary>
    public int? Sign => IsZero || BigInteger.Abs(Middle) > Radius ? Middle.Sign : null;

    /// <summary>Every number in the ball is less than 2 to this power in size.</summary>
    public long Magnitude => IsZero ? long.MinValue / 2 : (BigInteger.Abs(Middle) + Radius).GetBitLength() + Scale;

    public static Ball Of(Rational number, int precision)
    {
        if (number.IsInteger)
            return new Ball(number.Numerator, 0, 0).Rounded(precision);
        int shift = (int)Math.Max(0, precision + number.Denominator.GetBitLength() - number.Numerator.GetBitLength());
        return new Ball((number.Numerator << shift) / number.Denominator, 1, -shift).Rounded(precision);
    }

    /// <summary>Whether the relative error is at most 2^−bits.</summary>
    public bool IsAccurateTo(int bits) => Radius << bits <= BigInteger.Abs(Middle);

    public Ball Plus(Ball other, int precision)
    {
        if (IsZero || other.IsZero)
            return IsZero ? other : this;
        long scale = Math.Max(Math.Min(Scale, other.Scale), Math.Max(Magnitude, other.Magnitude) - precision);
        (Ball x, Ball y) = (AtScale(scale), other.AtScale(scale));
        return new(x.Middle + y.Middle, x.Radius + y.Radius, scale);
    }

    public Ball Times(Ball other, int precision) =>
        new Ball(
            Middle * other.Middle,
            (BigInteger.Abs(Middle) * other.Radius) + (Radius * (BigInteger.Abs(other.Middle) + other.Radius)),
            Math.Abs(Scale + other.Scale) < 1L << (LargestArgumentBits + 4) ? Scale + other.Scale : throw TooLarge()
        ).Rounded(precision);

    public Ball? Pow(int power, int precision)
    {
        if (power < 0)
            return Pow(-power, precision)?.Reciprocal(precision);
        Ball result = One;
        for (int bit = BitOperations.Log2((uint)power); bit >= 0; bit--)
        {
            result = result.Times(result, precision);
            result = ((power >> bit) & 1) == 1 ? result.Times(this, precision) : result;
        }
        return result;
    }

    public Ball? Reciprocal(int precision)
    {
        if (Sign is null or 0)
            return null;
        BigInteger size = BigInteger.Abs(Middle);
        int shift = precision + (int)size.GetBitLength();
        return new(
            (BigInteger.One << shift) / Middle,
            ((Radius << shift) / (size * (size - Radius))) + 2,
            -shift - Scale
        );
    }

    /// <summary>Halves the argument until Taylor's series is quick, and squares the sum as often.</summary>
    public Ball? Exp(int precision)
    {
        if (Magnitude > LargestArgumentBits)
            return IsAccurateTo(1) ? throw TooLarge() : null;
        int halvings = (int)Math.Max(0, Magnitude + (int)Math.Sqrt(precision)),
            working = precision + halvings + 16;
        Ball small = this with { Scale = Scale - halvings },
            term = One,
            sum = One;
        for (int n = 1; term.Magnitude > -working; n++)
        {
            term = term.Times(small, working).Over(n, working);
            sum = sum.Plus(term, working);
        }
        sum = sum.Plus(term.AsError(), working);
        for (int i = 0; i < halvings; i++)
        {
            if (!sum.IsAccurateTo(1))
                return null;
            sum = sum.Times(sum, working);
        }
        return sum.Rounded(precision);
    }

    /// <summary>With x = m · 2^e and m near 1, log x = 2 artanh((m − 1)/(m + 1)) + e · 2 artanh(1/3).</summary>
    public Ball? Log(int precision)
    {
        if (Sign != 1 || !IsAccurateTo(8))
            return null;
        int working = precision + 16;
        Ball near = this with { Scale = Scale - Magnitude };
        Ball ratio = near.Plus(new(-1, 0, 0), working)
            .Times(near.Plus(One, working).Reciprocal(working)!.Value, working);
        return TwiceArtanh(ratio, working)
            .Plus(TwiceArtanh(One.Over(3, working), working).Times(new(Magnitude, 0, 0), working), working);
    }

    /// <summary>For 0 &lt; x &lt; 1, Γ(x) is N^x e^(−N) Σ N^k/(x (x + 1) … (x + k)), plus less than e^(−N).</summary>
    public Ball? Gamma(int precision)
    {
        int working = precision + 32;
        Ball far = new(precision, 0, 0),
            minus = new(-1, 0, 0);
        if (Plus(minus, working).Sign != -1 || Sign != 1 || !IsAccurateTo(8))
            return null;
        Ball term = Reciprocal(working)!.Value,
            sum = term;

        // From k = 2N on each term is at most half the one before, so those left out sum to less than the last.
        for (int k = 1; k <= 2 * precision || term.Magnitude > sum.Magnitude - working; k++)
        {
            term = term.Times(far, working).Times(Plus(new(k, 0, 0), working).Reciprocal(working)!.Value, working);
            sum = sum.Plus(term, working);
        }
        return far.Log(working)
            ?.Times(this, working)
            .Plus(far.Times(minus, working), working)
            .Exp(working)
            ?.Times(sum.Plus(term.AsError(), working), working)
            .Plus(new(0, 1, -precision), precision);
    }

    /// <summary>The double nearest to the middle.</summary>
    public double ToDouble()
    {
        const int Mantissa = 53,
            LeastScale = -1074;
        BigInteger size = BigInteger.Abs(Middle);
        long top = size.GetBitLength() + Scale,
            scale = Math.Max(top - Mantissa, LeastScale);
        if (size.IsZero || top < LeastScale)
            return 0;
        BigInteger rounded = ((size << (int)(Scale - scale + 1)) + 1) >> 1;
        return Middle.Sign * Math.ScaleB((long)rounded, (int)Math.Min(scale, short.MaxValue));
    }

    private static LimitException TooLarge() => Budget.Beyond("the size of an exponent", 1L << LargestArgumentBits);

    /// <summary>For arguments up to 1/2 in size, where the terms left out sum to less than the last power.</summary>
    private static Ball TwiceArtanh(Ball x, int precision)
    {
        Ball square = x.Times(x, precision),
            power = x,
            sum = x;
        for (int n = 3; power.Magnitude > -precision; n += 2)
        {
            power = power.Times(square, precision);
            sum = sum.Plus(power.Over(n, precision), precision);
        }
        return sum.Plus(power.AsError(), precision).Times(new(2, 0, 0), precision);
    }

    private Ball Over(int divisor, int precision)
    {
        int shift = (int)Math.Max(0, precision - Middle.GetBitLength());
        return IsZero ? this : new((Middle << shift) / divisor, ((Radius << shift) / divisor) + 2, Scale - shift);
    }

    private Ball AsError() => new(0, BigInteger.Abs(Middle) + Radius, Scale);

    private Ball Rounded(int precision) => Magnitude - precision > Scale ? AtScale(Magnitude - precision) : this;

    private Ball AtScale(long scale)
    {
        if (scale <= Scale)
            return new(Middle << (int)(Scale - scale), Radius << (int)(Scale - scale), scale);
        int shift = (int)Math.Min(scale - Scale, int.MaxValue);
        return new(Middle >> shift, (Radius >> shift) + 2, scale);
    }
}
