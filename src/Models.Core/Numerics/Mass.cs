namespace BirthModels.Core;

/// <summary>A number of 0 or more that cannot underflow: Scaled × 2^Exponent. At ordinary sizes Exponent is 0.</summary>
internal readonly record struct Mass
{
    private const double Smallest = 1e-280;
    private const double Ln2 = 0.6931471805599453;

    private readonly double scaled;

    // A double, because the logarithm of a cell can be far beyond any integer type.
    private readonly double exponent;

    private Mass(double scaled, double exponent) => (this.scaled, this.exponent) = (scaled, exponent);

    public static Mass Zero => default;

    public static Mass One => new(1, 0);

    public bool IsZero => scaled == 0;

    public double Value => exponent == 0 ? scaled : Shift(scaled, exponent);

    public double Log => Math.Log(scaled) + (exponent * Ln2);

    public static implicit operator Mass(double value) => new(value, 0);

    public static Mass FromLog(double log)
    {
        if (log > -600 || double.IsNegativeInfinity(log))
            return Math.Exp(log);
        double twos = Math.Round(log / Ln2);
        return new(Math.Exp(Math.Clamp(Math.FusedMultiplyAdd(-twos, Ln2, log), -1, 1)), twos);
    }

    public static Mass operator *(Mass left, Mass right)
    {
        double product = left.scaled * right.scaled;
        if (product is > Smallest and < 1 / Smallest)
            return new(product, left.exponent + right.exponent);
        if (left.IsZero || right.IsZero)
            return Zero;
        (left, right) = (left.Normalised(), right.Normalised());
        return new(left.scaled * right.scaled, left.exponent + right.exponent);
    }

    public static Mass operator +(Mass left, Mass right)
    {
        if (left.exponent == right.exponent || right.IsZero)
            return new(left.scaled + right.scaled, left.exponent);
        if (left.IsZero)
            return right;
        (left, right) = (left.Normalised(), right.Normalised());
        double top = Math.Max(left.exponent, right.exponent);
        return new(Shift(left.scaled, left.exponent - top) + Shift(right.scaled, right.exponent - top), top);
    }

    /// <summary>This divided by a mass that is not zero, as a double.</summary>
    public double Over(Mass other) => (this * new Mass(1 / other.scaled, -other.exponent)).Value;

    private static double Shift(double value, double twos) => Math.ScaleB(value, (int)Math.Clamp(twos, -4000, 4000));

    private Mass Normalised()
    {
        int twos = Math.ILogB(scaled);
        return new(Math.ScaleB(scaled, -twos), exponent + twos);
    }
}
