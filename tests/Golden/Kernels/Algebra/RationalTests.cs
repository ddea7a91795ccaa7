using System.Numerics;
using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>Fractions at the sizes where longs give way to big integers, against the schoolbook formulas.</summary>
public sealed class RationalTests
{
    private static readonly BigInteger Limit = BigInteger.One << 62;

    private static readonly (BigInteger Top, BigInteger Bottom)[] Fractions =
    [
        (0, 1),
        (-7, 1),
        (5, 6),
        (-9, 10),
        (Limit - 1, 1),
        (-Limit, 1),
        (1, Limit - 1),
        (Limit - 3, 6),
        (-1, int.MaxValue),
        (uint.MaxValue, uint.MaxValue - 2),
        (5, Limit * 6),
        (-35 * Limit, 3),
        (1, 3 * Limit),
    ];

    [Fact]
    public void Arithmetic_EachPairOfSizes_IsInLowestTerms()
    {
        foreach ((BigInteger a, BigInteger b) in Fractions)
        {
            foreach ((BigInteger c, BigInteger d) in Fractions)
            {
                (Rational x, Rational y) = (new(a, b), new(c, d));
                Is(x + y, (a * d) + (c * b), b * d);
                Is(x * y, a * c, b * d);
                Is(Rational.CommonMeasure(x, y), BigInteger.GreatestCommonDivisor(a * d, c * b), b * d);
                Assert.Equal(a * d == c * b, x == y);
            }
        }
    }

    [Fact]
    public void Inverses_EachSize_KeepTheSignAbove()
    {
        foreach ((BigInteger a, BigInteger b) in Fractions[1..])
        {
            Rational x = new(-a, -b);
            Is(-x, -a, b);
            Is(x.Abs(), BigInteger.Abs(a), b);
            Is(x.Pow(-3), b * b * b * a.Sign, BigInteger.Abs(a * a * a));
            Is(x.Pow(0) / x, b * a.Sign, BigInteger.Abs(a));
            Assert.True((x - x).IsZero && !x.IsZero && x.Sign == a.Sign && x.IsInteger == b.IsOne);
        }
    }

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(long.MinValue)]
    [InlineData((1L << 62) - 1)]
    [InlineData(1L << 62)]
    [InlineData(-(1L << 62))]
    public void Conversion_LargeLong_EqualsThatOfItsBigInteger(long value) => Is(value, value, 1);

    [Fact]
    public void Zero_AsADivisor_IsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => default(Rational).Reciprocal());
        Is(default(Rational).Pow(0), 1, 1);
    }

    [Theory]
    [InlineData(1, true, false)]
    [InlineData(2, false, false)]
    [InlineData(3, false, true)]
    public void Comparison_QuartersWithAHalf_OrdersThem(int quarters, bool isLess, bool isMore)
    {
        (Rational x, Rational half) = (new(quarters, 4), new(1, 2));

        Assert.Equal(
            [isLess, isMore, !isMore, !isLess, isLess || isMore],
            [x < half, x > half, x <= half, x >= half, x != half]
        );
        Assert.Equal(!isLess && !isMore, x.Equals((object)half));
    }

    [Theory]
    [InlineData(7, 2, 3, 4)]
    [InlineData(-7, 2, -4, -3)]
    [InlineData(-3, 1, -3, -3)]
    public void FloorAndCeiling_EitherSign_AreTheWholeNumbersAround(int top, int bottom, int floor, int ceiling) =>
        Assert.Equal(
            (floor, ceiling),
            (new Rational(top, bottom).Floor().ToInt(), new Rational(top, bottom).Ceiling().ToInt())
        );

    [Fact]
    public void ToInt_FractionOrTooLarge_IsNull()
    {
        Assert.Equal(int.MaxValue, ((Rational)int.MaxValue).ToInt());
        Assert.All((Rational[])[new(1, 2), int.MaxValue + 1L, Limit], number => Assert.Null(number.ToInt()));
    }

    [Fact]
    public void ToDouble_TermsThatADoubleCannotHold_RoundsOnce()
    {
        // 2^53 + 1 is 3 × 3002399751580331, and would be rounded to 2^53 before a division of doubles.
        const long Odd = (1L << 53) + 1;
        Assert.Equal(1286742750677284.75, new Rational(Odd, 7).ToDouble());
        Assert.Equal(Math.BitDecrement(Math.ScaleB(1, -53)), new Rational(1, Odd).ToDouble());
        Assert.Equal(Math.ScaleB(1, 62), ((Rational)Limit).ToDouble());
    }

    [Fact]
    public void Of_DoubleBesideASimpleFraction_IsNotTakenForIt() =>
        Is(Rational.Of(0.30000000000000004), 30_000_000_000_000_004, 100_000_000_000_000_000);

    [Fact]
    public void SimplestBetween_ZeroAsABound_LeavesItOut() => Is(Rational.SimplestBetween(-1, 0), -1, 2);

    [Fact]
    public void GetHashCode_LargeNumbers_Differ() =>
        Assert.NotEqual(((Rational)Limit).GetHashCode(), ((Rational)(Limit + 1)).GetHashCode());

    [Fact]
    public void Cost_LargerNumber_GrowsFasterThanItsLength()
    {
        (Rational small, Rational large, Rational larger) = (
            new(-5, 3),
            new(Limit << 10_000, 3),
            new(Limit << 100_000, 3)
        );

        Assert.Equal((5, 10_065), (small.Bits, large.Bits));
        Assert.Equal(1, small.Cost);
        Assert.InRange(((Rational)Limit).Cost, 2, 64);
        Assert.InRange((double)larger.Cost / large.Cost, 20, 100);
    }

    /// <summary>Equality and the hash code need a number to have one representation, however it was reached.</summary>
    private static void Is(Rational actual, BigInteger top, BigInteger bottom)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(top, bottom);
        Rational direct = new(top, bottom);
        Assert.True(
            (actual.Numerator, actual.Denominator) == (top / common, bottom / common)
                && actual == direct
                && actual.GetHashCode() == direct.GetHashCode(),
            $"expected {top}/{bottom}, got {actual.Numerator}/{actual.Denominator}"
        );
    }
}
