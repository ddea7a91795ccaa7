using BirthModels.Symbolic;

namespace BirthModels.Tests;

/// <summary>The laws as users run them, and proof that each can fail.</summary>
public class LawsTests
{
    private static readonly LawOptions Few = new() { Cases = 6 };

    public static TheoryData<string, string> EveryLaw =>
        [
            .. Catalogue
                .All.SelectMany(model => Laws.For(model).Select(law => (Model: model.Name, Law: law.Name)))
                .DistinctBy(pair => pair.Law),
        ];

    [Fact]
    public void Check_SinghsFormula_HoldsEveryLaw() =>
        Assert.All(Laws.CheckFunction(Catalogue.Singh1968, (values, at) => Singh(values, at[0], sign: -1), Few), law =>
            Assert.True(law.Holds, law.ToString())
        );

    [Fact]
    public void Check_SinghsFormulaWithAWrongSign_FailsAtShrunkValues()
    {
        ValueList<LawResult> laws = Laws.CheckFunction(
            Catalogue.Singh1968,
            (values, at) => Singh(values, at[0], sign: +1),
            Few
        );

        // The sign matters from the second birth on, for which T must exceed h.
        LawResult process = laws.Single(law => law.Name == "process");
        Assert.False(process.Holds);
        Assert.StartsWith("P(2) is", process.Detail, StringComparison.Ordinal);
        Assert.All(process.Counterexample!.Names, name =>
            Assert.Contains(process.Counterexample[name], new[] { 0.5, 1, 2 })
        );
        Assert.False(laws.Single(law => law.Name == "normalisation").Holds);
    }

    [Fact]
    public void Check_FormulaForLongWindowsOnly_HoldsWhereItIsMeant()
    {
        static double ZeroCell(ParameterValues v, ValueList<int> at) =>
            at[0] == 0
                ? Math.Exp(-v["m"] * (v["T"] - v["h"])) / (1 + (v["m"] * v["h"]))
                : Catalogue.SinghYadava1977.With(v).Probability(at);

        Assert.False(
            Laws.CheckFunction(Catalogue.SinghYadava1977, ZeroCell, Few with { Where = v => v["T"] < v["h"] })[0].Holds
        );
        Assert.True(
            Laws.CheckFunction(Catalogue.SinghYadava1977, ZeroCell, Few with { Where = v => v["T"] >= v["h"] })[0].Holds
        );
    }

    [Fact]
    public void Check_FunctionThatThrowsOrGivesNaN_Fails()
    {
        LawOptions options = Few with { Fixed = ParameterValues.Parse("p=0.37") };

        LawResult thrown = Laws.CheckFunction(
            Catalogue.MitraBanerjeeNoWastage,
            (_, _) => throw new OverflowException("too big"),
            options
        )[0];

        Assert.Equal("process fails at m=1 p=0.37: P(2) threw OverflowException: too big", thrown.ToString());
        Assert.DoesNotContain(
            Laws.CheckFunction(Catalogue.MitraBanerjeeNoWastage, (_, _) => double.NaN, options),
            law => law.Holds != false
        );
    }

    [Fact]
    public void Check_OptionsThatLeaveNothingToTry_AreRefused()
    {
        Assert.Throws<InputException>(() => Laws.Check(Catalogue.Singh1968, Few with { Where = _ => false }));
        Assert.Throws<InputException>(() => Laws.Check(Catalogue.Singh1968, Few with { Cases = 0 }));
        Assert.Throws<InputException>(() => Laws.Check(Catalogue.Singh1968, Few with { Tolerance = double.NaN }));
        Assert.Throws<InputException>(() =>
            Laws.Check(Catalogue.Singh1968, Few with { Fixed = ParameterValues.Parse("alpha=2") })
        );
    }

    [Theory]
    [MemberData(nameof(EveryLaw))]
    public void Run_FaultyProbabilities_BreakTheLaw(string modelName, string lawName)
    {
        Model model = Catalogue.Find(modelName);

        // The fault depends on the window and the groups, so that it differs between the cases that a law compares.
        Subject faulty = Subject.Product with
        {
            Cells = distribution =>
                at =>
                    distribution.Probability(at)
                    - (0.1 * distribution.Shares.Count * (2 + Math.Sin(distribution.Values.List("T").Sum()))),
            Moments = distribution => distribution.Moments() with { Variance = 0.123 },
        };

        Assert.False(new LawRunner(model, faulty, Few).Run(Laws.For(model).Single(law => law.Name == lawName)).Holds);
    }

    [Fact]
    public void ProvedReductions_FalseReduction_Fails()
    {
        LawResult law = new("name", "statement");

        Assert.False(
            ProvedReductions
                .SameTransforms(law, Catalogue.SrivastavaBhattacharya2011, "a2=0.999", Catalogue.Singh1978)
                .Holds
        );
        Assert.False(
            ProvedReductions
                .Prove(law, Catalogue.SinghYadava1977, "P(i) = exp(-m*T)*(m*T)^i/fact(i)", "h=T/2", ["i = 0..2"])
                .Holds
        );
    }

    /// <summary>Singh (1968). With the sign +1, it has the slip in equation 23 of our copy of Yadava and Rai.</summary>
    private static double Singh(ParameterValues values, int births, int sign)
    {
        (double rate, double rest, double fecund, double window) = (
            values["lambda"],
            values["h"],
            values["alpha"],
            values["T"]
        );
        double Sum(int last, double time) =>
            Enumerable
                .Range(0, last + 1)
                .Sum(k => Math.Pow(rate * time, k) / MathNet.Numerics.SpecialFunctions.Factorial(k));
        double atMost =
            window > births * rest
                ? Math.Exp(-rate * (window - (births * rest))) * Sum(births, window - (births * rest))
                : 1;
        double fewer =
            Math.Exp(-rate * (window + (sign * (births - 1) * rest))) * Sum(births - 1, window - ((births - 1) * rest));
        return (fecund * (atMost - fewer)) + (births == 0 ? 1 - fecund : 0);
    }
}
