using System.Runtime.CompilerServices;

namespace BirthModels.Core;

/// <summary>
/// For a Poisson variable X of mean x and an order M, one of the functions P(X ≥ M), E (X − M)⁺ and
/// E C((X − M)⁺, 2), and the next, which is its integral over x. Each is 0 for x ≤ 0 and tends to a polynomial in x:
/// 1, x − M and ((x − M)² + M)/2. The excess is what is left when that polynomial is taken away.
/// </summary>
/// <param name="Order">M.</param>
/// <param name="Mean">x.</param>
/// <param name="Value">The first function.</param>
/// <param name="Integral">The second.</param>
/// <param name="ValueExcess">The first, less its polynomial.</param>
/// <param name="IntegralExcess">The second, less its polynomial.</param>
/// <param name="Roundings">A bound on the relative error of each, in units of rounding.</param>
internal readonly record struct PartialMoments(
    int Order,
    double Mean,
    double Value,
    double Integral,
    double ValueExcess,
    double IntegralExcess,
    double Roundings
)
{
    private const double Negligible = 1e-17;

    /// <summary>Starts from P(X ≥ M), or if <paramref name="integrated"/>, from E (X − M)⁺.</summary>
    public static PartialMoments Of(int order, double mean, bool integrated)
    {
        double gap = mean - order,
            square = ((gap * gap) + order) / 2;
        double zeroth = 0,
            first = 0,
            second = 0,
            roundings = 12;
        if (mean > 0)
        {
            // Whichever side of M holds less is summed, in positive terms; the other follows from the polynomial.
            (double term, roundings) = Poisson(order, mean);
            double steps =
                gap <= 0
                    ? SumAbove(order, mean, term, out zeroth, out first, out second)
                    : SumBelow(order, mean, term, out zeroth, out first, out second);
            roundings += 12 + steps + (2 * Math.Abs(gap));
        }
        return (gap <= 0, integrated) switch
        {
            (true, false) => new(order, mean, zeroth, first, zeroth - 1, first - gap, roundings),
            (true, true) => new(order, mean, first, second, first - gap, second - square, roundings),
            (false, false) => new(order, mean, 1 - zeroth, gap + first, -zeroth, first, roundings),
            (false, true) => new(order, mean, gap + first, square - second, first, -second, roundings),
        };
    }

    private static (double Term, double Roundings) Poisson(int order, double mean)
    {
        if (order <= Terms.SmallCount && mean < 600)
            return (Math.Exp(-mean) * (Elementary.Power(mean, order) / Terms.Factorial(order)), order);
        double log = Terms.LogPoisson(order, mean);
        return (Math.Exp(log), 100 + (4 * Math.Min(-log, 750)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumAbove(
        int order,
        double mean,
        double term,
        out double zeroth,
        out double first,
        out double second
    )
    {
        double sum = term,
            byExcess = 0,
            byPairs = 0,
            excess = 0,
            pairs = 0,
            count = order;
        do
        {
            term *= mean / ++count;
            pairs += excess++;
            sum += term;
            byExcess += excess * term;
            byPairs += pairs * term;
        } while ((pairs + 1) * term > Negligible * byPairs);
        (zeroth, first, second) = (sum, byExcess, byPairs);
        return excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumBelow(
        int order,
        double mean,
        double term,
        out double zeroth,
        out double first,
        out double second
    )
    {
        double sum = 0,
            byLack = 0,
            byPairs = 0,
            lack = 0,
            pairs = 0;
        while (lack < order && (pairs + 1) * term > Negligible * byPairs)
        {
            term *= (order - lack) / mean;
            pairs += ++lack;
            sum += term;
            byLack += lack * term;
            byPairs += pairs * term;
        }
        (zeroth, first, second) = (sum, byLack, byPairs);
        return lack;
    }
}
