using System.Runtime.CompilerServices;
using static BirthModels.Tests.Distributions;

namespace BirthModels.Tests;

/// <summary>The size limits assume that a cell takes a modest amount of work. It is counted here, never timed.</summary>
public sealed class WorkTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 9)]
    [InlineData(0, 10)]
    [InlineData(1000, 40)]
    public void CutWhere_HalvingTail_FindsTheFirstTotalWithoutLookingFar(int first, int halvings)
    {
        Halving source = new(first, affordable: first + 100);

        Assert.Equal(first + halvings - 1, source.CutWhere(Math.ScaleB(1, -halvings), limit: 100_000));
        Assert.InRange(source.Farthest - first, halvings, (2 * halvings) + 10);
    }

    [Fact]
    public void CutWhere_BeyondWhatIsAffordable_IsRefused()
    {
        Assert.Throws<InputException>(() => new Halving(0, affordable: 20).CutWhere(0, limit: 500));

        // A variance needs the tail down to 1e-24, which takes 80 halvings.
        Assert.Throws<InputException>(() => new Halving(0, affordable: 70).Moments(2));
    }

    [Theory]
    [InlineData(20_000, 9999, 9999)]
    [InlineData(500, 400, 500)]
    [InlineData(7, 7, 7)]
    public void DefaultCut_Unbounded_IsTenThousandTotalsOrNearlyAllThatAreAffordable(
        int affordable,
        int least,
        int most
    ) => Assert.InRange(ProbabilityTable.DefaultCut(new Halving(0, affordable)), least, most);

    /// <summary>The bound counts the terms, and the standard deviation is 100.</summary>
    [Fact]
    public void PartialMoments_LargeOrder_SumsOnlyTheTermsThatMatter() =>
        Assert.InRange(PartialMoments.Of(10_000, 10_010, integrated: false).Roundings, 5 * 100, 15 * 100);

    [Fact]
    public void HistorySum_TotalFarBeyondTheWindow_StopsAtItsEndAndNotAtTheLimit()
    {
        Process process = ProcessOf(Parse("singh-1978 m=1 theta=0.5 h1=1 h2=2 a1=1 T=3"));

        Assert.True(
            new HistorySum(process, process.Rate, keepsTiny: true).Answer(Question.Exactly(1_000_000_000)).IsZero
        );
    }

    /// <summary>Each rate that a mixture evaluates allocates one general sum, so memory counts the rates.</summary>
    [Theory]
    [InlineData(2, 3, 7, 100)]
    [InlineData(500, 4, 6, 80)]
    [InlineData(500, 900, 300, 80)]
    [InlineData(0.5, 1e-6, 40, 80)]
    [InlineData(0.01, 3, 0, 250)]
    public void GammaMixture_OneCell_TakesAboutAHundredRates(double shape, double mean, int count, int most)
    {
        Process process = ProcessOf(Parse($"singh-1968 lambda={mean} h=0 alpha=1 T=1"));

        double rates =
            Allocated(() => new GammaMixture(process, shape).Answer(Question.Exactly(count)))
            / Allocated(() => new HistorySum(process, process.Rate, keepsTiny: true).Answer(Question.Exactly(count)));

        Assert.InRange(rates, 20, most * 1.5);
    }

    /// <summary>Counts go up to the window over the rest, or to about 64 for a Poisson variable of mean 20.</summary>
    [Theory]
    [InlineData("singh-yadava-1977 m=1 h=0.01 T=30", 3)]
    [InlineData("singh-1978 m=1 theta=0.5 h1=1.5 h2=3 a1=1 T=30", 20 * 10)]
    [InlineData("singh-1978 m=2/3 theta=0.5 h1=0 h2=0 a1=1 T=30", 64 * 64)]
    public void QuickForm_Cache_HoldsTheHistoriesInUseAndNotManyMore(string line, int histories)
    {
        Process process = ProcessOf(Parse(line));

        double slots =
            Allocated(() => new QuickForm(process, process.Rate, mostSlots: 1 << 16)) / Unsafe.SizeOf<PartialMoments>();

        Assert.InRange(slots, histories, 3 * histories);
    }

    /// <summary>Of a second call, since the first may fill static tables.</summary>
    private static double Allocated<T>(Func<T> work)
    {
        work();
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private sealed class Halving(int first, int affordable) : CellSource
    {
        public int Farthest { get; private set; }

        public override int FirstTotal => first;

        public override Mass Total(int total) => AtLeast(total + 1);

        public override Mass AtLeast(int total)
        {
            Farthest = Math.Max(Farthest, total);
            return Math.ScaleB(1, first - total);
        }

        public override bool IsAffordable(int lastTotal) => lastTotal <= affordable;
    }
}
