namespace BirthModels.Symbolic;

/// <summary>
/// Shows the sign of polynomials that are not linear, such as 1 + λ((1 − θ) h1 + θ h2), by writing them as sums of
/// linear forms with weights that cannot be negative. It can fail to find a sign, but it finds no wrong one.
/// </summary>
internal sealed class Positivity(Region region)
{
    private const int MostTerms = 60;

    private int triesLeft = 400;

    /// <summary>
    /// In this order: what is known of a sum is at least the best that is known of a term, if all are known.
    /// </summary>
    private enum Known
    {
        Nothing,
        NotNegative,
        Positive,
    }

    public static bool? IsPositive(Region region, Polynomial polynomial) =>
        polynomial.Count > MostTerms ? null
        : new Positivity(region).Show(polynomial) == Known.Positive ? true
        : new Positivity(region).Show(-polynomial) != Known.Nothing ? false
        : null;

    private static Known Sum(IEnumerable<Known> terms)
    {
        Known best = Known.NotNegative;
        foreach (Known term in terms)
        {
            if (term == Known.Nothing)
                return term;
            best = Max(best, term);
        }
        return best;
    }

    private static Known Max(Known x, Known y) => x > y ? x : y;

    private static Known Min(Known x, Known y) => x < y ? x : y;

    private Known Show(Polynomial polynomial)
    {
        polynomial.Ring.Budget.Spend(region.Corners);
        if (Linear.Of(polynomial, region.Size) is { } form)
        {
            return region.IsPositive(form) == true ? Known.Positive
                : region.IsPositive(-form) == false ? Known.NotNegative
                : Known.Nothing;
        }
        if (--triesLeft < 0)
            return Known.Nothing;
        if (polynomial.HasExponentials)
            return ShowByExponentials(polynomial);
        Known best = Known.Nothing;
        foreach (int slot in Monomial.SlotsIn(polynomial.Mask & polynomial.Ring.Variables))
        {
            best = Max(best, slot < region.Size ? ShowByPowers(polynomial, slot) : Known.Nothing);
            if (best == Known.Positive)
                break;
        }
        return best;
    }

    private Known ShowByExponentials(Polynomial polynomial)
    {
        List<(Monomial Part, Polynomial Cofactor)> blocks = polynomial.Collect(Monomial.ExponentialBit);
        if (Sum(blocks.Select(block => Show(block.Cofactor))) is not Known.Nothing and var known)
            return known;

        // An exponential that is at most 1 takes away no more than its coefficient does.
        Polynomial least = polynomial.Ring.Zero.Body;
        foreach ((Monomial part, Polynomial cofactor) in blocks)
        {
            Value exponent = polynomial.Ring.Exponent(part.Exponential);
            if (
                part.Exponential == 0
                || (exponent.IsPolynomial && Show(-exponent.Body) != Known.Nothing && Show(-cofactor) != Known.Nothing)
            )
            {
                least += cofactor;
            }
            else if (Show(cofactor) == Known.Nothing)
            {
                return Known.Nothing;
            }
        }
        return Show(least);
    }

    private Known ShowByPowers(Polynomial polynomial, int slot)
    {
        if (polynomial.PowersOf(slot) is not { } powers)
            return Known.Nothing;
        Polynomial variable = polynomial.Ring.Symbol(slot).Body;
        Known sign = Show(variable),
            squared = Show(-variable) == Known.Positive ? Known.Positive : Max(sign, Known.NotNegative);
        Known termwise = Sum(
            powers.Select(
                (power, k) => k == 0 || power.IsZero ? Show(power) : Min(k % 2 == 0 ? squared : sign, Show(power))
            )
        );

        // A chance x lies between the ends: a + b x = (1 − x) a + x (a + b).
        if (termwise == Known.Positive || powers.Length != 2 || sign == Known.Nothing)
            return termwise;
        Known below = Show(polynomial.Ring.One.Body - variable);
        if (below == Known.Nothing)
            return termwise;
        (Known atZero, Known atOne) = (Show(powers[0]), Show(powers[0] + powers[1]));
        return Max(Max(termwise, Min(atZero, atOne)), Sum([Min(below, atZero), Min(sign, atOne)]));
    }
}
