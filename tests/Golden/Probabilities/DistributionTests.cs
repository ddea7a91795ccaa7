using static BirthModels.Tests.Distributions;

namespace BirthModels.Tests;

/// <summary>Degenerate values, cuts and moments, against what can be worked out by hand.</summary>
public class DistributionTests
{
    [Theory]
    [InlineData("singh-1968 lambda=0 h=1 alpha=1 T=7")]
    [InlineData("singh-1968 lambda=1 h=1 alpha=0 T=7")]
    [InlineData("singh-yadava-1977 m=1 h=1 T=0")]
    [InlineData("singh-singh-1980 lambda=1 theta=0 h1=0.5 h2=1 alpha=1 T=7 shape=2")]
    [InlineData("srivastava-bhattacharya-2011 m=0 theta=0.5 h1=0 h2=0 a1=1 a2=0 T=7")]
    [InlineData("singh-1963 p=0 h=3 alpha=1 T=12")]
    public void Table_NothingCanBeCounted_HasTheZeroCellAlone(string line)
    {
        Distribution distribution = Parse(line);

        Cell only = Assert.Single(distribution.Table().Cells);

        Assert.Equal((0, 1.0), (only.At.Sum(), only.P));
        Assert.Equal(new Moments(0, 0, 0, 0), distribution.Moments());
    }

    [Theory]
    [InlineData("singh-1968 lambda=1 h=0.3 alpha=1 T=0.9", 3)]
    [InlineData("singh-1968 lambda=1 h=0.1 alpha=1 T=0.3", 3)]
    [InlineData("singh-1968 lambda=1 h=0.7 alpha=1 T=2.1", 3)]
    [InlineData("singh-yadava-1977 m=1 h=7/12 T=7", 12)]
    [InlineData("singh-yadava-1977 m=1 h=0.3 T=0.90000000000001", 4)]
    [InlineData("singh-singh-1980 lambda=1 theta=0.5 h1=0.1 h2=0.3,0.7 pi=0,1 alpha=1 T=2.1", 3)]
    [InlineData("singh-1963 p=0.5 h=4 alpha=1 T=12", 3)]
    [InlineData("singh-1963 p=0.5 h=4 alpha=1 T=13", 4)]
    public void Table_WindowNearAMultipleOfTheRest_EndsAtTheLastPossibleCount(string line, int last)
    {
        ProbabilityTable table = Parse(line).Table();

        Assert.Equal((last, 0.0), (table.Cells[^1].At[0], table.Remainder));
    }

    [Fact]
    public void Table_TwoCountsOnAnExactSum_LeavesTheBorderCellsOut()
    {
        // With rests of 0.1 and 0.2, all but the last must sum to less than 0.3.
        var cells = Parse("singh-1978 m=1 theta=0.5 h1=0.1 h2=0.2 a1=1 T=0.3")
            .Table()
            .Cells.Select(cell => cell.At.ToString());

        Assert.Equal(["0,0", "0,1", "0,2", "1,0", "1,1", "2,0", "2,1", "3,0"], cells);
    }

    [Fact]
    public void Table_UnboundedSupport_IsCutAtTheFirstTotalThatLeavesUnder1e12()
    {
        // The tail of a geometric variable after n months is 0.5^n, and 2^-40 is the first below 1e-12.
        ProbabilityTable table = Parse("mitra-banerjee-no-wastage m=10 p=0.5").Table();

        Assert.Equal((11, 50), (table.Cells[0].At[0], table.Cells[^1].At[0]));
        Assert.Equal(Math.Pow(2, -40), table.Remainder);
    }

    [Fact]
    public void Table_HeavyTail_StopsAtTheStatedNumberOfCells()
    {
        // With a = b = 1, the chance of n failures is 1/(n + 1).
        Distribution uniform = Parse("beta-geometric a=1 b=1");

        Assert.Equal(10_000, uniform.Table().Cells.Count);
        Close.Relative(1.0 / 10_001, uniform.Table().Remainder, 1e-12);
        Close.Relative(1.0 / 4, uniform.Table(upTo: 3).Remainder, 1e-15);
        Close.Relative(1e-9, uniform.AtLeast(1_000_000_000), 1e-12);
    }

    [Fact]
    public void Table_LongTailInSeveralCounts_IsCutAndNotRefused()
    {
        // With shape 1 the total is geometric, and its tail from n is (mean / (1 + mean))^n.
        ProcessModel model = new(
            "four",
            Start.Marriage,
            30,
            [new(0, 0.25, "a"), new(0, 0.25, "b"), new(0, 0.25, "c"), new(0, Count: "d")]
        );
        CellSource source = CellSource.Of(model.With("T=1 shape=1"), keepsTiny: false);

        int last = ProbabilityTable.DefaultCut(source);

        Assert.True(source.IsAffordable(last) && !source.IsAffordable(last + (last / 4)));
        Close.Relative(Math.Pow(30.0 / 31, last + 1), source.AtLeast(last + 1).Value, 1e-8);
    }

    [Fact]
    public void Table_ShortRestsInALongWindow_ListsEveryCellThatADoubleHolds()
    {
        ProbabilityTable table = Parse("singh-1968 lambda=1 h=0.00001 alpha=1 T=1").Table();

        Assert.InRange(table.Cells[^1].P, double.Epsilon, 1e-318);
        Assert.Equal(0, table.Remainder);
    }

    [Fact]
    public void Table_Control_CountsBothTailsInTheRemainder()
    {
        ProbabilityTable table = Parse("mitra-banerjee-control delay=20 v=400 p=0.1").Table();

        Assert.True(table.Cells[0].At[0] < -100);
        Assert.InRange(table.Remainder, 1e-14, 1e-12);
        Close.Absolute(1, table.Cells.Sum(cell => cell.P) + table.Remainder, 1e-14);
    }

    [Fact]
    public void Probability_LossThatTakesNoTime_OnlyThinsTheRate()
    {
        Close.Relative(
            Math.Exp(-0.5 * (7 - 1)) / 1.5,
            Parse("singh-singh-1980 lambda=2 theta=0.25 h1=0 h2=1 alpha=1 T=7").Probability(0),
            1e-14
        );
        Close.Relative(0.5 * 0.5, Parse("mitra-banerjee m=3 k=0 p=0.2 r=0.6").Probability(5), 1e-14);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Probability_AbsurdUnitOfTime_IsUnchanged(double unit)
    {
        Distribution scaled = Catalogue.SinghYadava1977.With(
            ParameterValues.None.With("m", 0.65 / unit).With("h", 1.25 * unit).With("T", 7 * unit)
        );

        Close.Relative(7.283605831860108e-06, scaled.Probability(6), 1e-10);
    }

    [Fact]
    public void Probability_OutsideTheSupport_IsZero()
    {
        Distribution two = Parse("singh-1978 m=1 theta=0.5 h1=1 h2=2 a1=1 T=3"),
            interval = Parse("mitra-banerjee m=9 k=2 p=0.2 r=0.1");

        Assert.Equal(
            [0, 0, 0, 0],
            [
                two.Probability(-1, 2),
                two.Probability(0, 3),
                two.Probability(int.MaxValue, int.MaxValue),
                interval.Probability(9),
            ]
        );
        Assert.Equal([1, 0, 1], [two.AtLeast(0), two.AtLeast(4), interval.AtLeast(10)]);
        Assert.Contains(
            "died, survived",
            Assert.Throws<InputException>(() => two.Probability(1)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void LogAtLeast_FarTail_IsNotTakenFromOne()
    {
        // For a Poisson variable of mean 1, the tail from 400 is e^-1/400! × (1 + 1/401 + 1/(401 × 402) + …).
        double series = 1 + (1 / 401.0 * (1 + (1 / 402.0 * (1 + (1 / 403.0 * (1 + (1 / 404.0)))))));
        double expected = -1 - Enumerable.Range(1, 400).Sum(factor => Math.Log(factor)) + Math.Log(series);

        Close.Absolute(expected, Parse("singh-1968 lambda=1 h=0 alpha=1 T=1").LogAtLeast(400), 1e-10);
    }

    [Theory]
    [InlineData("singh-1963 p=0.5 h=1 alpha=1 T=4", 1, 2, 10.0 / 16)]
    [InlineData("singh-1963 p=0.5 h=1 alpha=1 T=4", -5, 1, 5.0 / 16)]
    [InlineData("beta-geometric a=1 b=1", 4, int.MaxValue, 0.25)]
    [InlineData("mitra-banerjee-control delay=9.5 v=4 p=1", int.MinValue, 10, 0.5)]
    [InlineData("mitra-banerjee-control delay=9.5 v=4 p=1", int.MinValue, -10, 7.619853024160527e-24)]
    public void LogBetween_Class_SumsItsCells(string line, int low, int high, double expected) =>
        Close.Relative(expected, Math.Exp(Parse(line).LogCells().LogBetween(low, high)), 1e-12);

    [Theory]
    [InlineData("singh-1968 lambda=2 h=0 alpha=1 T=1.5", 3, 3, 3, 30)]
    [InlineData("singh-1968 lambda=1e-30 h=0 alpha=1 T=1", 1e-30, 1e-30, 1e-30, 1e-30)]
    [InlineData("singh-1968 lambda=1 h=0 alpha=1 T=1 shape=1", 1, 2, 6, 38)]
    [InlineData("singh-1968 lambda=1 h=0 alpha=1 T=1 shape=0.001", 1, 1001, 2003001, 6015013004)]
    [InlineData("mitra-banerjee-no-wastage m=17 p=0.5", 19, 2, 6, 38)]
    [InlineData("mitra-banerjee-control delay=10 v=3 p=0.5", 12, 5, 6, 38 + 27 + 36)]
    [InlineData("beta-geometric a=3 b=2", 2, 6, double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData(
        "beta-geometric a=1 b=2",
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity
    )]
    public void Moments_TextbookCase_AreItsCumulants(
        string line,
        double mean,
        double variance,
        double third,
        double fourth
    )
    {
        Moments moments = Parse(line).Moments();

        Assert.All(
            new[]
            {
                (mean, moments.Mean),
                (variance, moments.Variance),
                (third, moments.Third),
                (fourth, moments.Fourth),
            },
            pair => Close.Relative(pair.Item1, pair.Item2, 1e-9)
        );
    }

    [Fact]
    public void Moments_LongTailSummedCellByCell_AreItsCumulants() =>
        Moments_TextbookCase_AreItsCumulants("singh-1968 lambda=20 h=0 alpha=1 T=1 shape=20", 20, 40, 120, 5320);

    [Fact]
    public void Moments_NearlyCertainCount_KeepATinyVariance()
    {
        // One conception unless none comes at all: a Bernoulli variable with failure chance e^-100.
        Close.Relative(Math.Exp(-100), Parse("singh-1968 lambda=100 h=2 alpha=1 T=1").Moments().Variance, 1e-10);
    }

    [Fact]
    public void CentralMoment_Poisson_FollowsItsRecurrence()
    {
        Distribution poisson = Parse("singh-1968 lambda=2 h=0 alpha=1 T=1");

        Assert.Equal([1, 0], [poisson.CentralMoment(0), poisson.CentralMoment(1)]);
        Close.Relative(2 + (25 * 4) + (15 * 8), poisson.CentralMoment(6), 1e-12);
        Assert.Throws<InputException>(() => poisson.CentralMoment(21));
    }

    [Fact]
    public void Simulate_SameSeed_GivesTheSameWomenAndAnotherSeedOthers()
    {
        Distribution distribution = Parse("singh-1978 m=0.4 theta=0.85 h1=1 h2=1.5 a1=0.7 T=6");

        ValueList<Frequency> first = distribution.Simulate(40_000, seed: 7);

        Assert.Equal(40_000, first.Sum(cell => cell.Women));
        Assert.Equal(first, distribution.Simulate(40_000, seed: 7));
        Assert.NotEqual(first, distribution.Simulate(40_000, seed: 8));
    }

    /// <summary>Each case raises a false alarm with chance below 1e-9.</summary>
    [Theory]
    [InlineData("singh-yadava-1977 m=1000 h=1 T=2.5")]
    [InlineData("singh-yadava-1977 m=9 h=1 T=0.5")]
    [InlineData("singh-1978 m=200 theta=0.5 h1=1 h2=2 a1=1 T=2.5")]
    [InlineData("singh-singh-1980 lambda=5 theta=0.05 h1=0.1 h2=10 alpha=1 T=5")]
    [InlineData("beta-geometric a=0.1 b=0.01")]
    public void Simulate_SlowToSettle_StillMatchesTheCells(string line)
    {
        Distribution distribution = Parse(line);

        var shares = SimulationCheck.Of(distribution.Table(upTo: 50).Cells, distribution.Simulate(20_000, seed: 1));

        Assert.DoesNotContain(shares, share => !share.IsPlausible);
    }
}
