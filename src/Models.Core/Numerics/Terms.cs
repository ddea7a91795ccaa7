using MathNet.Numerics;

namespace BirthModels.Core;

/// <summary>
/// Poisson and multinomial terms by the saddle-point form of Loader (2000). Its error does not grow with the count,
/// as that of a difference of log-factorials does.
/// </summary>
internal static class Terms
{
    /// <summary>Up to here, factorials are exact in doubles and plain products are quicker than logarithms.</summary>
    public const int SmallCount = 22;

    private const double LnTwoPi = 1.8378770664093456;

    private static readonly ImmutableArray<double> Factorials = ListFactorials();

    public static double Factorial(int count) => Factorials[count];

    public static double LogPoisson(int count, double mean) =>
        count == 0 ? -mean
        : mean == 0 ? double.NegativeInfinity
        : -StirlingError(count) - Deviance(count, mean) - ((LnTwoPi + Math.Log(count)) / 2);

    /// <summary>The chance of these counts of outcomes in as many independent trials as they sum to.</summary>
    public static Mass Multinomial(ReadOnlySpan<int> counts, ReadOnlySpan<double> chances)
    {
        int trials = 0;
        foreach (int count in counts)
            trials += count;
        if (trials <= SmallCount)
        {
            double product = Factorial(trials);
            for (int outcome = 0; outcome < counts.Length; outcome++)
                product *= Elementary.Power(chances[outcome], counts[outcome]) / Factorial(counts[outcome]);
            if (product > 1e-250)
                return product;
        }

        // Independent Poisson counts, given their total, are multinomial.
        double log = -LogPoisson(trials, trials);
        for (int outcome = 0; outcome < counts.Length; outcome++)
            log += LogPoisson(counts[outcome], trials * chances[outcome]);
        return Mass.FromLog(log);
    }

    /// <summary>ln Γ(x + 1) less Stirling's formula for it.</summary>
    public static double StirlingError(double x)
    {
        if (x <= SmallCount)
        {
            double logFactorial = double.IsInteger(x) ? Math.Log(Factorial((int)x)) : LogGamma(x + 1);
            return logFactorial - ((x + 0.5) * Math.Log(x)) + x - (LnTwoPi / 2);
        }
        double small = 1 / (x * x);
        return (
                (1.0 / 12)
                - (small * ((1.0 / 360) - (small * ((1.0 / 1260) - (small * ((1.0 / 1680) - (small / 1188)))))))
            ) / x;
    }

    // Apart, so that Math.NET is loaded only by the models that need it.
    private static double LogGamma(double x) => SpecialFunctions.GammaLn(x);

    /// <summary>n ln(n/mean) + mean − n, as a series where the three would cancel.</summary>
    private static double Deviance(double count, double mean)
    {
        double ratio = (count - mean) / (count + mean);
        if (Math.Abs(ratio) > 0.3)
            return (count * (mean > 1e-290 ? Math.Log(count / mean) : Math.Log(count) - Math.Log(mean))) + mean - count;
        double sum = (count - mean) * ratio,
            power = 2 * count * ratio;
        for (int odd = 3; Math.Abs(power) > 1e-17 * sum; odd += 2)
        {
            power *= ratio * ratio;
            sum += power / odd;
        }
        return sum;
    }

    public static ImmutableArray<double> ListFactorials()
    {
        double[] factorials = new double[SmallCount + 1];
        factorials[0] = 1;
        for (int count = 1; count <= SmallCount; count++)
            factorials[count] = factorials[count - 1] * count;
        return [.. factorials];
    }
}
