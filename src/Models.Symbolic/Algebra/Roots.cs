using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>Splits a polynomial into factors that are linear in one variable, where it has such a form.</summary>
internal static class Roots
{
    /// <summary>
    /// All the roots, each as often as it occurs, or null unless all are rational in the other symbols.
    /// </summary>
    public static List<Value>? Of(Polynomial polynomial, int slot)
    {
        if (polynomial.PowersOf(slot) is not { } powers)
            return null;
        Value lead = powers[^1];
        if (powers.Length == 2)
            return [(-powers[0] / lead).Expanded()];
        if (polynomial.HasExponentials)
            return null;

        // With y = lead · x the polynomial is monic, so that its roots are polynomials with whole coefficients.
        Polynomial scale = polynomial.Ring.One.Body;
        powers[^1] = scale;
        for (int k = powers.Length - 2; k >= 0; k--, scale *= lead.Body)
            powers[k] *= scale;
        return OfMonic(powers)?.ConvertAll(root => (root / lead).Expanded());
    }

    /// <summary>The same value, with its small factors split as far as they go.</summary>
    public static Value Split(Value value) =>
        value
            .Factored()
            .Map(
                polynomial => polynomial.Count > 2,
                polynomial => Split(value.Ring.FactorOf(polynomial)) is { } product ? Split(product) : polynomial
            );

    /// <summary>A small factor as a product of several, or null if none was found.</summary>
    public static Value? Split(Factor factor)
    {
        const int MostTerms = 24,
            HighestDegree = 6;
        Polynomial polynomial = factor.Polynomial;
        Ring ring = polynomial.Ring;
        if (polynomial.Count > MostTerms || (polynomial.Mask & ~ring.Variables) != 0)
            return null;
        foreach (int slot in Monomial.SlotsIn(polynomial.Mask))
        {
            Polynomial[] powers = polynomial.PowersOf(slot)!;
            if (powers.Length > HighestDegree + 1 || Of(polynomial, slot) is not { } roots)
                continue;
            Value product = roots.Aggregate(((Value)powers[^1]).Factored(), (so, root) =>
                so * (ring.Symbol(slot) - root).Factored()
            );
            if (product.Factors.ToArray().All(entry => entry.Power > 0 && entry.Factor != factor))
                return product;
        }
        return null;
    }

    /// <summary>
    /// Gives one symbol a large whole value, finds the roots there, and reads their digits in that base as
    /// coefficients. Each root is then divided out, so a wrong guess can only end in null.
    /// </summary>
    private static List<Polynomial>? OfMonic(Polynomial[] powers)
    {
        Ring ring = powers[0].Ring;
        uint symbols = powers
            .SelectMany(power => power.Monomials.ToArray())
            .Aggregate(0u, (all, monomial) => all | monomial.Used);
        if (symbols == 0)
        {
            return WholeRoots(ring, [.. powers.Select(power => power.Constant!.Value)])
                ?.ConvertAll(root => ring.Constant(root).Body);
        }

        int slot = BitOperations.TrailingZeroCount(symbols);
        BigInteger radix =
            (64 * powers.SelectMany(power => power.Coefficients.ToArray()).Max(c => c.Abs()).Numerator) + 1;
        List<Polynomial>? roots = OfMonic([
            .. powers.Select(power =>
                power
                    .Collect(1u << slot)
                    .Aggregate(ring.Zero.Body, (sum, group) =>
                        sum + (group.Cofactor * ring.Constant(radix).Pow(group.Part[slot]).Body)
                    )
            ),
        ])
            ?.ConvertAll(root => Digits(root, slot, radix));
        foreach (Polynomial root in roots ?? [])
        {
            powers = [.. powers];
            for (int k = powers.Length - 2; k >= 0; k--)
                powers[k] += powers[k + 1] * root;
            if (!powers[0].IsZero)
                return null;
            powers = powers[1..];
        }
        return roots;
    }

    private static Polynomial Digits(Polynomial number, int slot, BigInteger radix)
    {
        Polynomial sum = number.Ring.Zero.Body;
        for (int i = 0; i < number.Count; i++)
        {
            Rational left = number.Coefficients[i];
            for (int place = 0; !left.IsZero; place++)
            {
                Rational carried = ((left / radix) + new Rational(1, 2)).Floor();
                sum += Polynomial.Term(number.Ring, left - (carried * radix), number.Monomials[i].With(slot, place));
                left = carried;
            }
        }
        return sum;
    }

    /// <summary>Newton's steps from above never pass the largest root when all the roots are real.</summary>
    private static List<Rational>? WholeRoots(Ring ring, Rational[] powers)
    {
        var roots = new List<Rational>();
        int degree = powers.Length - 1;
        Rational x = BigInteger.One << (int)(2 + Enumerable.Range(0, degree).Max(k => powers[k].Bits / (degree - k)));
        while (powers.Length > 1)
        {
            Rational[] divided = [.. powers];
            Rational slope = 0;
            for (int k = powers.Length - 2; k >= 0; k--)
                (slope, divided[k]) = ((slope * x) + divided[k + 1], divided[k] + (divided[k + 1] * x));
            ring.Budget.Spend(powers.Length * divided[0].Cost);
            if (divided[0].IsZero)
            {
                roots.Add(x);
                powers = divided[1..];
            }
            else if (divided[0].Sign > 0 && slope.Sign > 0)
            {
                x -= (divided[0].Numerator + slope.Numerator - 1) / slope.Numerator;
            }
            else
            {
                return null;
            }
        }
        return roots;
    }
}
