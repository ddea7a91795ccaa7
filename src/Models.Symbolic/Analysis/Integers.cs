namespace BirthModels.Symbolic;

/// <summary>Floors, factorials and binomial coefficients, of numbers and of whole-number variables.</summary>
internal static class Integers
{
    /// <summary>How far a floor that varies is followed, one region for each of its values.</summary>
    private const int FarthestFloor = 1 << 14;

    /// <summary>The same, for a whole-number variable that has to be given each value in turn.</summary>
    private const int FarthestWhole = 1 << 8;

    /// <summary>Whether it is a whole number for all values of its variables.</summary>
    public static bool IsWhole(Value value)
    {
        value = value.Expanded();
        bool isWhole = value.IsPolynomial && (value.Mask & ~value.Ring.WholeVariables) == 0;
        for (int i = 0; isWhole && i < value.Body.Count; i++)
            isWhole = value.Body.Coefficients[i].IsInteger && !value.Body.Monomials[i].HasNegativePower;
        return isWhole;
    }

    public static Value Floor(this Oracle oracle, Value value)
    {
        Value plain = Functions.Plain(value);
        return plain.Constant is { } number ? oracle.Ring.Constant(number.Floor())
            : IsWhole(plain) ? plain
            : oracle.Ring.Constant(Locate(oracle, value, value.HasVariables ? FarthestFloor : 1L << 60));
    }

    /// <summary>The whole number that a value is, on a region where it is the same throughout.</summary>
    public static int Pin(this Oracle oracle, Value value, string role, int limit = Budget.Terms)
    {
        Value plain = Functions.Plain(value);
        if (plain.Constant is null && (!IsWhole(plain) || oracle.Exceeds(plain, oracle.Ring.Constant(FarthestWhole))))
        {
            throw new UnsupportedException(
                $"{Formulas.Brief(value)} as {role}, where a definite whole number is needed"
            );
        }

        Rational number = plain.Constant ?? Locate(oracle, plain, 2 * FarthestWhole);
        return !number.IsInteger ? throw new UndefinedException($"{role} is not a whole number")
            : number.Abs() > limit ? throw Budget.Beyond(role, limit)
            : number.ToInt()!.Value;
    }

    /// <summary>x (x + 1) … with so many factors.</summary>
    public static Value Rising(Value first, int count)
    {
        if (count <= 1)
            return count == 1 ? first.Factored() : first.Ring.One;
        return Rising(first, count / 2) * Rising(first + (count / 2), count - (count / 2));
    }

    public static Value Factorial(Ring ring, int number) => Rising(ring.One, number);

    public static Value Choose(Value top, int count) =>
        count < 0 ? top.Ring.Zero : Rising(top - (count - 1), count) / Factorial(top.Ring, count);

    public static Value Factorial(this Oracle oracle, Value value) =>
        oracle.Exceeds(value, oracle.Ring.Constant(-1))
            ? Gamma(value + 1, 1)
            : throw new UndefinedException("the factorial of a negative number");

    /// <summary>n (n − 1) … (n − k + 1)/k! for any n, and 0 for a negative k.</summary>
    public static Value Binomial(this Oracle oracle, Value top, Value count)
    {
        Ring ring = oracle.Ring;
        (top, count) = (Functions.Plain(top), Functions.Plain(count));
        if (
            IsWhole(count)
            && (top - count).Constant is { IsInteger: true } spare
            && (count.Constant is not { } fixedCount || spare < fixedCount)
        )
        {
            if (oracle.Exceeds(ring.Zero, count))
                return ring.Zero;
            if (!oracle.Exceeds(ring.Zero, top))
            {
                return spare.Sign < 0
                    ? ring.Zero
                    : Choose(top, oracle.Pin(top - count, "the lower part of a binomial coefficient"));
            }
        }
        if (count.Constant is { IsInteger: true })
            return Choose(top, oracle.Pin(count, "the lower part of a binomial coefficient"));
        if (oracle.Exceeds(top, ring.Constant(-1)))
            return ByGamma(top);
        if (!IsWhole(count))
            throw new UnsupportedException("a binomial coefficient of a negative number over a fraction");
        return oracle.Exceeds(ring.Zero, count)
            ? ring.Zero
            : oracle.Power(ring.Constant(-1), count) * ByGamma(count - top - 1);

        Value ByGamma(Value n) => Gamma(n + 1, 1) * Gamma(count + 1, -1) * Gamma(n - count + 1, -1);
    }

    /// <summary>
    /// A power of Γ(x), with 1/Γ = 0 at the poles. Arguments that differ by a whole number share one symbol, so that
    /// n!/(n − 2)! is n (n − 1).
    /// </summary>
    public static Value Gamma(Value argument, int power)
    {
        Ring ring = argument.Ring;
        argument = Functions.Plain(argument);
        if (!argument.IsPolynomial)
            throw new UnsupportedException($"the factorial of {Formulas.Brief(argument - 1)}");
        int constant = argument.Body.Monomials.IndexOf(default(Monomial));
        Rational above = (constant < 0 ? 0 : argument.Body.Coefficients[constant].Ceiling()) - 1;
        int shift =
            above.Abs() <= Budget.Terms ? above.ToInt()!.Value : throw Budget.Beyond("a factorial", Budget.Terms);
        Value least = argument - shift;
        if (least.Constant == 1 && shift < 0)
            return power < 0 ? ring.Zero : throw new UndefinedException("the factorial of a negative number");
        Value symbol = least.Constant == 1 ? ring.One : ring.Function(SymbolKind.Gamma, least.Body);
        return (shift >= 0 ? symbol * Rising(least, shift) : symbol / Rising(argument, -shift)).Pow(power);
    }

    /// <summary>Doubles and then halves a bracket around the value, until it is one unit wide.</summary>
    private static long Locate(Oracle oracle, Value value, long farthest)
    {
        (long low, long high) = (0, 1);
        while (!IsBelow(high))
            (low, high) = (high, Within(high * 2));
        while (IsBelow(low))
            (low, high) = (Within((low * 2) - 1), low);
        while (high - low > 1)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = IsBelow(middle) ? (low, middle) : (middle, high);
        }
        return low;

        bool IsBelow(long bound) => oracle.Exceeds(oracle.Ring.Constant(bound), value);

        long Within(long bound) =>
            Math.Abs(bound) <= farthest
                ? bound
                : throw new UnsupportedException(
                    $"the floor of {Formulas.Brief(value)}, which has no bound on this range"
                );
    }
}
