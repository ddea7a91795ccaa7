namespace BirthModels.Core;

/// <summary>Functions that keep their digits near 0. The framework's LogP1 and ExpM1 do not.</summary>
internal static class Elementary
{
    /// <summary>ln(1 + x), by Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>e^x − 1.</summary>
    public static double ExpM1(double x) => Math.Abs(x) > 0.5 ? Math.Exp(x) - 1 : x + ExpBeyondLinear(x);

    /// <summary>e^x − 1 − x.</summary>
    public static double ExpBeyondLinear(double x)
    {
        if (Math.Abs(x) > 0.5)
            return Math.Exp(x) - 1 - x;
        double nested = 1;
        for (int order = 17; order > 2; order--)
            nested = 1 + (x / order * nested);
        return x * x / 2 * nested;
    }

    /// <summary>A whole power, by squaring.</summary>
    public static double Power(double value, int exponent)
    {
        double result = 1;
        for (; exponent > 0; exponent >>= 1, value *= value)
        {
            if ((exponent & 1) == 1)
                result *= value;
        }
        return result;
    }
}
