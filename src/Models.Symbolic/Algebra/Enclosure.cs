using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>The size of a value that has no variables. The precision is doubled until the answer is certain.</summary>
internal static class Enclosure
{
    private const int FirstPrecision = 128;
    private const int LastPrecision = 1 << 17;

    /// <summary>
    /// With logarithms or factorials a sum can be 0 without showing it, and then no precision would do.
    /// </summary>
    private const int LastPrecisionWithFunctions = 1 << 11;

    /// <summary>The sign, or null if it could not be told from 0.</summary>
    public static int? Sign(Value value) => value.Constant?.Sign ?? Until(value, ball => ball.Sign is not null)?.Sign;

    /// <summary>The value to double precision, however much cancels.</summary>
    public static double ToDouble(Value value) =>
        value.Constant?.ToDouble()
        ?? Until(value, ball => ball.IsAccurateTo(64) || ball.Magnitude < -1100)?.ToDouble()
        ?? throw new UnsupportedException("a number that could not be evaluated to double precision");

    /// <summary>The binary order of magnitude, or null for what may be 0.</summary>
    public static long? Magnitude(Value value) =>
        value.IsZero ? null : Until(value, ball => ball.IsAccurateTo(4))?.Magnitude;

    /// <summary>The value in decimals, to so many significant digits.</summary>
    public static string Text(Value value, int digits)
    {
        if (Until(value, ball => ball.IsAccurateTo((4 * digits) + 16)) is not { IsZero: false } found)
            return "0";
        if (Math.Abs(found.Scale) > Budget.Bits)
            return $"about {(found.Sign < 0 ? "-" : "")}1e{Numbers.Fixed(found.Magnitude * Math.Log10(2), 0)}";
        int last =
            (int)Math.Floor((BigInteger.Log(BigInteger.Abs(found.Middle), 2) + found.Scale) * Math.Log10(2))
            - digits
            + 1;
        Rational scaled = BigInteger.Abs(found.Middle) * ((Rational)2).Pow((int)found.Scale) / ((Rational)10).Pow(last);
        string all = (scaled + new Rational(1, 2)).Floor().ToString(),
            shown = all.TrimEnd('0');
        int before = all.Length + last;
        string text =
            before is < -4 or > 16 ? FormattableString.Invariant($"{shown.Insert(1, ".").TrimEnd('.')}e{before - 1}")
            : before <= 0 ? "0." + new string('0', -before) + shown
            : shown.PadRight(before, '0').Insert(before, ".").TrimEnd('.');
        return found.Sign < 0 ? "-" + text : text;
    }

    private static Ball? Until(Value value, Func<Ball, bool> isEnough)
    {
        if (value.HasVariables)
            return null;
        int last =
            (value.Mask & (value.Ring.Logs | value.Ring.Gammas)) != 0 ? LastPrecisionWithFunctions : LastPrecision;
        for (int precision = FirstPrecision; precision <= last; precision *= 2)
        {
            if (Enclose(value, precision) is { } ball && isEnough(ball))
                return ball;
        }
        return null;
    }

    private static Ball? Enclose(Value value, int precision)
    {
        Ball? product = Enclose(value.Body, precision);
        foreach ((Factor factor, int power) in value.Factors)
            product = Times(product, Enclose(factor.Polynomial, precision)?.Pow(power, precision), precision);
        return product;
    }

    private static Ball? Enclose(Polynomial polynomial, int precision)
    {
        Ring ring = polynomial.Ring;
        Ball sum = default;
        for (int i = 0; i < polynomial.Count; i++)
        {
            Monomial monomial = polynomial.Monomials[i];
            Charge(ring, 2, precision);
            Ball? term = Ball.Of(polynomial.Coefficients[i], precision);
            foreach (int slot in Monomial.SlotsIn(monomial.Used))
            {
                term = Times(
                    term,
                    slot == Monomial.ExponentialSlot
                        ? Exponential(ring, monomial.Exponential, precision)
                        : Function(ring[slot], precision)?.Pow(monomial[slot], precision),
                    precision
                );
            }
            if (term is null)
                return null;
            sum = sum.Plus(term.Value, precision);
        }
        return sum;
    }

    private static Ball? Exponential(Ring ring, int number, int precision)
    {
        if (!ring.Enclosures.TryGetValue((number, precision), out Ball? ball))
        {
            Charge(ring, 2 * (int)Math.Sqrt(precision), precision);
            ring.Enclosures[(number, precision)] = ball = Enclose(ring.Exponent(number), precision)?.Exp(precision);
        }
        return ball;
    }

    private static Ball? Function(Symbol function, int precision)
    {
        Charge(function.Argument!.Ring, function.Kind == SymbolKind.Log ? precision : 8 * precision, precision);
        Ball? argument = Enclose(function.Argument, precision);
        return function.Kind == SymbolKind.Log ? argument?.Log(precision) : argument?.Gamma(precision);
    }

    private static Ball? Times(Ball? x, Ball? y, int precision) => y is { } known ? x?.Times(known, precision) : null;

    private static void Charge(Ring ring, long products, long precision) =>
        ring.Budget.Spend(products * (12 + (precision / 64) + (precision * precision / 100_000)));
}
