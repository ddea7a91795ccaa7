using static BirthModels.Tests.Distributions;

namespace BirthModels.Tests;

/// <summary>Tails, classes, mixtures and size limits, on cases with a textbook answer. Long decimals are mpmath's.</summary>
public sealed class CellSourceTests
{
    [Theory]
    [InlineData("singh-1963 p=0.3 h=3 alpha=0.9 T=8")]
    [InlineData("singh-yadava-extended m=0.6 h=1,2 pi=0.25,0.75 alpha=0.9 T=3")]
    [InlineData("singh-1978 m=1 theta=0.7 h1=1 h2=1.5 a1=0.9 T=2.5")]
    [InlineData("mitra-banerjee m=1 k=3 p=0.3 r=0.2")]
    [InlineData("mitra-banerjee-control delay=2.2 v=0.5 p=0.4")]
    [InlineData("mitra-banerjee-control delay=1.5 v=0 p=0.4")]
    [InlineData("beta-geometric a=2 b=3")]
    public void AtLeast_EachTotal_IsWhatTheCellsBelowLeave(string line)
    {
        CellSource source = SourceOf(line);
        double left = 1;
        for (int total = Math.Min(-1, source.FirstTotal - 9); total < 8; left -= source.Total(total++).Value)
            Close.Absolute(left, source.AtLeast(total).Value, 1e-13, $"at least {total}");
    }

    [Theory]
    [InlineData("singh-1963 p=0.3 h=3 alpha=0.9 T=8", 4)]
    [InlineData("singh-1978 m=1 theta=0.7 h1=1 h2=1.5 a1=0.9 T=2.5", 2)]
    [InlineData("singh-1978 m=0.1 theta=0.7 h1=0 h2=0 a1=1 T=1", 9999)]
    [InlineData("singh-1968 lambda=1 h=0 alpha=1 T=1", 2)]
    [InlineData("mitra-banerjee m=1 k=3 p=1 r=0", 5)]
    [InlineData("mitra-banerjee m=1 k=1 p=0.5 r=0.25", 5)]
    [InlineData("mitra-banerjee m=9 k=3 p=0.3 r=0.2", 5)]
    public void Table_CutAtATotal_LeavesTheRestInTheRemainder(string line, int upTo)
    {
        ProbabilityTable table = Parse(line).Table(upTo);

        Assert.DoesNotContain(table.Cells, cell => cell.At.Sum() > upTo || cell.P <= 0);
        Close.Absolute(1, table.Cells.Sum(cell => cell.P) + table.Remainder, 1e-14);
    }

    [Theory]
    [InlineData("singh-1963 p=0.5 h=1 alpha=1 T=4", 2, 3, 5.0 / 16)]
    [InlineData("singh-1963 p=0.5 h=1 alpha=1 T=66", 3, 4, 1)]
    [InlineData("mitra-banerjee m=1 k=3 p=1 r=0", null, 1, 0)]
    [InlineData("mitra-banerjee m=62 k=3 p=0.5 r=0.5", 69, 3, 0.125)]
    public void Table_BoundedOrWithGaps_ListsTheCellsAboveZero(string line, int? upTo, int cells, double remainder)
    {
        ProbabilityTable table = Parse(line).Table(upTo);

        Assert.Equal(cells, table.Cells.Count);
        Close.Relative(remainder, table.Remainder, 1e-13);
    }

    [Theory]
    [InlineData("singh-1963 p=0.5 h=4 alpha=1 T=13", 4)]
    [InlineData("mitra-banerjee m=1 k=3 p=1 r=0", 2)]
    public void LastTotal_BoundedSupport_IsItsEnd(string line, int last) =>
        Assert.Equal(last, SourceOf(line).LastTotal);

    [Theory]
    [InlineData("m=1", 1, 1, true)]
    [InlineData("m=1", 0, 3, false)]
    [InlineData("m=0", 0, 0, true)]
    [InlineData("m=0", 0, 1, false)]
    public void Reaches_Cell_SaysWhetherItIsPossible(string rate, int died, int survived, bool expected) =>
        Assert.Equal(expected, SourceOf($"singh-1978 {rate} theta=0.5 h1=1 h2=2 a1=1 T=3").Reaches([died, survived]));

    [Theory]
    [InlineData(2, 3, 0, 0.16)]
    [InlineData(2, 3, 7, 0.035831808)]
    [InlineData(0.01, 3, 0, 0.9445269086150712)]
    [InlineData(0.01, 3, 2, 0.004738220107565588)]
    [InlineData(1e-06, 2, 1, 9.999849914545158e-07)]
    [InlineData(500, 4, 6, 0.10398711396895793)]
    [InlineData(1, 1e-09, 3, 9.999999960000003e-28)]
    [InlineData(0.5, 40, 1, 0.05486968449931413)]
    public void Probability_GammaRateAndNoRest_IsNegativeBinomial(
        double shape,
        double mean,
        int count,
        double expected
    ) =>
        Close.Relative(
            expected,
            Parse($"singh-1968 lambda={mean} h=0 alpha=1 T=1 shape={shape}").Probability(count),
            1e-10
        );

    [Fact]
    public void Probability_ExponentialRateAndNoRest_IsGeometric()
    {
        Close.Relative(
            3.0 / 8 / 16,
            Parse("singh-1978 m=1 theta=0.5 h1=0 h2=0 a1=1 T=1 shape=1").Probability(1, 2),
            1e-10
        );
        Close.Relative(
            -500 * Math.Log(10),
            Parse("singh-1968 lambda=1e-100 h=0 alpha=1 T=1 shape=1").LogProbability(5),
            1e-12
        );
    }

    [Fact]
    public void Moments_Binomial_CountEveryCell()
    {
        Moments moments = Parse("singh-1963 p=0.5 h=1 alpha=1 T=4").Moments();

        Assert.Equal(new(2, 1, 0, 2.5), moments);
    }

    [Fact]
    public void Moments_NearlyCertainSumOfManyHistories_LeaveNoRoundingInTheVariance()
    {
        // There are five conceptions unless the waits take over 460 times their mean.
        ProcessModel model = new(
            "nearly-certain",
            Start.Marriage,
            1000.0,
            [new(Rest: 1.0, Chance: 0.1, Count: "births"), new(Rest: 1.01, Count: "births")]
        );

        Assert.InRange(model.With("T=4.5").Moments().Variance, double.Epsilon, 1e-180);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    public void Table_SharesAHairOverOne_HasNoCellOverOne(string secondCount)
    {
        ProcessModel model = new(
            "idle",
            Start.Marriage,
            "m",
            [new(Rest: "h", Chance: 0.5, Count: "a"), new(Rest: 1.0, Count: secondCount)],
            lists: ["h"]
        );

        Assert.Equal(1, Assert.Single(model.With("m=0 h=1,2 pi=0.5,0.5000000000005 T=1").Table().Cells).P);
    }

    [Fact]
    public void Moments_BetaGeometric_AreFiniteBelowItsFirstShape()
    {
        // With a = 5 and b = 1 the failures have factorial moments 1/4, 1/3, 3/2 and 24.
        Close.Relative(25375.0 / 768, Parse("beta-geometric a=5 b=1").Moments().Fourth, 1e-14);
        Assert.Equal(double.PositiveInfinity, Parse("beta-geometric a=2.5 b=1").Moments().Third);
    }

    [Fact]
    public void Moments_GammaRateAndSterility_MixOverTheTimeSpentFecund()
    {
        // Given the fecund share U of the window, the factorial moments are 6U and 54U²; U is 1 or uniform.
        Moments moments = Parse("srivastava-singh-1989 m=2 h=0 a1=0.5 a2=0.25 T=3 shape=2").Moments();

        Close.Relative(1.875, moments.Mean, 1e-14);
        Close.Relative(13.5 + 1.875 - (1.875 * 1.875), moments.Variance, 1e-14);
    }

    [Fact]
    public void Moments_GammaRateAndARest_AreThoseOfTheCells()
    {
        // One conception at most, missed with chance E e^(−rate) = 1/4.
        Moments moments = Parse("singh-1968 lambda=2 h=1 alpha=1 T=1 shape=2").Moments();

        Close.Relative(0.75, moments.Mean, 1e-10);
        Close.Relative(3.0 / 16, moments.Variance, 1e-10);
    }

    [Fact]
    public void Moments_IntervalWithLosses_FollowWaldsIdentities()
    {
        // The failures number 4 on average with variance 20, and each takes 1 month or, one time in four, 5.
        Moments moments = Parse("mitra-banerjee m=9 k=5 p=0.2 r=0.2").Moments();

        Close.Relative(10 + (4 * 2), moments.Mean, 1e-14);
        Close.Relative((4 * 3) + (20 * 2 * 2), moments.Variance, 1e-14);
    }

    [Theory]
    [InlineData(3, 8, 1000, -14.167918149693385)]
    [InlineData(3, 8, 1001, -14.170892866810126)]
    [InlineData(2.5, 0.5, 50000, -26.928675973140464)]
    [InlineData(700, 0.25, 3000, -1796.4116991160663)]
    public void LogAtLeast_BetaGeometric_IsARatioOfBetas(double a, double b, int cycles, double log) =>
        Close.Relative(log, Parse($"beta-geometric a={a} b={b}").LogAtLeast(cycles), 1e-13);

    /// <summary>With p = 1 the interval is the wait and one month, so its tails are the normal's.</summary>
    [Theory]
    [InlineData(2, -1.8410216450092636)]
    [InlineData(39, -194.0169657774975)]
    [InlineData(40, -203.91715537109727)]
    [InlineData(100, -1254.8313611394199)]
    public void LogBetween_ControlTails_AreNormal(int distance, double log)
    {
        LogTable table = Parse("mitra-banerjee-control delay=9.5 v=4 p=1").LogCells();

        Close.Relative(log, table.LogBetween(11 + distance, int.MaxValue), 1e-14);
        Close.Relative(log, table.LogBetween(int.MinValue, 10 - distance), 1e-14);
        Close.Absolute(0, table.LogBetween(int.MinValue, int.MaxValue), 0);
    }

    [Fact]
    public void Table_NormalWaitAlone_HasNormalBinsAndTails()
    {
        Distribution distribution = Parse("mitra-banerjee-control delay=9.5 v=4 p=1");

        // The table runs from 8.5 deviations below the mean to 7.5 above it, and the far bin from 19.5 to 20.
        Close.Relative(9.479534822203318e-18 + 3.1908916729108963e-14, distribution.Table().Remainder, 1e-12);
        Close.Relative(-194.01701594392597, distribution.LogProbability(50), 1e-14);
    }

    [Theory]
    [InlineData(2.49, 0, 3)]
    [InlineData(2.49, 1e-320, 3)]
    [InlineData(2.5, 0, 4)]
    public void Probability_ControlWithAFixedWait_RoundsHalvesUp(double delay, double variance, int first)
    {
        Distribution distribution = Parse($"mitra-banerjee-control delay={delay} v={variance} p=0.25");

        Assert.Equal(
            [0, 0.25, 0.1875],
            Enumerable.Range(first - 1, 3).Select(month => distribution.Probability(month))
        );
    }

    [Fact]
    public void Probability_IntervalBeyondTheLimit_IsRefused() =>
        Assert.Throws<InputException>(() => Parse("mitra-banerjee-no-wastage m=0 p=0.5").Probability(5_000_000));

    /// <summary>The limit is 20 million histories, or 200,000 with a shape.</summary>
    [Theory]
    // Without rests, the totals up to n hold (n + 1)(n + 2)/2 histories.
    [InlineData("singh-1978 m=1 theta=0.5 h1=0 h2=0 a1=1", "T=1", 6323, "T=1", 6324)]
    [InlineData("singh-1978 m=1 theta=0.5 h1=0 h2=0 a1=1 shape=2", "T=1", 630, "T=1", 631)]
    // Two rests of 1 leave room for (T + 2)²/2.
    [InlineData("singh-1978 m=0.1 theta=0.5 h1=1 h2=1 a1=1", "T=6322", 9999, "T=6323", 9999)]
    // A short and a long rest leave room for (T/h1 + 2)(T/h2 + 2), or for (n + 1)(T/h2 + 2).
    [InlineData("singh-1978 m=0.01 theta=0.5 h1=1 h2=1e6 a1=1 shape=2", "T=95000", 999_999, "T=96000", 999_999)]
    [InlineData("singh-1978 m=1 theta=0.5 h1=0 h2=1 a1=1 shape=2", "T=2", 49_999, "T=2", 50_000)]
    // Uncounted losses multiply the n + 1 totals by T/h1 + 2.
    [InlineData("singh-singh-1980 lambda=900 theta=0.5 h1=1 h2=1 alpha=1 shape=2", "T=1998", 99, "T=1998", 100)]
    public void RequireAffordable_EitherSideOfTheLimit_AllowsThenRefuses(
        string line,
        string within,
        int most,
        string beyond,
        int tooMany
    )
    {
        SourceOf($"{line} {within}").RequireAffordable(most);

        Assert.Throws<InputException>(() => SourceOf($"{line} {beyond}").RequireAffordable(tooMany));
    }

    [Fact]
    public void Table_FarBeyondTheLimit_IsRefusedBeforeTheWork()
    {
        Distribution distribution = Parse("singh-1978 m=4000 theta=0.5 h1=0 h2=0 a1=1 T=1 shape=20");

        Assert.Throws<InputException>(() => distribution.Table(upTo: 9999));
        Assert.Throws<InputException>(distribution.Moments);
    }

    [Fact]
    public void Table_FewCellsOfTooManyHistories_IsRefused()
    {
        ProcessModel model = new(
            "losses",
            Start.Marriage,
            "m",
            [
                new(Rest: 0.01, Chance: 0.25),
                new(Rest: 0.011, Chance: 0.25),
                new(Rest: 0.012, Chance: 0.25),
                new(Rest: 1.0, Count: "births"),
            ]
        );

        Assert.Throws<InputException>(() => model.With("m=20 T=1 shape=2").Table());
    }

    private static CellSource SourceOf(string line) => CellSource.Of(Parse(line), keepsTiny: false);
}
