using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>The expected estimates are from an independent implementation in SciPy and mpmath.</summary>
public class PaperMethodTests
{
    public static TheoryData<string, string> References =>
        new()
        {
            { $"{Fits.SinghSingh} --method moments", "lambda=0.7281716 alpha=0.9645280" },
            { $"{Fits.SinghYadava} --method shortcut", "m=0.6470658 alpha=0.9595930" },
            { $"{Fits.SinghYadava} --method moments", "m=0.6469170 alpha=0.9596061" },
            { $"singh-1978 {Fits.Rural} {Fits.RuralValues} --method moments", "m=0.3798058 a1=0.6313437" },
            { "mitra-banerjee-no-wastage --mean 36.1 --variance 345.8", "p=0.0523494 m=16.99758" },
            {
                "mitra-banerjee-control --mean 40.2 --variance 422.5 --third-moment 6777.3",
                "p=0.0644092 delay=24.67426 v=196.9770"
            },
        };

    [Theory]
    [MemberData(nameof(References))]
    public void Fit_PapersOwnMethod_MeetsTheReference(string arguments, string expected)
    {
        JsonNode fit = Fits.Of(arguments);
        ParameterValues values = ParameterValues.Parse(expected);
        Assert.All(values.Names, name => Close.Relative(values[name], fit.Figure(name), 1e-6, name));
    }

    [Fact]
    public void Shortcut_Varanasi_GivesThePrintedStepsAndColumn()
    {
        JsonNode fit = Fits.Of($"{Fits.SinghYadava} --method shortcut");
        Close.Absolute(0.4645, (double)fit["steps"]!["piStar[1]"]!, 5e-5);
        Close.Absolute(1.401625, (double)fit["steps"]!["hBarPrime"]!, 0.75 * 5e-5);
        double trial = (double)fit["steps"]!["trialRate"]!;
        Close.Relative(7.0 * 401 / 966, 1.45 + ((1 - Math.Exp(-trial * 5.55)) / trial), 1e-12, "eq 14");
        Assert.Equal(
            [23.0, 59.3, 167.2, 132.1, 36.0, 6.4],
            fit.Column("expected").Select(women => Math.Round(women, 1))
        );
        Assert.Equal(3, (int)fit["chiSquare"]!["df"]!);
    }

    [Fact]
    public void Moments_2011Model_HasNoSolutionAndSaysWhy()
    {
        Births.Outcome outcome = Births
            .Run(
                $"fit srivastava-bhattacharya-2011 {Fits.Rural} {Fits.RuralValues} " + "--method moments --format json"
            )
            .HasStatus(3);
        Assert.Contains(
            "With the mean and zero cell met, the variance stays at least 0.023 short",
            outcome.Notes,
            StringComparison.Ordinal
        );
        Assert.Null(outcome.Json["estimates"]);
    }

    [Fact]
    public void Moments_FourOfAnInterval_GiveRealMonths()
    {
        // Eqs 15 to 22 at m = 15.5, k = 4.25, p = 0.06 and r = 0.02.
        double Term(int power) => (0.92 + (0.02 * Math.Pow(4.25, power))) / 0.06;
        (double a, double b, double c, double d) = (Term(1), Term(2), Term(3), Term(4));
        ObservedMoments moments = new(
            16.5 + a,
            (a * a) + b,
            (2 * a * a * a) + (3 * a * b) + c,
            (9 * Math.Pow(a, 4)) + (18 * a * a * b) + (6 * b * b) + (4 * a * c) + d
        );
        Fit fit = Assert.IsType<Fit>(Estimator.FitMoments(Catalogue.MitraBanerjee, moments));
        Assert.All(fit.Estimates.Zip([15.5, 4.25, 0.06, 0.02]), pair =>
            Close.Relative(pair.Second, pair.First.Value ?? 0, 1e-6, pair.First.Name)
        );
    }

    [Fact]
    public void Moments_HigherOnesGiven_AreCheckedAgainstEq32()
    {
        // A variance of 90 gives p = 0.1, whose third moment is (q + q²) / p³.
        JsonNode third = Fits.Of("mitra-banerjee-no-wastage --mean 30 --variance 90 --third-moment 1500")["moments"]![
            2
        ]!;
        Close.Relative(1710, (double)third["fitted"]!, 1e-12);
        Assert.Equal((1500, false), ((double)third["observed"]!, (bool)third["matched"]!));
    }

    [Theory]
    [InlineData("mitra-banerjee-no-wastage --mean 10 --variance 400", "m would be negative")]
    [InlineData("mitra-banerjee-control --mean 40 --variance 100 --third-moment 9000", "too skewed")]
    [InlineData("mitra-banerjee-control --mean 40 --variance 100 --third-moment -5", "never negative")]
    [InlineData("mitra-banerjee --mean 30 --variance 90 --third-moment 1710 --fourth-moment 72990", "no foetal loss")]
    [InlineData("mitra-banerjee --mean 40.2 --variance 422.5 --third-moment 6777.3 --fourth-moment 600000", "q 25")]
    [InlineData("singh-yadava-1977 h=2 T=7 --mean 4", "the mean stays at least 0.5 short")]
    [InlineData("singh-yadava-extended h=1 T=7 --mean 2 --zero-share 0.01 --method shortcut", "above 1")]
    [InlineData("singh-singh-1980 h1=0 h2=0 alpha=1 T=1 --mean 1 --zero-share 0.36787944117144233", "not identified")]
    public void Moments_NoAdmissibleSolution_IsStatus3WithTheReason(string arguments, string reason) =>
        Assert.Contains(reason, Births.Run($"fit {arguments}").HasStatus(3).Notes, StringComparison.Ordinal);

    [Fact]
    public void Pearson_PrintedVaranasiColumns_GiveThePrintedStatistic()
    {
        ChiSquare test = ChiSquare.Pearson(
            [(23, 23.0), (57, 59.3), (161, 167.2), (148, 132.1), (32, 36.0), (3, 6.4)],
            estimated: 2
        );
        Close.Absolute(4.48356, test.Value, 1e-4);
        Assert.Equal(3, test.Df);
        Close.Relative(Math.Exp(-200), new ChiSquare(400, 2).P ?? 0, 1e-12, "the tail on 2 df");
    }
}
