using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>The canonical form, by identities of school algebra.</summary>
public sealed class PolynomialTests
{
    private const int X = 1,
        Y = 2;

    private readonly Ring ring = new Workspace([new("x"), new("y")], new Budget()).Ring;

    [Theory]
    [InlineData(1, 15)]
    [InlineData(15, 16)]
    [InlineData(16, 31)]
    public void Monomial_SlotsInEitherHalf_AreKeptApart(int early, int late)
    {
        (Monomial first, Monomial second) = (Monomial.Of(early, 2), Monomial.Of(late, -3));
        Monomial both = first + second,
            filter = Monomial.Of(late, -1);

        Assert.Equal((2, -3), (both[early], both[late]));
        Assert.Equal([early, late], Monomial.SlotsIn(both.Used));
        Assert.Equal(
            [first, second, second, first],
            [both - second, Monomial.Min(first, second), both.Within(filter), both.Without(filter)]
        );
        Assert.Equal((false, true), (first.HasNegativePower, both.HasNegativePower));
        Assert.Equal(
            [1, -1, -1, 1, 0, 1],
            [
                Monomial.Compare(both, default),
                Monomial.Compare(default, both),
                Monomial.Compare(both, first),
                Monomial.Compare(first, both),
                Monomial.Compare(both, both),
                Monomial.Compare(first, second),
            ]
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(31)]
    public void Monomial_PowerBeyondTheLimit_IsRefusedAndDoesNotWrap(int slot)
    {
        Monomial highest = Monomial.Of(slot, Budget.Power);

        Assert.Equal(Budget.Power, (highest + Monomial.Of(Monomial.ExponentialSlot, short.MaxValue))[slot]);
        Assert.Throws<LimitException>(() => highest + Monomial.Of(slot, 1));
        Assert.Throws<LimitException>(() => Monomial.Of(slot, -1) - highest);
        Assert.Throws<LimitException>(() => Monomial.Of(slot, -Budget.Power - 1));
    }

    [Fact]
    public void Product_DifferenceOfCubes_Cancels()
    {
        Polynomial product = (Term(1, 1, 0) - Term(2, 0, 1)) * (Term(1, 2, 0) + Term(2, 1, 1) + Term(4, 0, 2));
        Polynomial cubes = Term(1, 3, 0) - Term(8, 0, 3);

        Assert.Equal([-8, 1], product.Coefficients.ToArray());
        Assert.Equal((cubes, cubes.GetHashCode()), (product, product.GetHashCode()));
        Assert.True((product - cubes).IsZero && (product * Term(0, 0, 0)).IsZero && (Term(0, 0, 0) * product).IsZero);
        Assert.Equal([cubes, cubes], [cubes + Term(0, 0, 0), Term(0, 0, 0) + cubes]);
    }

    [Fact]
    public void Equals_OtherCoefficientOrPower_IsFalse() =>
        Assert.All((Polynomial?[])[Term(2, 1, 0), Term(1, 2, 0), Term(1, 1, 0) + Term(1, 2, 0), null], other =>
            Assert.False(Term(1, 1, 0).Equals((object?)other))
        );

    [Fact]
    public void GetHashCode_OtherPowerOrCoefficient_Differs() =>
        Assert.Distinct(
            from slot in (int[])[0, 4, 8, 12, 16]
            from term in ((int Coefficient, int Power)[])[(1, 1), (1, 2), (2, 1)]
            select Polynomial.Term(ring, term.Coefficient, Monomial.Of(slot, term.Power)).GetHashCode()
        );

    [Fact]
    public void Constant_OnlyForANumber_HasAValue() =>
        Assert.Equal(
            [0, 3, null, null],
            (Rational?[])
                [
                    Term(0, 1, 1).Constant,
                    Term(3, 0, 0).Constant,
                    Term(3, 1, 0).Constant,
                    (Term(3, 0, 0) + Term(1, 1, 0)).Constant,
                ]
        );

    [Fact]
    public void Product_Exponentials_AddTheirExponentsAndStayInOrder()
    {
        (Polynomial up, Polynomial down) = (Exp(Term(1, 1, 0)), Exp(Term(-1, 1, 0)));

        Assert.Equal(Term(1, 0, 0) + down, (up + Term(1, 0, 0)) * down);
        Assert.Equal(Exp(Term(2, 1, 0)) - Exp(Term(-2, 1, 0)), (up + down) * (up - down));
        Assert.Equal(
            [true, false, false],
            [(up + Term(1, 0, 0)).HasExponentials, (up * down).HasExponentials, (up - up).HasExponentials]
        );
    }

    [Fact]
    public void Mask_ExponentsAndFunctions_ShowTheirVariables()
    {
        (Polynomial ofX, Polynomial ofY) = (Exp(Term(1, 1, 0)), Exp(Term(1, 0, 1)));
        (Polynomial logX, Polynomial logY) = (Log(Term(1, 1, 0)), Log(Term(1, 0, 1)));

        Assert.Equal(
            [0b11u, 0b111u, 0b1010u, 0b11110u],
            [ofX.Mask, (Term(1, 0, 0) + ofX + ofY).Mask, logX.Mask, (logX + logY).Mask]
        );
        Assert.Equal(0b11u, (ofX + (ofX * Term(1, 1, 0)) + Exp(Term(2, 1, 0))).Mask);
        Assert.True((logX + Log(Term(1, 1, 0) + Term(1, 0, 0))).DependsOn(X));
    }

    [Fact]
    public void SplitContent_SharedPart_LeavesWholeCoefficientsFromAPositiveOne()
    {
        Polynomial primitive = Term(2, 0, 1) - Term(3, 2, 0),
            exponential = Exp(Term(1, 1, 0));
        Polynomial mixed = exponential + Exp(Term(1, 0, 1));

        Assert.All((Polynomial[])[Term(1, 0, 0), Term(new(-5, 7), 0, 0), Term(1, -1, 2), exponential], shared =>
            Assert.Equal((shared, primitive), (shared * primitive).SplitContent())
        );
        Assert.Equal((Term(2, 0, 0), mixed), (mixed + mixed).SplitContent());
    }

    [Fact]
    public void PowersOf_OneVariable_ListsItsCoefficients()
    {
        Polynomial polynomial = Term(1, 0, 3) + Term(2, 1, 0) + Term(3, 1, 3) + Term(4, 2, 3) + Term(5, 3, 1);

        Assert.Equal(
            [Term(2, 1, 0), Term(5, 3, 0), Term(0, 0, 0), Term(1, 0, 0) + Term(3, 1, 0) + Term(4, 2, 0)],
            polynomial.PowersOf(Y)!
        );
        Assert.Equal([Term(2, 1, 0)], Term(2, 1, 0).PowersOf(Y)!);
        Assert.Null((polynomial + Term(1, 0, -1)).PowersOf(Y));
        Assert.Null((polynomial + Exp(Term(1, 0, 1))).PowersOf(Y));
        Assert.Equal(5, polynomial.Collect((1u << X) | (1u << Y)).Count);
        Assert.Empty(Term(0, 0, 0).Collect(1u << X));
    }

    [Fact]
    public void Partial_EachPower_ComesDown() =>
        Assert.Equal(Term(6, 2, 1) - Term(5, -2, 0), (Term(2, 3, 1) + Term(7, 0, 2) + Term(5, -1, 0)).Partial(X));

    [Fact]
    public void Over_Factor_GivesTheQuotientOnlyIfItIsExact()
    {
        Polynomial divisor = Term(1, 0, 1) + Term(2, 1, 0),
            quotient = Term(new(1, 3), -1, 0) + Term(1, 1, 1);
        Factor factor = ring.FactorOf(divisor);

        Assert.Equal(quotient, (quotient * divisor).Over(factor));
        Assert.Equal(Term(1, 0, 0), divisor.Over(factor));
        Assert.All(
            (Polynomial[])
                [
                    Term(1, 0, 1) + Term(1, 1, 0),
                    Term(1, 0, 2) + Term(2, 1, 0),
                    Term(1, 0, 0) + Term(2, 1, 0),
                    Term(2, 1, 1),
                    Term(0, 0, 0),
                ],
            other => Assert.Null(other.Over(factor))
        );
        Assert.Null((Exp(divisor) + Term(1, 0, 0)).Over(ring.FactorOf(Exp(divisor) + Term(1, 0, 0))));
    }

    [Fact]
    public void Term_LargeNumber_IsChargedAndHeldToTheLimit()
    {
        Rational large = ((Rational)2).Pow(20_000);

        Assert.InRange(ring.StepsOf(() => Term(large, 1, 0)), large.Cost, large.Cost + 10);
        Assert.Throws<LimitException>(() => Term(System.Numerics.BigInteger.One << Budget.Bits, 0, 0));
    }

    [Fact]
    public void Steps_TermsThatAreOnlyCopied_CostOneEachWhateverTheirSize()
    {
        Rational large = ((Rational)2).Pow(5000);
        (Polynomial x, Polynomial y) = (Term(large, 1, 0), Term(large, 0, 1));

        Assert.InRange(ring.StepsOf(() => (x + y).Collect(1u << X)), 4, 20);
    }

    [Fact]
    public void Steps_NothingToDo_AreNone()
    {
        (Polynomial sum, Polynomial zero) = (Term(2, 1, 0) + Term(2, 0, 0), Term(0, 0, 0));
        Factor withY = ring.FactorOf(Term(1, 0, 1) + Term(1, 1, 0));

        Assert.Equal(
            0,
            ring.StepsOf(() => (sum + zero, zero + sum, sum.Times(1, default), sum.Collect(1u << Y), sum.Over(withY)))
        );
    }

    [Fact]
    public void Steps_LongSumTimesATermInEitherOrder_AreOnePass()
    {
        Polynomial term = Term(2, 0, 1),
            sum = Enumerable.Range(0, 16).Select(power => Term(1, power, 0)).Aggregate((a, b) => a + b);

        Assert.InRange(ring.StepsOf(() => (sum * term, term * sum)), 2 * 16, 2 * 20);
    }

    [Fact]
    public void Sum_OnceTheStepsAreSpent_IsRefused()
    {
        (Polynomial x, Polynomial y) = (Term(1, 1, 0), Term(1, 0, 1));
        ring.Budget.Renew(2);

        Assert.True(Assert.Throws<LimitException>(() => x + y).IsOfWork);
    }

    private Polynomial Term(Rational coefficient, int ofX, int ofY) =>
        Polynomial.Term(ring, coefficient, Monomial.Of(X, ofX).With(Y, ofY));

    private Polynomial Log(Polynomial argument) => ring.Function(SymbolKind.Log, argument).Body;

    private static Polynomial Exp(Polynomial exponent) => Functions.Exp(exponent).Body;
}
