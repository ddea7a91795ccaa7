namespace BirthModels.Symbolic;

/// <summary>The sign of a value, from the signs of its factors. Null means that it cannot be decided.</summary>
internal static class Signs
{
    public static int? Sign(this Oracle oracle, Value value)
    {
        if (value.Constant is { } number)
            return number.Sign;
        Value factored = Functions.Tidy(value).Factored();
        if (factored.IsZero)
            return 0;
        int? ofBody = Functions.Alternates(factored.Body) ? null : factored.Body.Coefficients[0].Sign;
        return SignOfProduct(oracle, ofBody, PartsOf(factored))
            ?? (
                Divisors(factored) > 0
                && factored.Expanded() is var cancelled
                && Divisors(cancelled) < Divisors(factored)
                    ? oracle.Sign(cancelled)
                    : null
            );

        static int Divisors(Value own) => own.Factors.ToArray().Sum(entry => Math.Max(0, -entry.Power));
    }

    /// <summary>Asks only what it must, so that a border stays with one of the regions beside it.</summary>
    public static bool? IsPositive(this Oracle oracle, Value value)
    {
        if (value.Constant is { } number)
            return number.Sign > 0;
        if ((value.Mask & ~value.Ring.Variables) == 0)
        {
            Value factored = value.Factored();
            List<(Polynomial Part, int Power)> parts = PartsOf(factored);
            if (
                parts is [.., (var last, 1)]
                && SignOfProduct(oracle, factored.Body.Coefficients[0].Sign, parts[..^1]) is { } others
                && (others == 0 ? false : oracle.Decide(others > 0 ? last : -last)) is { } answer
            )
            {
                return answer;
            }
        }
        return oracle.Sign(value) is { } sign ? sign > 0 : null;
    }

    /// <summary>Whether left > right, where the work cannot go on without knowing.</summary>
    public static bool Exceeds(this Oracle oracle, Value left, Value right) =>
        oracle.IsPositive(left - right) ?? throw Undecidable(left - right);

    public static int KnownSign(this Oracle oracle, Value value) => oracle.Sign(value) ?? throw Undecidable(value);

    /// <summary>Whether a value is 0. A factor whose zeros cannot be located is taken not to be, and is noted.</summary>
    public static bool Vanishes(this Oracle oracle, Value value)
    {
        if (value.Constant is { } number)
            return number.IsZero;
        Value factored = Functions.Tidy(value).Factored();
        if (factored.IsZero)
            return true;
        foreach ((Polynomial part, int power) in PartsOf(factored))
        {
            // 1/Γ has zeros; any other divisor within the value was looked at when it was divided by.
            if (power < 0 && !(part.Count == 1 && (part.Monomials[0].Used & value.Ring.Gammas) != 0))
                continue;
            int? sign = SignOfPart(oracle, part);
            if (sign == 0)
                return true;
            if (sign is null)
                oracle.Note(new(ProvisoKind.NonZero, ((Value)part).Pow(Math.Sign(power))));
        }
        return false;
    }

    public static Value Divide(this Oracle oracle, Value dividend, Value divisor) =>
        oracle.Vanishes(divisor)
            ? throw new UndefinedException(UndefinedException.Division)
            : dividend / Functions.Tidy(divisor);

    /// <summary>Something converges only if a value is positive. If that cannot be decided, it is noted.</summary>
    public static void RequirePositive(this Oracle oracle, Value value, string otherwise)
    {
        bool? isPositive = oracle.IsPositive(value);
        if (isPositive == false)
            throw new UndefinedException(otherwise);
        if (isPositive is null)
            oracle.Note(new(ProvisoKind.Positive, value));
    }

    /// <summary>The symbols and factors of a value whose body is one term, each with its power.</summary>
    public static List<(Polynomial Part, int Power)> PartsOf(Value factored)
    {
        Monomial monomial = factored.Body.Monomials[0];
        var parts = new List<(Polynomial Part, int Power)>();
        foreach (int slot in Monomial.SlotsIn(monomial.Used & ~Monomial.ExponentialBit))
            parts.Add((factored.Ring.Symbol(slot).Body, monomial[slot]));
        foreach ((Factor factor, int power) in factored.Factors)
            parts.Add((factor.Polynomial, power));
        return parts;
    }

    private static UnsupportedException Undecidable(Value value) =>
        new($"the sign of {Formulas.Brief(value)}, which is not linear");

    private static int? SignOfProduct(Oracle oracle, int? sign, List<(Polynomial Part, int Power)> parts)
    {
        foreach ((Polynomial part, int power) in parts)
        {
            int? own = SignOfPart(oracle, part);
            if (own == 0)
                return power > 0 ? 0 : null;
            sign *= power % 2 == 0 ? own * own : own;
        }
        return sign;
    }

    private static int? SignOfPart(Oracle oracle, Polynomial part)
    {
        Ring ring = part.Ring;
        Monomial first = part.Monomials[0];
        if (part.Count == 1 && ring[Monomial.SlotsIn(first.Used).First()] is { Argument: { } argument } function)
        {
            return function.Kind == SymbolKind.Log ? oracle.Sign((Value)argument - 1)
                : oracle.IsPositive(argument) == true ? 1
                : null;
        }
        if (Functions.Alternates(part))
            return null;
        if ((part.Mask & ring.Variables) == 0)
            return Enclosure.Sign(part);

        // e^a − e^b has the sign of a − b.
        if (
            part.Coefficients is [var one, var other]
            && one == -other
            && (first.Used | part.Monomials[1].Used) == Monomial.ExponentialBit
        )
        {
            return one.Sign
                * oracle.Sign(ring.Exponent(first.Exponential) - ring.Exponent(part.Monomials[1].Exponential));
        }
        bool? isPositive = oracle.Decide(part),
            isNegative = isPositive == true ? false : oracle.Decide(-part);
        return isPositive == true ? 1
            : isNegative == true ? -1
            : isPositive == false && isNegative == false ? 0
            : part.Count > 1 && Roots.Split(ring.FactorOf(part)) is { } product ? oracle.Sign(product)
            : null;
    }
}
