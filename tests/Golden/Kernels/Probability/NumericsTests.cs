namespace BirthModels.Tests;

/// <summary>The small numeric types, on both sides of each change of method. Long decimals are mpmath's.</summary>
public sealed class NumericsTests
{
    [Theory]
    [InlineData(1e-20, 1e-20, 1e-20, 5e-41)]
    [InlineData(-3e-09, -3.0000000045e-09, -2.9999999955e-09, 4.4999999955e-18)]
    [InlineData(0.3, 0.26236426446749106, 0.3498588075760031, 0.0498588075760031)]
    [InlineData(-0.5, -0.6931471805599453, -0.3934693402873666, 0.10653065971263342)]
    [InlineData(0.5000001, 0.4054651747748288, 0.6487214355722634, 0.1487213355722634)]
    [InlineData(-0.9, -2.302585092994046, -0.5934303402594009, 0.30656965974059913)]
    [InlineData(7.0, 2.0794415416798357, 1095.6331584284585, 1088.6331584284585)]
    public void Elementary_NearZeroOrNot_KeepsItsDigits(double x, double log1P, double expM1, double beyondLinear)
    {
        Close.Relative(log1P, Elementary.Log1P(x), 1e-15);
        Close.Relative(expM1, Elementary.ExpM1(x), 1e-15);
        Close.Relative(beyondLinear, Elementary.ExpBeyondLinear(x), 2e-15);
    }

    [Fact]
    public void ExpM1_FarBelowZero_IsMinusOne() => Assert.Equal(-1, Elementary.ExpM1(-1e20));

    [Theory]
    [InlineData(0.25, 0.27251040121343206)]
    [InlineData(1, 0.08106146679532726)]
    [InlineData(7.5, 0.011104559758206917)]
    [InlineData(22, 0.0037876180684444346)]
    [InlineData(22.5, 0.003703459975867121)]
    [InlineData(23, 0.0036229602246830948)]
    [InlineData(1000000.0, 8.333333333333056e-08)]
    public void StirlingError_SmallOrLarge_IsRight(double x, double expected) =>
        Close.Absolute(expected, Terms.StirlingError(x), x > Terms.SmallCount ? 4e-18 : 3e-14);

    [Theory]
    [InlineData(1, 1, -1.0)]
    [InlineData(3, 0.5, -4.371201010907891)]
    [InlineData(23, 40, -6.762448123143838)]
    [InlineData(1000, 540, -160.55903892984327)]
    [InlineData(1000, 0.001, -12819.8844574703)]
    [InlineData(1000000000, 1000000100, -11.280576451760878)]
    [InlineData(100000, 100001, -6.675407098989787)]
    [InlineData(40, 1e-308, -28478.1689854014)]
    [InlineData(40, 1e-280, -25899.27368124807)]
    [InlineData(1000000000, 500000000, -193147191.84051678)]
    [InlineData(0, 2.5, -2.5)]
    [InlineData(0, 0, 0)]
    [InlineData(2, 0, double.NegativeInfinity)]
    public void LogPoisson_AnyCount_KeepsItsDigits(int count, double mean, double expected) =>
        Close.Relative(expected, Terms.LogPoisson(count, mean), 2e-15);

    [Fact]
    public void ListFactorials_UpToTheSmallCount_AreExact()
    {
        ImmutableArray<double> factorials = Terms.ListFactorials();

        Assert.Equal([1, 1, 2, 6, 24], factorials.Take(5));
        Assert.Equal(
            "1124000727777607680000",
            factorials[Terms.SmallCount].ToString("F0", CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public void Multinomial_FewTrialsOrMany_IsTheTextbookTerm()
    {
        Assert.Equal(60.0 / 2048, Terms.Multinomial([1, 2, 3], [0.5, 0.25, 0.25]).Value);
        Assert.Equal(22.0 / (1 << 22), Terms.Multinomial([21, 1], [0.5, 0.5]).Value);
        Close.Relative(253 * 9 / Math.Pow(4, 23), Terms.Multinomial([21, 2], [0.25, 0.75]).Value, 1e-13);
        Close.Relative(Math.Log(5) - (800 * Math.Log(10)), Terms.Multinomial([4, 1], [1e-200, 1]).Log, 1e-15);
    }

    [Fact]
    public void Mass_BeyondTheRangeOfADouble_KeepsItsLogarithm()
    {
        Mass tiny = (Mass)3e-200 * 1e-200,
            huge = (Mass)1e200 * 1e200;

        Close.Relative(Math.Log(3) - (400 * Math.Log(10)), tiny.Log, 1e-15);
        Close.Relative(3, (tiny * huge).Value, 1e-15);
        Close.Relative(3e-120, ((Mass)3e-160 * 1e-160 * 1e200).Value, 1e-15);
        Close.Relative(Math.Exp(-700), Mass.FromLog(-700).Value, 1e-13);
        Close.Relative(-1e30, Mass.FromLog(-1e30).Log, 1e-15);
        Assert.Equal((0, 0), (tiny.Value, Mass.FromLog(-1e30).Value));
    }

    [Fact]
    public void Mass_OrdinarySize_IsThePlainDouble() => Assert.Equal((Mass)Math.Exp(-500), Mass.FromLog(-500));

    [Fact]
    public void Mass_DifferentScales_AddAndDivide()
    {
        Mass small = Mass.FromLog(-2000),
            larger = Mass.FromLog(-1998);

        Close.Relative(1 + Math.Exp(2), (small + larger).Over(small), 1e-12);
        Close.Relative(1 + Math.Exp(-2), (larger + small).Over(larger), 1e-12);
        Assert.Equal((0.5, 0.5), ((small + 0.5).Value, (0.5 + small).Value));
    }

    [Fact]
    public void Mass_Zero_AddsNothingAndAbsorbsProducts()
    {
        Mass small = Mass.FromLog(-5000);

        Assert.Equal([small, small], [small + Mass.Zero, Mass.Zero + small]);
        Assert.Equal(
            [Mass.Zero, Mass.Zero, Mass.Zero],
            [small * Mass.Zero, Mass.Zero * small, Mass.FromLog(double.NegativeInfinity)]
        );
    }

    [Theory]
    [InlineData(1, 10)]
    [InlineData(123_456_789_012_345, 1e15)]
    [InlineData(7, 1e22)]
    [InlineData(1, 3)]
    [InlineData(355, 113)]
    [InlineData(46_368, 75_025)]
    [InlineData(2, 99_991)]
    [InlineData(700_000_001, 7)]
    public void Typed_DecimalOrSmallFraction_IsReadAsTyped(double numerator, double denominator)
    {
        double nearest = numerator / denominator;

        Typed typed = Typed.Of(nearest);

        Assert.Equal((nearest, nearest), (typed.High, typed.Rounded));
        Assert.NotEqual(0, typed.Low);
        Assert.Equal(default, typed.Times(denominator) - new Typed(numerator, 0));
    }

    [Theory]
    [InlineData(Math.PI)]
    [InlineData(Math.E / 1000)]
    [InlineData(1 / 100_006.0)]
    [InlineData(50_000 / 100_003.0)]
    [InlineData(1e10 / 3)]
    [InlineData(1e-30)]
    public void Typed_NeitherShortNorSimple_IsTheDoubleItself(double value) =>
        Assert.Equal(new(value, 0), Typed.Of(value));

    [Fact]
    public void Typed_NearMiss_KeepsItsDigits()
    {
        Close.Relative(1e-14, (Typed.Of(0.90000000000001) - Typed.Of(0.3).Times(3)).High, 1e-15);
        Close.Relative(1e-15, Typed.Complement(0.999999999999999), 1e-15);
        Assert.Equal(new(1, 1e-20), new Typed(1e-20, 0) + Typed.One);
        Assert.Equal(new(1, 1e-20), Typed.One + new Typed(1e-20, 0));
        Assert.Equal(0.3, Typed.Of(0.1).Times(3).Rounded);
        Assert.Equal(0, Typed.Complement(1.0000000000001));
    }

    [Fact]
    public void MomentConversions_PoissonOfMeanOne_GiveTheBellNumbers()
    {
        double[] raw = MomentConversions.RawFromFactorial([1, 1, 1, 1, 1, 1]);

        Assert.Equal([1, 1, 2, 5, 15, 52], raw);
        Assert.Equal([1, 0, 1, 1, 4, 11], MomentConversions.CentralFromRaw(raw));
        Assert.Equal([1, 2, 6, 22, 94, 454], MomentConversions.OfSum(raw, raw));
    }
}
