using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>The inversion without the parser and the printers, against tables of transforms. Every match is exact.</summary>
public sealed class TransformTests
{
    private readonly Large oracle = new(new Workspace([], new Budget()).On());
    private readonly Value s,
        one;

    public TransformTests() => (s, one) = (oracle.Variable, oracle.Ring.One);

    [Fact]
    public void At_RepeatedPoles_FollowsThePartialFractions() =>
        // 2/(s + 1)³ − 3/(s + 1)² + 4/(s + 1) − 1/(s + 2)² − 4/(s + 2)
        Inverts((s + 3) / (s + 1).Pow(3) / (s + 2).Pow(2), time: 3, (Exp(-3) * (9 - 9 + 4)) - (Exp(-6) * (3 + 4)));

    [Fact]
    public void At_PoleAtZeroAndAFullNumerator_FollowsThePartialFractions() =>
        // 1/s³ + 2/s² + 4/s + 2/(s − 1)² − 4/(s − 1)
        Inverts(((s * s) + 1) / s.Pow(3) / (s - 1).Pow(2), time: 3, (Exp(3) * (6 - 4)) + new Rational(9, 2) + 6 + 4);

    [Fact]
    public void At_NumeratorAtARepeatedPole_IsExpandedAboutIt() =>
        // 1/(s + 2) − 4/(s + 2)² + 4/(s + 2)³
        Inverts(s * s / (s + 2).Pow(3), time: 3, Exp(-6) * (1 - 12 + 18));

    [Fact]
    public void At_OnePoleInTwoFactors_AddsTheirOrders() =>
        // 1/(4 (s + 1/2)² (s + 1)) = (1/2)/(s + 1/2)² − 1/(s + 1/2) + 1/(s + 1)
        Inverts(((s * 2) + 1).Pow(-1) * ((s * s * 2) + (s * 3) + 1).Pow(-1), time: 4, Exp(-2) + Exp(-4));

    [Fact]
    public void At_DelayedTerm_StartsAtItsDelay()
    {
        Value delayed = Functions.Exp(1 - (s * 2)) / (s + 1);

        Inverts(delayed, time: 1, oracle.Ring.Zero);
        Inverts(delayed, time: 2, Exp(1));
        Inverts(delayed + s.Pow(-2), time: 5, Exp(-2) + 5);
        Inverts(oracle.Ring.Zero, time: 1, oracle.Ring.Zero);
    }

    [Fact]
    public void At_DelaysInADenominator_SumTheirSeries()
    {
        Inverts((1 - Delay(1) - Delay(2)).Pow(-1) / s, time: 4, one * (1 + 1 + 2 + 3 + 5));
        Inverts((1 - Delay(1)).Pow(-2) / (Delay(2) + 1) / s, time: 3, one * (1 + 2 + 2 + 2));
        Inverts((Delay(-1) - 2).Pow(-2) / s, time: 4, one * (1 + 4 + 12));
        Inverts((s - Delay(1)).Pow(-1), time: 3, one * new Rational(7, 2));
    }

    [Fact]
    public void At_FixedTime_IsFollowedHoweverFar() => Inverts(Delay(2000) / (1 - Delay(1)) / s, time: 2001, one * 2);

    [Fact]
    public void At_SymbolicTime_IsFollowedOnlyIfItIsBounded()
    {
        Region any = Region.Orthant(1, 0),
            belowOne = any.Cut(new(new([1, -1]), IsStrict: true))!;

        Assert.Equal(3, Staircase(belowOne, from: 2).Constant);
        Assert.Contains(
            "no bound",
            Assert.Throws<UnsupportedException>(() => Staircase(any, from: 2000)).Message,
            StringComparison.Ordinal
        );

        static Value Staircase(Region region, int from)
        {
            Large on = new(new Workspace([new("t")], new Budget()).On(region));
            Value transform = (1 - Functions.Exp(-on.Variable)).Pow(-1) / on.Variable;
            return DelayedTransform.Of(on, transform, on.Slot).At(on, on.Ring.Symbol(1) + from);
        }
    }

    [Fact]
    public void PoleForm_LeadingCoefficientIsZero_IsRefused() =>
        Assert.Throws<UnsupportedException>(() =>
            PoleForm.Of(new OneAnswer(oracle.Ring, isPositive: false), ((Named("a") * s) + 1).Pow(-1), oracle.Slot)
        );

    [Fact]
    public void Of_DelayOfUnknownSign_NotesThatItMustBePositive()
    {
        OneAnswer undecided = new(oracle.Ring, isPositive: null);
        Value delay = Named("h");

        DelayedTransform transform = DelayedTransform.Of(
            undecided,
            (Functions.Exp(-s * delay) + Delay(1)) * (s + 1).Pow(-1),
            oracle.Slot
        );

        Assert.Equal([new(ProvisoKind.Positive, delay)], undecided.Notes);
        Assert.Empty(transform.Series);
    }

    [Fact]
    public void PoleForm_Numerator_GivesUpItsLeadOnlyIfThatLeavesNoFractions()
    {
        Value a = Named("a"),
            b = Named("b");

        Assert.Equal(new(a, [b, one], [(one, 2)]), FormOf((a * s) + (a * b)));
        Assert.Equal(new(one, [a + 1, a], [(one, 2)]), FormOf((a * s) + a + 1));
        Assert.Equal(new(one, [one, a + 1], [(one, 2)]), FormOf((a * s) + s + 1));
        Assert.Equal(new(one, [oracle.Ring.Zero], []), FormOf(oracle.Ring.Zero));

        PoleForm FormOf(Value numerator) => PoleForm.Of(oracle, numerator * (s + 1).Pow(-2), oracle.Slot);
    }

    [Fact]
    public void Of_OutsideTheClass_NamesWhat()
    {
        IsRefused(((s * s) + s + 1).Pow(-1), "complex poles (a denominator of degree 2 ");
        IsRefused(((s * s * 2) + (s * 4) + 1).Pow(-1), "irrational poles", butNot: "complex");
        IsRefused((s.Pow(3) + 2).Pow(-1), "complex or irrational");
        IsRefused(s / (s + 1), "improper");
        IsRefused((1 - (s * Delay(1))).Pow(-1) / s, "improper");
        IsRefused(Delay(-1) / s, "advance, exp(+s*...), by 1");
        IsRefused(Functions.Exp(-s * s) / s, "not linear");
        IsRefused(oracle.Ring.Function(SymbolKind.Log, s.Body) / s, "logarithm");
        IsRefused(Functions.Exp(oracle.Ring.Function(SymbolKind.Log, s.Body) / -2), "fractional power");
    }

    [Fact]
    public void Renewal_NoRests_IsThePoissonProcess()
    {
        // At rate 3 for a time of 2, the two counts have means 1 and 3, and 2 more conceptions are not counted.
        Value zero = oracle.Ring.Zero;
        Renewal renewal = new(
            s,
            Start.Equilibrium,
            one * 3,
            [(one / 6, zero, 0), (one / 3, zero, -1), (one / 2, zero, 1)]
        );

        Inverts(renewal.CellChange([0, 0]), time: 2, Exp(-4) - 1);
        Inverts(renewal.CellChange([1, 2]), time: 2, Exp(-4) * 9 / 2);
        Inverts(renewal.AtLeast(2), time: 2, 1 - (Exp(-4) * 5));
        Inverts(renewal.AtLeastOfAny(2), time: 2, 1 - (Exp(-6) * 7));
        Inverts(renewal.BinomialMoment(2), time: 2, one * 8);
        Inverts(renewal.GeneratingChange(one * 3), time: 2, Exp(8) - 1);
    }

    [Fact]
    public void Renewal_WithRests_DelaysEachConception()
    {
        Renewal married = new(s, Start.Marriage, one * 2, [(one, one * 3, 0)]);
        Renewal settled = new(s, Start.Equilibrium, one * 2, [(one / 4, one * 2, 0), (one * 3 / 4, one * 4, 0)]);

        // The second conception follows two waits and a rest; in equilibrium the mean is the time over a cycle of 4.
        Inverts(married.AtLeast(2), time: 4, 1 - (Exp(-2) * 3));
        Inverts(settled.BinomialMoment(1), time: 3, one * 3 / 4);
    }

    private Value Named(string name) => oracle.Ring.Symbol(oracle.Ring.Variable(name));

    private Value Exp(int exponent) => Functions.Exp(one * exponent);

    private Value Delay(int by) => Functions.Exp(s * -by);

    private void Inverts(Value transform, int time, Value expected) =>
        Assert.Equal(
            expected.Expanded(),
            DelayedTransform.Of(oracle, transform, oracle.Slot).At(oracle, one * time).Expanded()
        );

    private void IsRefused(Value transform, string phrase, string butNot = "leading")
    {
        string message = Assert
            .Throws<UnsupportedException>(() => DelayedTransform.Of(oracle, transform, oracle.Slot))
            .Message;
        Assert.Contains(phrase, message, StringComparison.Ordinal);
        Assert.DoesNotContain(butNot, message, StringComparison.Ordinal);
    }

    private sealed class OneAnswer(Ring ring, bool? isPositive) : Oracle(ring, new(), level: 1)
    {
        public List<Proviso> Notes { get; } = [];

        public override bool? Decide(Polynomial polynomial) => isPositive;

        public override bool Assume(Value value) => throw new NotSupportedException();

        public override void Note(Proviso proviso) => Notes.Add(proviso);
    }
}
