namespace BirthModels.Core;

/// <summary>
/// A number as it was typed, to about 32 digits: the nearest double, and what that double misses. Differences such as
/// T − 3h and 1 − θ are taken in this form, so that 0.9 − 3 × 0.3 is 0, and a near miss keeps its digits.
/// </summary>
internal readonly record struct Typed(double High, double Low)
{
    private const double LargestExactInteger = 1e15;
    private const double LargestDenominator = 1e5;

    /// <summary>What is left when operands cancel is rounding alone if it is this small a part of them.</summary>
    private const double Noise = 1e-27;

    public static Typed One => new(1, 0);

    /// <summary>The nearest double.</summary>
    public double Rounded => High + Low;

    /// <summary>Reads a double as the decimal of up to 15 digits, or else the small fraction, that rounds to it.</summary>
    public static Typed Of(double value)
    {
        for (double scale = 1; scale <= 1e22 && value * scale < LargestExactInteger; scale *= 10)
        {
            double digits = Math.Round(value * scale);
            if (digits / scale == value)
                return Ratio(value, digits, scale);
        }
        return value is > 1 / LargestDenominator and < 1e9 ? AsFraction(value) : new(value, 0);
    }

    public static Typed operator +(Typed left, Typed right)
    {
        double sum = left.High + right.High,
            part = sum - left.High;
        double missed = left.High - (sum - part) + (right.High - part) + left.Low + right.Low;
        double high = sum + missed;
        return Math.Abs(high) <= Noise * Math.Abs(left.High) ? default : new(high, missed - (high - sum));
    }

    public static Typed operator -(Typed left, Typed right) => left + new Typed(-right.High, -right.Low);

    public Typed Times(double factor)
    {
        double product = High * factor;
        return new(product, Math.FusedMultiplyAdd(High, factor, -product) + (Low * factor));
    }

    /// <summary>1 − p, with the digits that the double p has lost.</summary>
    public static double Complement(double chance) => Math.Max(0, (One - Of(chance)).High);

    private static Typed Ratio(double value, double numerator, double denominator) =>
        new(value, Math.FusedMultiplyAdd(-value, denominator, numerator) / denominator);

    /// <summary>Tries the denominators of the continued fraction.</summary>
    private static Typed AsFraction(double value)
    {
        double left = value - Math.Floor(value);
        for (double before = 0, denominator = 1; denominator <= LargestDenominator;)
        {
            double numerator = Math.Round(value * denominator);
            if (numerator / denominator == value)
                return Ratio(value, numerator, denominator);
            double whole = Math.Floor(1 / left);
            (before, denominator, left) = (denominator, (whole * denominator) + before, (1 / left) - whole);
        }
        return new(value, 0);
    }
}
