using static BirthModels.Tests.Distributions;

namespace BirthModels.Tests;

/// <summary>What a process makes of its outcomes, and which counts it finds room for.</summary>
public sealed class ProcessTests
{
    [Fact]
    public void Process_DegenerateOutcomes_AreMergedOrDropped()
    {
        ProcessModel model = new(
            "degenerate",
            Start.Marriage,
            3.0,
            [
                new(Rest: 0.0, Chance: 0.5),
                new(Rest: 0.25, Chance: 0.125, Count: "births"),
                new(Rest: 0.25, Chance: 0.25),
                new(Rest: 0.125, Chance: 0.0, Count: "births"),
                new(Rest: 0.25, Count: "births"),
            ]
        );

        Process process = ProcessOf(model.With("T=1.5"));

        Assert.Equal([0.5, 0.5], process.Chances);
        Assert.Equal([0, Process.NotCounted], process.Counts);
        Assert.Equal((1.5, 0.25, 0.5, 6), (process.Rate, process.MeanRest, process.CountedChance, process.LastTotal));
        Close.Relative(9.0 / 11, process.ExpectedTotal, 1e-15);
    }

    [Fact]
    public void HasRoomFor_OneCountWithTwoRests_GoesByTheShorter()
    {
        ProcessModel model = new(
            "mixed",
            Start.Marriage,
            1.0,
            [
                new(Rest: 2.0, Chance: 0.25, Count: "a"),
                new(Rest: 1.0, Chance: 0.25, Count: "a"),
                new(Rest: 1.0, Chance: 0.0, Count: "never"),
                new(Rest: 9.0, Count: "b"),
            ]
        );

        Process process = ProcessOf(model.With("T=3"));

        Assert.All(
            (int[][])
                [
                    [0, 0, 0],
                    [3, 0, 0],
                    [2, 0, 1],
                ],
            at => Assert.True(process.HasRoomFor(at))
        );
        Assert.All(
            (int[][])
                [
                    [4, 0, 0],
                    [3, 0, 1],
                    [0, 0, 2],
                    [0, 1, 0],
                ],
            at => Assert.False(process.HasRoomFor(at))
        );
    }

    [Fact]
    public void HasRoomFor_LongRestListedFirst_LetsItStickOut()
    {
        ProcessModel model = new(
            "long-first",
            Start.Marriage,
            1.0,
            [new(Rest: 9.0, Chance: 0.5, Count: "a"), new(Rest: 1.0, Count: "b")]
        );

        Assert.True(ProcessOf(model.With("T=3")).HasRoomFor([1, 2]));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Window_AnyUnit_IsScaledToNearOne(double window) =>
        Assert.InRange(ProcessOf(Parse($"singh-yadava-1977 m={1 / window} h=0 T={window}")).Window.High, 0.5, 2);

    [Theory]
    [InlineData("singh-yadava-1977 m=0 h=1 T=3")]
    [InlineData("singh-yadava-1977 m=1 h=0 T=0")]
    public void LastTotal_NoRateOrNoWindow_IsZero(string line)
    {
        Process process = ProcessOf(Parse(line));

        Assert.Equal((true, 0), (process.CountsNothing, process.LastTotal));
        Assert.True(double.IsFinite(process.Rate));
    }

    [Fact]
    public void LastTotal_MoreRestsThanATableHasCells_IsUnbounded()
    {
        ParameterValues values = ParameterValues.None.With("m", 1).With("h", 1);

        Assert.Equal([Limits.Cells, CellSource.Unbounded], [LastIn(Limits.Cells), LastIn(Limits.Cells + 1)]);

        int LastIn(double window) =>
            ProcessOf(Distribution.Unchecked(Catalogue.SinghYadava1977, values.With("T", window))).LastTotal;
    }

    [Fact]
    public void MostThatMatter_ShortUncountedRest_IsFarInThePoissonTailButNoFarther()
    {
        // The losses are nearly Poisson with mean 400, so their standard deviation is 20.
        Process process = ProcessOf(Parse("singh-singh-1980 lambda=8 theta=0.5 h1=0.0001 h2=1 alpha=1 T=100"));

        Assert.InRange(process.MostThatMatter(outcome: 0, process.Rate), 400 + (10 * 20), 400 + (20 * 20));
    }
}
