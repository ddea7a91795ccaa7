namespace BirthModels.Symbolic;

/// <summary>Σ Powers[k] x^k, times e^Exponent, where the exponent is linear in the variable x with this slope.</summary>
internal sealed record ExponentialTerm(int Slot, Value[] Powers, Value Exponent, Value Slope)
{
    public Value ExponentialAt(Oracle oracle, Value x) => Functions.Exp(oracle.Substitute(Exponent, Slot, x));
}

/// <summary>Substitution and differentiation of values, which have no pieces.</summary>
internal static class Calculus
{
    /// <summary>Gives a variable a value. The oracle is asked only for the signs under logarithms.</summary>
    public static Value Substitute(this Oracle oracle, Value value, int slot, Value replacement)
    {
        return value.DependsOn(slot)
            ? value.Summands.Aggregate(value.Ring.Zero, (sum, summand) => sum + summand.Map(HasVariable, Replaced))
            : value;

        bool HasVariable(Polynomial polynomial) => polynomial.DependsOn(slot);

        Value Replaced(Polynomial polynomial) => SubstituteIn(oracle, polynomial, slot, replacement.Expanded());
    }

    /// <summary>Σ coefficient[k] · x^k, by Horner's rule.</summary>
    public static Value Horner(IReadOnlyList<Value> coefficients, Value x)
    {
        Value sum = x.Ring.Zero;
        for (int k = coefficients.Count - 1; k >= 0; k--)
            sum = (sum.IsPolynomial && x.IsPolynomial ? sum.Body * x.Body : sum * x) + coefficients[k];
        return sum;
    }

    public static Value Derivative(Value value, int slot)
    {
        if (!value.DependsOn(slot))
            return value.Ring.Zero;
        Value inner = Derivative(value.Body, slot),
            outer = value.Ring.One;
        foreach ((Factor factor, int power) in value.Factors)
        {
            outer *= Value.Of(factor, power);
            if (factor.Polynomial.DependsOn(slot))
                inner += value.Body * Derivative(factor.Polynomial, slot) * Value.Of(factor, -1) * power;
        }
        return inner * outer;
    }

    /// <summary>The coefficient of a variable in an exponent, or null if the exponent is not linear in it.</summary>
    public static Value? Slope(Value exponent, int slot) =>
        Derivative(exponent, slot).Expanded() is var slope && !slope.DependsOn(slot) ? slope : null;

    /// <summary>
    /// A value as a free part times polynomials times exponentials of one variable, or null if it has no such form.
    /// </summary>
    public static (Value Free, List<ExponentialTerm> Terms)? AsExponentialTerms(Value value, int slot)
    {
        (Value free, Polynomial numerator, ValueList<(Factor, int)> divisors) = value.Separate(slot);
        var terms = new List<ExponentialTerm>();
        foreach ((Monomial part, Polynomial block) in numerator.Collect(Monomial.ExponentialBit))
        {
            Value exponent = value.Ring.Exponent(part.Exponential);
            if (block.PowersOf(slot) is not { } powers || Slope(exponent, slot) is not { } slope)
                return null;
            terms.Add(new(slot, [.. powers], exponent, slope));
        }
        return divisors.Count == 0 ? (free, terms) : null;
    }

    /// <summary>The logarithms and gamma functions in a polynomial that depend on a variable.</summary>
    public static uint FunctionsOf(Polynomial polynomial, int slot)
    {
        uint found = 0;
        foreach (int function in Monomial.SlotsIn(polynomial.Mask & (polynomial.Ring.Logs | polynomial.Ring.Gammas)))
            found |= polynomial.Ring[function].Argument!.DependsOn(slot) ? 1u << function : 0;
        return found;
    }

    private static Value Derivative(Polynomial polynomial, int slot)
    {
        Ring ring = polynomial.Ring;
        Value sum = polynomial.Partial(slot);
        foreach (int function in Monomial.SlotsIn(FunctionsOf(polynomial, slot)))
        {
            Polynomial argument = ring[function].Argument!;
            sum +=
                ring[function].Kind == SymbolKind.Log
                    ? polynomial.Partial(function) * Derivative(argument, slot) / argument
                    : throw new UnsupportedException("the derivative of a factorial");
        }
        foreach ((Monomial exponential, Polynomial block) in polynomial.Collect(Monomial.ExponentialBit))
            sum += block.Times(1, exponential) * Derivative(ring.Exponent(exponential.Exponential), slot);
        return sum;
    }

    private static Value SubstituteIn(Oracle oracle, Polynomial polynomial, int slot, Value replacement)
    {
        Ring ring = polynomial.Ring;
        Value sum = ring.Zero;
        foreach (
            (Monomial part, Polynomial block) in polynomial.Collect(
                Monomial.ExponentialBit | FunctionsOf(polynomial, slot)
            )
        )
        {
            int lowest = 0;
            foreach (ref readonly Monomial monomial in block.Monomials)
                lowest = Math.Min(lowest, monomial[slot]);
            Value term =
                Horner([.. block.Times(1, Monomial.Of(slot, -lowest)).PowersOf(slot)!], replacement)
                * replacement.Pow(lowest);
            foreach (int changed in Monomial.SlotsIn(part.Used))
            {
                term *=
                    changed == Monomial.ExponentialSlot ? Functions.Exp(At(ring.Exponent(part.Exponential)))
                    : ring[changed].Kind == SymbolKind.Log ? oracle.Log(At(ring[changed].Argument!)).Pow(part[changed])
                    : Integers.Gamma(At(ring[changed].Argument!), part[changed]);
            }
            sum += term;
        }
        return sum;

        Value At(Value value) => oracle.Substitute(value, slot, replacement);
    }
}
