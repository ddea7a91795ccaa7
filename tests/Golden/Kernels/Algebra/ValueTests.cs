using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>Quotients of polynomials. Values are compared by their bodies, since subtraction is itself under test.</summary>
public sealed class ValueTests
{
    private const int X = 1,
        Y = 2;

    private readonly Ring ring = new Workspace([new("x"), new("y")], new Budget()).Ring;
    private readonly Value x,
        y;

    public ValueTests() => (x, y) = (ring.Symbol(X), ring.Symbol(Y));

    [Fact]
    public void Numbers_EachOperator_GivesAPlainNumber()
    {
        (Value two, Value five) = (ring.Constant(2), ring.Constant(5));
        Value[] found =
        [
            two + five,
            two - five,
            two * five,
            two / five,
            two + 1,
            two - 3,
            3 - five,
            two * 3,
            two / 4,
            two * ring.Zero,
            x * ring.Zero,
            ring.Zero * x,
        ];

        Assert.Equal([7, -3, 10, new(2, 5), 3, -1, -2, 6, new(1, 2), 0, 0, 0], found.Select(value => value.Constant));
        Assert.Equal([x, x, x, x], [x * ring.One, ring.One * x, x + ring.Zero, ring.Zero + x]);
        Assert.Null((x + 1).Pow(-1).Constant);
    }

    [Fact]
    public void Sum_PartialFractions_HasTheLeastDenominator()
    {
        Value sum = (x + 1).Pow(-1) - (x + 1).Pow(-2) - (x + 2).Pow(-1);

        Assert.Equal(-1, sum.Body.Constant);
        Assert.Equal([((x + 1).Body, -2), ((x + 2).Body, -1)], FactorsOf(sum));
        Assert.True((sum - sum) is { IsZero: true, IsPolynomial: true });
    }

    [Fact]
    public void Product_ShortSums_StayFactorsUntilExpanded()
    {
        Value product = (x + y + 1) * (x - y);

        Assert.Equal((3, 1), (product.Body.Count, product.Factors.Length));
        Assert.Equal(((x * x) - (y * y) + x - y).Body, product.Expanded().Body);
        Assert.True(((x - y) * (x + y + 1)).Equals((object)product));
        Assert.Equal(product.GetHashCode(), ((x - y) * (x + y + 1)).GetHashCode());
        Assert.All((Value?[])[x + y + 1, product * 2, null], other => Assert.False(product.Equals(other)));
        Assert.NotEqual((x + 1).Pow(2).GetHashCode(), (x + 1).Pow(3).GetHashCode());
    }

    [Theory]
    [InlineData(8, false)]
    [InlineData(9, true)]
    public void Product_SumsOfOverEightTerms_AreMultipliedOut(int terms, bool isPolynomial)
    {
        Value sum = Enumerable.Range(0, terms).Aggregate(ring.Zero, (so, power) => so + ring.Symbol(X, power));

        Assert.Equal(isPolynomial, (sum * sum).IsPolynomial);
    }

    [Fact]
    public void Product_ManyFactors_IsChargedForEach()
    {
        Value many = Enumerable.Range(1, 9).Aggregate(ring.One, (so, k) => so * (x + k).Pow(-1));

        Assert.InRange(ring.StepsOf(() => many * many), 18, 30);
        Assert.Equal(many + ring.One, ring.One + many);
    }

    [Fact]
    public void Product_ByZeroOrOne_TakesNoSteps()
    {
        Value value = Long(0, 1, 2);

        Assert.Equal(0, ring.StepsOf(() => (value * ring.Zero, ring.Zero * value, value * ring.One, ring.One * value)));
    }

    [Fact]
    public void Expanded_DivisorThatGoesInMoreOften_CancelsOnlyWhatIsAsked()
    {
        Value quotient = (x + 1).Pow(3).Expanded().Body * (x + 1).Pow(-1);

        Assert.Equal((x * x) + (x * 2) + 1, quotient.Expanded());
        Assert.Equal(quotient, quotient.Expanded(1u << Y));
    }

    [Fact]
    public void ToString_Quotient_IsAFormula() => Assert.Equal("x/y", (x / y).ToString());

    [Fact]
    public void Quotient_SharedFactor_Cancels()
    {
        Value squares = (x * x) - (y * y);

        Assert.Equal(2, (((x * 2) + 2) / (x + 1)).Constant);
        Assert.Equal(x + y, (squares / (x - y)).Expanded());
        Assert.Equal(y + x.Pow(-1), ((x * y) + 1) / x);
        Assert.Equal([((y - x).Body, -1)], FactorsOf((squares / (y - x).Pow(2)).Expanded()));
        Assert.Equal(1, ((x + 1).Pow(2).Expanded() / (x + 1).Pow(2)).Expanded().Constant);
    }

    [Fact]
    public void Pow_TermTimesFactors_RaisesEachPart()
    {
        Value power = (x * y.Pow(-2) * Functions.Exp(y) * 2 / (x + 1).Pow(2)).Pow(-3);

        Assert.Equal((ring.Symbol(X, -3) * ring.Symbol(Y, 6) * Functions.Exp(y * -3) / 8).Body, power.Body);
        Assert.Equal([((x + 1).Body, 6)], FactorsOf(power));
        Assert.Equal([ring.One, ring.Zero, x + 1], [ring.Zero.Pow(0), ring.Zero.Pow(2), (x + 1).Pow(1)]);
        Assert.Throws<UndefinedException>(() => ring.Zero.Pow(-1));
    }

    [Fact]
    public void Pow_BeyondTheLimits_IsRefused()
    {
        Value highest = (x + 1).Pow(Budget.Power);

        Assert.Equal(-1, ring.Constant(-1).Pow(1_000_001).Constant);
        Assert.Equal(((Rational)2).Pow(Budget.Bits / 2), ring.Constant(2).Pow(Budget.Bits / 2).Constant);
        Assert.Throws<LimitException>(() => ring.Constant(3).Pow(int.MaxValue));
        Assert.Throws<LimitException>(() => highest.Pow(-2));
        Assert.Throws<LimitException>(() => highest * (x + 1).Pow(2));
    }

    [Fact]
    public void Separate_OneVariable_LeavesTheOtherFactorsAlone()
    {
        Value value = (x + 1).Pow(2) * (y + 1).Pow(2) * (x + y).Pow(-3) * (y + 2).Pow(-1);

        (Value free, Polynomial numerator, ValueList<(Factor Factor, int Power)> divisors) = value.Separate(X);

        Assert.Equal([((y + 1).Body, 2), ((y + 2).Body, -1)], FactorsOf(free));
        Assert.Equal(((x * x) + (x * 2) + 1).Body, numerator);
        Assert.Equal([((x + y).Body, 3)], divisors.Select(divisor => (divisor.Factor.Polynomial, divisor.Power)));
        Assert.Equal([true, false, true], [value.DependsOn(X), free.DependsOn(X), free.DependsOn(Y)]);
        Assert.Equal([true, false], [value.HasVariables, Functions.Exp(ring.One).HasVariables]);
    }

    [Fact]
    public void Map_Substitution_ReachesTheBodyAndEachFactor()
    {
        Value value = (x + 1).Pow(-2) * (y + 1).Pow(3);

        Assert.Equal([(y + 1).Pow(3) / 9, (y + 1).Pow(3) * 2 / 9], [AtTwo(value), AtTwo(value * x)]);

        Value AtTwo(Value of) =>
            of.Map(
                polynomial => polynomial.DependsOn(X),
                polynomial =>
                    polynomial.PowersOf(X) is [var constant, var slope] ? ((Value)slope * 2) + constant : ring.Zero
            );
    }

    [Fact]
    public void Blocks_LongValues_AddAndScaleAsPolynomialsDo()
    {
        (Polynomial first, Polynomial second) = (Long(0, 1, 2), Long(1, 2, 3) * x.Body);
        Value by = Functions.Exp(y * -2) * (x + 2);

        Assert.Equal(first + second, ((Value)first + second).Body);
        Assert.Equal(first + second, ((Value)second + first).Body);
        Assert.Equal(first + first, ((Value)first + first).Body);
        Assert.Equal((first * by.Body) + second, ((by * first) + second).Expanded().Body);
        Assert.Equal(first, (first / by * by).Expanded().Body);
        Assert.Equal(first * Long(1), ((Value)first * Long(1)).Expanded().Body);
    }

    [Fact]
    public void Blocks_ScaledByAnExponential_StayBlocksAndStillCancel()
    {
        // The new exponential e^(−y) is numbered last, so the order of the blocks changes.
        (Polynomial sum, Value by) = (Long(1, 2, 3), Functions.Exp(y * -2));
        Value value = sum;

        Assert.All((Value[])[value * by, by * value, value * 2], product => Assert.Equal(3, product.Summands.Count()));
        Assert.True(((value * by) - (sum * by.Body)).IsZero);
        Assert.Equal(sum + ring.One.Body, (ring.One + value).Body);
    }

    [Fact]
    public void Blocks_AddedBefore_CostOneStepEach()
    {
        (Value first, Value second) = (Long(0, 1, 2), Long(0, 1, 2) * x.Body);

        Assert.InRange(ring.StepsOf(() => first + second), 36, 500);
        Assert.Equal(3 + 3, ring.StepsOf(() => first + second));
    }

    [Fact]
    public void Blocks_ThatCancel_LeaveAPlainNumber()
    {
        Value value = Long(1, 2, 3);

        Assert.True((value - value).IsZero);
        Assert.Equal(5, (value + 5 - value).Constant);
        Assert.True(((value * x) - (Long(1, 2, 3) * x.Body)).IsZero);
    }

    [Fact]
    public void Blocks_DifferentDenominators_StayApartUntilTheBodyIsAsked()
    {
        (Value first, Value second) = (Long(0, 1, 2) / (x + 2), Long(3) / (x + 3));

        Value sum = first + second;

        Assert.Equal(0b111u, sum.Mask);
        Assert.Equal([1, 1, 1, 1], sum.Summands.Select(part => FactorsOf(part).Count(factor => factor.Power < 0)));
        Assert.Equal((Long(0, 1, 2) * (x + 3).Body) + (Long(3) * (x + 2).Body), sum.Body);
        Assert.Equal([sum], sum.Summands);
    }

    [Fact]
    public void Blocks_ExponentialInAFactor_AreNotUsed()
    {
        Value divisor = Functions.Exp(y) + 1,
            quotient = Long(0, 1, 2) / divisor;

        Assert.Single((quotient + 1).Summands);
        Assert.Equal(Long(0, 1, 2) + divisor.Body, (quotient + 1).Body);
        Assert.Equal(Long(0, 1, 2), (quotient * divisor).Body);
    }

    private static (Polynomial Sum, int Power)[] FactorsOf(Value value) =>
        [.. value.Factors.ToArray().Select(entry => (entry.Factor.Polynomial, entry.Power))];

    /// <summary>(1 + x + … + x^5) times the sum of e^(k y).</summary>
    private Polynomial Long(params int[] multiples) =>
        Enumerable.Range(0, 6).Select(power => ring.Symbol(X, power).Body).Aggregate((sum, term) => sum + term)
        * multiples.Select(k => Functions.Exp(y * k).Body).Aggregate((sum, term) => sum + term);
}
