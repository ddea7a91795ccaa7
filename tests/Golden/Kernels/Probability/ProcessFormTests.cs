using static BirthModels.Tests.Distributions;

namespace BirthModels.Tests;

/// <summary>
/// A cell has three forms, and a quick one that goes wrong would hide behind the slower one that takes over. So each is
/// tried alone: against the others, and for whether it is used where it should be.
/// </summary>
public sealed class ProcessFormTests
{
    private static readonly Outcome[] ThreeOutcomes =
    [
        new(Rest: 0.5, Chance: 0.2),
        new(Rest: 0.8, Chance: 0.3, Count: "died"),
        new(Rest: 1.3, Count: "survived"),
    ];

    public static TheoryData<Start, double> Starts =>
        new()
        {
            { Start.Marriage, 1 },
            { Start.Marriage, 0.25 },
            { Start.Equilibrium, 1 },
            { Start.Equilibrium, 0.25 },
        };

    [Theory]
    [MemberData(nameof(Starts))]
    public void QuickForm_EachHistory_IsWithinItsBoundOfThePositiveForm(Start start, double staysFecund)
    {
        Process process = ThreeOutcomeProcess(start, staysFecund);
        foreach (double rate in (double[])[0.7, 9])
        {
            (QuickForm quick, PositiveForm positive) = (new(process, rate, mostSlots: 4), new(process, rate));
            foreach (
                int[] numbers in (int[][])
                    [
                        [1, 0, 0],
                        [0, 1, 1],
                        [2, 0, 1],
                    ]
            )
            {
                History history = HistoryOf(process, numbers);
                Bounds(quick.Exactly(history), positive.Exactly(history).Value);
                Bounds(quick.Followed(history), positive.Followed(history).Value);
            }
        }

        static void Bounds(Bounded quick, double positive)
        {
            Close.Absolute(positive, quick.Value, quick.Error + (2e-15 * positive));
            Assert.InRange(quick.Error, Bounded.Rounding * positive, 1e-11 * positive);
        }
    }

    [Fact]
    public void QuickForm_FarAboveTheOrder_LosesNothingToThePolynomials()
    {
        Process process = ProcessOf(Parse("singh-1968 lambda=28 h=0.1 alpha=1 T=1.9"));

        // P(X ≥ 1) at the mean 28 × 1.9, less P(X ≥ 2) at the mean 28 × 1.8.
        Bounded found = new QuickForm(process, process.Rate, mostSlots: 4).Exactly(HistoryOf(process, [1]));

        Close.Relative((51.4 * Math.Exp(-50.4)) - Math.Exp(-53.2), found.Value, 1e-13);
    }

    [Fact]
    public void QuickForm_FarBelowTheOrder_LosesNothingEither()
    {
        Process process = ProcessOf(Parse("singh-1968 lambda=0.001 h=0.9999 alpha=1 T=2"));

        // Three conceptions need an exposure of 0.0002, and P(X ≥ 3) = x³/6 (1 − 3x/4 + …).
        Bounded found = new QuickForm(process, process.Rate, mostSlots: 4).Followed(HistoryOf(process, [2]));
        Bounded second = new QuickForm(process, process.Rate, mostSlots: 4).Exactly(HistoryOf(process, [2]));

        Close.Relative(8e-21 / 6 * (1 - 1.5e-7), found.Value, 1e-13);
        Assert.InRange(second.Error, 0, 1e-14 * second.Value);
    }

    [Fact]
    public void HistorySum_CountThatNoOutcomeAddsTo_IsImpossible()
    {
        Process process = ProcessOf(Parse("srivastava-bhattacharya-2011 m=1 theta=0 h1=1 h2=2 a1=1 a2=1 T=3"));

        Assert.True(SumOf(process).Answer(Question.Exactly([1, 1], 2)).IsZero);
    }

    /// <summary>Near the mode of a large count the closed form is a difference of nearly equal terms.</summary>
    [Fact]
    public void HistorySum_GrowingCount_ChangesFormWhereTheBoundPassesTheTolerance()
    {
        HashSet<bool> isQuick = [];
        for (int count = 150; count < 1500; count += count / 2)
        {
            Process process = ProcessOf(Parse($"singh-yadava-1977 m={count} h=0 T=1"));
            History history = HistoryOf(process, [count]);
            Bounded quick = new QuickForm(process, process.Rate, mostSlots: 4).Exactly(history);
            Mass positive = new PositiveForm(process, process.Rate).Exactly(history);
            bool isWithin = quick.Error <= 5e-11 * quick.Value;
            isQuick.Add(isWithin);

            Assert.Equal(isWithin ? quick.Value : positive.Value, SumOf(process).Answer(Question.Exactly(count)).Value);
        }
        Assert.Equal(2, isQuick.Count);
    }

    [Fact]
    public void HistorySum_CellBelowEveryDouble_IsWorkedOutOnlyIfItMatters()
    {
        Process process = ProcessOf(Parse("singh-1968 lambda=1e-200 h=0 alpha=1 T=1"));

        Close.Relative(-(400 * Math.Log(10)) - Math.Log(2), SumOf(process).Answer(Question.Exactly(2)).Log, 1e-14);
        Assert.True(new HistorySum(process, process.Rate, keepsTiny: false).Answer(Question.Exactly(2)).IsZero);
    }

    /// <summary>A wide gamma mixture reaches such rates.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(double.Epsilon)]
    public void HistorySum_VanishingRate_GivesNoConception(double rate)
    {
        HistorySum sum = new(ThreeOutcomeProcess(Start.Equilibrium, staysFecund: 0.25), rate, keepsTiny: true);

        Close.Relative(1, sum.Answer(Question.Exactly(0)).Value, 1e-15);
        Assert.Equal(0, sum.Answer(Question.Exactly(2)).Value);
    }

    [Fact]
    public void HistorySum_BoundIsMet_TakesTheQuickForm()
    {
        Process process = ProcessOf(Parse("srivastava-singh-1989 m=0.7 h=0.25 a1=1 a2=0.5 T=7"));
        QuickForm quick = new(process, process.Rate, mostSlots: 4);
        foreach (int total in (int[])[1, 4, 9])
        {
            History history = HistoryOf(process, [total]);
            Assert.Equal(quick.Exactly(history).Value, SumOf(process).Answer(Question.Exactly(total)).Value);
            Assert.Equal(quick.Followed(history).Value, SumOf(process).Answer(Question.AtLeast(total + 1)).Value);
        }
    }

    [Theory]
    [MemberData(nameof(Starts))]
    public void Sweep_TwoCounts_AgreesWithTheGeneralSum(Start start, double staysFecund)
    {
        Process process = ThreeOutcomeProcess(start, staysFecund);
        (Sweep sweep, HistorySum general) = (SweepOf(process, counts: 2)!, SumOf(process));

        AgreesWithoutAllocating(sweep, general, Question.Exactly([0, 0], 0));
        AgreesWithoutAllocating(sweep, general, Question.Exactly([1, 0], 1));
        AgreesWithoutAllocating(sweep, general, Question.Exactly([0, 2], 2));
        AgreesWithoutAllocating(sweep, general, Question.Exactly([2, 1], 3));
        AgreesWithoutAllocating(sweep, general, Question.Exactly([0, 3], 3));

        // Totals are left to a general sum, which is made once.
        Assert.Equal(general.Answer(Question.Exactly(2)), sweep.Answer(Question.Exactly(2)));
        AgreesWithoutAllocating(sweep, general, Question.AtLeast(2));
    }

    [Theory]
    [InlineData("singh-1968 lambda=0.65 h=1.25 alpha=1 T=3")]
    [InlineData("singh-singh-1980 lambda=0.7 theta=0.8 h1=0.75 h2=1.25 alpha=1 T=3")]
    public void Sweep_OneCount_AgreesWithTheGeneralSum(string line)
    {
        Process process = ProcessOf(Parse(line));
        (Sweep sweep, HistorySum general) = (SweepOf(process, counts: 1)!, SumOf(process));
        for (int total = 0; total < 3; total++)
        {
            AgreesWithoutAllocating(sweep, general, Question.Exactly(total));
            AgreesWithoutAllocating(sweep, general, Question.AtLeast(total + 1));
        }
        Assert.True(sweep.Answer(Question.Exactly(4)).IsZero);
    }

    [Fact]
    public void Sweep_ThreeCounts_KeepsTheirCellsApart()
    {
        ProcessModel model = new(
            "three",
            Start.Marriage,
            1.5,
            [
                new(Rest: 0.5, Chance: 0.2, Count: "a"),
                new(Rest: 0.6, Chance: 0.3, Count: "b"),
                new(Rest: 0.7, Count: "c"),
            ]
        );
        Process process = ProcessOf(model.With("T=1.4"));

        AgreesWithoutAllocating(SweepOf(process, counts: 3)!, SumOf(process), Question.Exactly([1, 0, 1], 2));
    }

    [Theory]
    [InlineData("singh-1968 lambda=1e-9 h=1 alpha=1", 1, 1022)]
    [InlineData("singh-1978 m=1e-9 theta=0.5 h1=1 h2=1 a1=1", 2, 30)]
    [InlineData("singh-1978 m=1e-9 theta=0.5 h1=1 h2=40 a1=1", 2, 31)]
    public void Sweep_Over1024HistoriesOrCells_IsNotMade(string line, int counts, int longestWindow)
    {
        Assert.NotNull(SweepOf(ProcessOf(Parse($"{line} T={longestWindow}")), counts));
        Assert.Null(SweepOf(ProcessOf(Parse($"{line} T={longestWindow + 1}")), counts));
    }

    [Fact]
    public void CellSource_MostCellsWantedOrFew_SweepsOrSums()
    {
        Distribution distribution = Parse("singh-yadava-1977 m=0.65 h=1.25 T=7");
        Process process = ProcessOf(distribution);
        foreach (bool wantsMost in (bool[])[true, false])
        {
            GroupCells expected = wantsMost ? SweepOf(process, counts: 1)! : SumOf(process);
            CellSource source = CellSource.Of(distribution, keepsTiny: true, wantsMost);
            for (int total = 0; total <= process.LastTotal; total++)
                Assert.Equal(expected.Answer(Question.Exactly(total)), source.Total(total));
        }
    }

    /// <summary>The first fall back on the general sum allocates it.</summary>
    private static void AgreesWithoutAllocating(Sweep sweep, HistorySum general, Question question)
    {
        double expected = general.Answer(question).Value;
        long before = GC.GetAllocatedBytesForCurrentThread();

        double found = sweep.Answer(question).Value;

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Close.Relative(expected, found, 1e-11);
    }

    private static Process ThreeOutcomeProcess(Start start, double staysFecund) =>
        ProcessOf(new ProcessModel("three", start, 1.1, [.. ThreeOutcomes], staysFecund: staysFecund).With("T=2.2"));

    private static HistorySum SumOf(Process process) => new(process, process.Rate, keepsTiny: true);

    private static Sweep? SweepOf(Process process, int counts) =>
        Sweep.TryCreate(process, keepsTiny: true, counts, process.LastTotal);

    private static History HistoryOf(Process process, int[] numbers) =>
        new(
            numbers,
            numbers.Sum(),
            process.Rests.Zip(numbers).Aggregate(process.Window, (slack, each) => slack - each.First.Times(each.Second))
        );
}
