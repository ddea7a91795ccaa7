using BirthModels.Symbolic;

namespace BirthModels.Tests;

public sealed class NumberTests
{
    [Theory]
    [InlineData(0.1, "1/10")]
    [InlineData(-1.0 / 3, "-1/3")]
    [InlineData(355.0 / 113, "355/113")]
    [InlineData(0.333333333, "333333333/1000000000")]
    [InlineData(9.5367431640625e-07, "1/1048576")]
    [InlineData(1.5e20, "150000000000000000000")]
    [InlineData(0, "0")]
    public void Of_Double_IsTheNumberAsTyped(double value, string expected) =>
        Assert.Equal(expected, Rational.Of(value).ToString());

    [Theory]
    [InlineData(0.0, 1.0, "1/2")]
    [InlineData(2.0, null, "3")]
    [InlineData(null, -2.0, "-3")]
    [InlineData(-5.0, 0.1, "0")]
    [InlineData(3.14, 3.15, "22/7")]
    [InlineData(-0.5, -0.25, "-1/3")]
    public void SimplestBetween_Bounds_HasTheLeastTerms(double? low, double? high, string expected) =>
        Assert.Equal(
            expected,
            Rational
                .SimplestBetween(low is { } from ? Rational.Of(from) : null, high is { } to ? Rational.Of(to) : null)
                .ToString()
        );

    /// <summary>The digits are mpmath's.</summary>
    [Theory]
    [InlineData("exp(1)", "2.7182818284590452353602874713526624977572470937")]
    [InlineData("exp(-100)", "3.7200759760208359629596958038631183373588922923768e-44")]
    [InlineData("exp(exp(1))", "15.154262241479264189760430272629911905528548536856")]
    [InlineData("-log(2)", "-0.69314718055994530941723212145817656807550013436026")]
    [InlineData("log(1234.567)", "7.1184755802975232043793039214027409246251294916894")]
    [InlineData("1/(sqrt(2) - 1) - 1", "1.4142135623730950488016887242096980785696718753769")]
    [InlineData("(exp(1/10^60) - 1)*10^63", "1000")]
    [InlineData("4*fact(1/2)^2", "3.1415926535897932384626433832795028841971693993751")]
    [InlineData("1/800", "0.00125")]
    public void Text_Constant_HasFiftyRightDigits(string formula, string expected)
    {
        Workspace workspace = new([], new Budget());
        Value value = new Evaluator(workspace, new(null, [], [], [])).Evaluate(
            Parser.Formula(formula, Scope.Closed),
            new(workspace.On())
        );
        Assert.Equal(expected, Enclosure.Text(value, 50));
        Assert.Equal(double.Parse(expected, CultureInfo.InvariantCulture), Enclosure.ToDouble(value));
    }

    [Theory]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    [InlineData(-2.2250738585072014e-308)]
    [InlineData(0.1234567890123456789)]
    public void ToDouble_ExtremeDouble_RoundTrips(double value) => Assert.Equal(value, Rational.Of(value).ToDouble());
}
