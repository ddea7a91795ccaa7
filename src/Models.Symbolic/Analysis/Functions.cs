using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>Exponentials, logarithms and powers, in a form in which equal values mostly look alike.</summary>
internal static class Functions
{
    /// <summary>Whole multiples of a logarithm come out of the exponent: e^(x + 2 log q) is q² e^x.</summary>
    public static Value Exp(Value exponent)
    {
        Ring ring = exponent.Ring;
        exponent = Plain(exponent);
        Value outside = ring.One;
        foreach ((int slot, Rational times) in WholeLogs(exponent))
        {
            outside *= ((Value)ring[slot].Argument!).Pow(times.ToInt() ?? throw Budget.Beyond("a power", int.MaxValue));
            exponent -= ring.Symbol(slot) * times;
        }
        return outside * Polynomial.Term(ring, 1, Monomial.Of(Monomial.ExponentialSlot, ring.NumberOf(exponent)));
    }

    /// <summary>
    /// Multiplying adds exponents, and can so make whole multiples of logarithms: √2 · √2 becomes 2 here.
    /// </summary>
    public static Value Tidy(Value value) =>
        (value.Mask & value.Ring.Logs) == 0
            ? value
            : value.Map(
                polynomial =>
                    polynomial
                        .Collect(Monomial.ExponentialBit)
                        .Exists(block => WholeLogs(value.Ring.Exponent(block.Part.Exponential)).Count > 0),
                polynomial =>
                    polynomial
                        .Collect(Monomial.ExponentialBit)
                        .Aggregate(value.Ring.Zero, (sum, block) =>
                            sum + (block.Cofactor * Exp(value.Ring.Exponent(block.Part.Exponential)))
                        )
            );

    /// <summary>The form in which a number or a polynomial in disguise shows itself.</summary>
    public static Value Plain(Value value) => Tidy(value.Expanded()).Expanded();

    /// <summary>
    /// Whether it holds (−1)^k, which is kept as e^(k log −1): the one exponential that can be negative.
    /// </summary>
    public static bool Alternates(Polynomial polynomial) =>
        (polynomial.Mask & polynomial.Ring.Logs) != 0
        && Monomial
            .SlotsIn(polynomial.Mask & polynomial.Ring.Logs)
            .Any(slot => polynomial.Ring[slot].Argument!.Constant == -1);

    public static Value Log(this Oracle oracle, Value value)
    {
        oracle.RequirePositive(value, "the logarithm of a number that is not positive");
        return LogOfSize(oracle, value, 1);
    }

    public static Value Power(this Oracle oracle, Value operand, Value exponent)
    {
        Ring ring = oracle.Ring;
        exponent = Plain(exponent);
        if (exponent.Constant is { IsInteger: true } whole)
        {
            int power = whole.ToInt()
                ?? (
                    operand.Constant is { IsInteger: true } unit && unit.Abs() <= 1
                        ? whole.Sign * (whole.Numerator.IsEven ? 2 : 1)
                        : throw Budget.Beyond("a power", int.MaxValue)
                );
            return (power < 0 ? oracle.Divide(ring.One, operand) : operand).Pow(Math.Abs(power));
        }
        return oracle.Sign(operand) switch
        {
            0 => oracle.KnownSign(exponent) switch
            {
                > 0 => ring.Zero,
                0 => ring.One,
                _ => throw new UndefinedException(UndefinedException.Division),
            },
            -1 when Integers.IsWhole(exponent) => Exp(
                exponent * (LogOfSize(oracle, operand, -1) + ring.Function(SymbolKind.Log, ring.Constant(-1).Body))
            ),
            -1 when exponent.Constant is null => throw new UnsupportedException(
                "a symbolic power of a negative number"
            ),
            -1 => throw new UndefinedException("a root of a negative number"),
            _ => Exp(exponent * oracle.Log(operand)),
        };
    }

    private static List<(int Slot, Rational Times)> WholeLogs(Value exponent)
    {
        var found = new List<(int, Rational)>();
        for (int i = 0; exponent.IsPolynomial && i < exponent.Body.Count; i++)
        {
            Monomial monomial = exponent.Body.Monomials[i];
            int slot = BitOperations.TrailingZeroCount(monomial.Used);
            if (
                BitOperations.IsPow2(monomial.Used)
                && (monomial.Used & exponent.Ring.Logs) != 0
                && monomial[slot] == 1
                && exponent.Body.Coefficients[i].Floor() is { IsZero: false } times
            )
            {
                found.Add((slot, times));
            }
        }
        return found;
    }

    /// <summary>
    /// The logarithm of |value|, factor by factor. The value's sign gives that of one undecided factor.
    /// </summary>
    private static Value LogOfSize(Oracle oracle, Value value, int sign)
    {
        Ring ring = oracle.Ring;
        Value factored = Tidy(value).Factored();
        Rational coefficient = factored.Body.Coefficients[0];
        List<(Polynomial Part, int Power, int? Sign)> parts = Signs
            .PartsOf(factored)
            .ConvertAll(entry => (entry.Part, entry.Power, oracle.Sign(entry.Part)));
        if (Alternates(factored.Body) || parts.FindAll(entry => entry.Sign is null) is not ([] or [{ Power: 1 or -1 }]))
            throw new UnsupportedException($"the logarithm or a symbolic power of {Formulas.Brief(value)}");
        int undecided = parts.Aggregate(sign * coefficient.Sign, (so, entry) =>
            entry.Sign < 0 && entry.Power % 2 != 0 ? -so : so
        );
        Value sum =
            ring.Exponent(factored.Body.Monomials[0].Exponential)
            + LogOfWhole(ring, coefficient.Abs().Numerator)
            - LogOfWhole(ring, coefficient.Denominator);
        foreach ((Polynomial part, int power, int? own) in parts)
        {
            sum +=
                (
                    part.Count > 1 && Roots.Split(ring.FactorOf(part)) is { } product
                        ? LogOfSize(oracle, product, own ?? undecided)
                        : ring.Function(SymbolKind.Log, (own ?? undecided) > 0 ? part : -part)
                ) * power;
        }
        return sum;
    }

    /// <summary>Small primes and squares are taken out, so that 4^k is 2^(2k) and √121 is 11.</summary>
    private static Value LogOfWhole(Ring ring, BigInteger number)
    {
        Value sum = ring.Zero;
        long cost = ((Rational)number).Cost;
        foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5, 7])
        {
            for (; (number % prime).IsZero; number /= prime)
            {
                ring.Budget.Spend(cost);
                sum += ring.Function(SymbolKind.Log, ring.Constant(prime).Body);
            }
        }
        if (number.IsOne)
            return sum;
        BigInteger root = BigInteger.One << (int)((number.GetBitLength() / 2) + 1);
        for (; root * root > number; root = (root + (number / root)) / 2)
            ring.Budget.Spend(cost);
        return sum
            + (
                root * root == number
                    ? LogOfWhole(ring, root) * 2
                    : ring.Function(SymbolKind.Log, ring.Constant(number).Body)
            );
    }
}
