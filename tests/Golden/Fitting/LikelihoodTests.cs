using System.Text.Json.Nodes;

namespace BirthModels.Tests;

public class LikelihoodTests
{
    private static readonly string Dhs = Fits.Table(63, 214, 341, 167, 15, 1);

    /// <summary>From an independent implementation in SciPy.</summary>
    public static TheoryData<string, string, string, double> References =>
        new()
        {
            { Fits.SinghSingh, "lambda=0.733246 alpha=0.964119", "lambda=0.02990 alpha=0.01103", -597.347495 },
            {
                $"singh-1978 {Fits.Rural} {Fits.RuralValues}",
                "m=0.378116 a1=0.632105",
                "m=0.02710 a1=0.03044",
                -653.769365
            },
            {
                $"srivastava-bhattacharya-2011 {Fits.Rural} {Fits.RuralValues}",
                "m=0.95993 a1=0.72367 a2=0.06324",
                "m=0.270 a1=0.0362 a2=0.0994",
                -650.119742
            },
            { $"beta-geometric {Fits.Example("cycles-smokers.csv")}", "a=3.01896 b=7.94216", "", -218.771856 },
            { "singh-yadava-extended - h=1 T=7", "m=0.353044 alpha=1", "", -1077.728436 },
        };

    [Theory]
    [MemberData(nameof(References))]
    public void Fit_PublishedData_MeetsTheReference(
        string arguments,
        string estimates,
        string errors,
        double logLikelihood
    )
    {
        JsonNode fit = Fits.Of(arguments, Dhs);
        (ParameterValues values, ParameterValues se) = (
            ParameterValues.Parse(estimates),
            ParameterValues.Parse(errors)
        );
        Assert.All(values.Names, name => Close.Absolute(values[name], fit.Figure(name), 1e-5, name));
        Assert.All(se.Names, name => Close.Relative(se[name], fit.Figure(name, "se"), 0.01, name));
        Close.Absolute(logLikelihood, (double)fit["logLikelihood"]!, 1e-6);
        Close.Absolute((2 * values.Names.Count()) - (2 * logLikelihood), (double)fit["aic"]!, 2e-6);
        Close.Absolute(
            (values.Names.Count() * Math.Log(fit.Column("observed").Sum())) - (2 * logLikelihood),
            (double)fit["bic"]!,
            2e-6
        );
        Close.Relative(fit.Column("observed").Sum(), fit.Column("expected").Sum(), 1e-10, "the total");
    }

    [Fact]
    public void Fit_SinghSingh_MeetsTheReferenceProfileIntervalWithNoWarning()
    {
        JsonNode fit = Fits.Of(Fits.SinghSingh);
        Close.Absolute(0.67645, fit.Figure("lambda", "low"), 1e-5);
        Close.Absolute(0.79376, fit.Figure("lambda", "high"), 1e-5);
        Assert.Empty(fit.Warnings());
    }

    [Fact]
    public void Fit_ShareOnItsBound_IsNamedAndHasNoError()
    {
        JsonNode fit = Fits.Of("singh-yadava-extended - h=1 T=7", Dhs);
        Assert.Equal(["onBound"], fit.Warnings());
        Assert.Equal((1, 1), (fit.Figure("alpha"), fit.Figure("alpha", "high")));
        Assert.Null(fit.Estimate("alpha")["se"]);
    }

    [Fact]
    public void Fit_2011Model_NamesTheRidge() =>
        Assert.Equal(
            ["flatRidge"],
            Fits.Of($"srivastava-bhattacharya-2011 {Fits.Rural} {Fits.RuralValues}").Warnings()
        );

    [Theory]
    [InlineData("singh-singh-1980 - h1=0 h2=0 alpha=1 T=7", new[] { 20.0, 30, 25, 10 }, "lambda theta")]
    [InlineData("singh-1968 - h=1 T=7", new[] { 50.0 }, "lambda alpha")]
    [InlineData("singh-singh-1980 - theta=1 h2=1 alpha=1 T=7", new[] { 20.0, 30, 25, 10 }, "h1")]
    [InlineData("singh-yadava-extended - h=1,1 alpha=1 T=7", new[] { 20.0, 30, 25, 10 }, "pi[1] pi[2]")]
    [InlineData("singh-1968 - h=0 alpha=1 T=free", new[] { 20.0, 30, 25, 10 }, "lambda T")]
    public void Fit_LevelLikelihood_NamesWhatIsNotIdentified(string arguments, double[] women, string names)
    {
        JsonNode fit = Fits.Of(arguments, Fits.Table(women));
        Assert.Equal(["notIdentified"], fit.Warnings());
        Assert.Equal(
            names.Split(' '),
            fit["estimates"]!.AsObject().Where(entry => entry.Value!["value"] is null).Select(entry => entry.Key)
        );
    }

    [Fact]
    public void Fit_NoBirths_PutsTheRateAtZeroWithTheExactLimit()
    {
        JsonNode fit = Fits.Of("singh-1968 - h=1 alpha=1 T=7", Fits.Table(50));
        Assert.Equal(0, fit.Figure("lambda"));
        Close.Relative(3.841458820694124 / 2 / (50 * 7), fit.Figure("lambda", "high"), 1e-6);
    }

    [Theory]
    [InlineData("singh-1968 - h=1 alpha=1 T=7", "births,women\n7,50", "lambda")]
    [InlineData("beta-geometric -", "cycles,women\n1,50\n2,50\n3,20", "a b")]
    [InlineData("singh-1968 - h=0 alpha=1 T=7 shape=free", "births,women\n1,50\n2,50", "shape")]
    public void Fit_LikelihoodRisingForEver_GivesOnlyALowerLimit(string arguments, string data, string names)
    {
        JsonNode fit = Fits.Of(arguments, data);
        Assert.All(names.Split(' '), name =>
            Assert.True(
                fit.Estimate(name) is var estimate
                    && (string)estimate["status"]! == "onBound"
                    && estimate["value"] is null
                    && estimate["high"] is null
                    && (double)estimate["low"]! > 0,
                name
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    [InlineData(1e13)]
    public void Fit_PoissonAtAnySize_HasTheTextbookError(double times)
    {
        JsonNode fit = Fits.Of(
            "singh-1968 - h=0 alpha=1 T=2",
            Fits.Table(20 * times, 30 * times, 25 * times, 10 * times)
        );
        double rate = 110.0 / 170,
            error = Math.Sqrt(rate / (170 * times));
        Close.Relative(rate, fit.Figure("lambda"), 1e-8);
        Close.Relative(error, fit.Figure("lambda", "se"), 1e-5);
        Close.Relative(2 * 1.959964 * error, fit.Figure("lambda", "high") - fit.Figure("lambda", "low"), 2e-3);
    }

    [Fact]
    public void Fit_OneSterileWomanInAMillion_IsStillInsideTheRange()
    {
        // At this rate a fecund woman is all but sure to conceive, so the share is binomial.
        JsonNode fit = Fits.Of("singh-1968 - lambda=9 h=8 T=7", Fits.Table(1, 999_999));
        Close.Absolute(1 - 1e-6, fit.Figure("alpha"), 1e-9);
        Close.Relative(1e-6, fit.Figure("alpha", "se"), 0.01);
    }

    [Fact]
    public void Fit_OpenClassOfTwoCounts_SumsItsCells()
    {
        // With no rests the two counts are independent Poisson variables, each of mean 1.
        Sample sample = new(["survived", "died"], [new([Band.AtLeast(2), 1], 3), new([0, new(0, 1)], 5)]);
        Fit fit = Assert.IsType<Fit>(Estimator.Fit(Catalogue.Singh1978, sample, "m=2 theta=0.5 h1=0 h2=0 a1=1 T=1"));
        Close.Relative(
            (3 * Math.Log((1 - (2 / Math.E)) / Math.E)) + (5 * Math.Log(2 / Math.E / Math.E)),
            fit.LogLikelihood ?? 0,
            1e-10
        );
        Close.Relative(8, fit.Goodness!.Cells.Sum(cell => cell.Expected), 1e-10);
    }

    [Fact]
    public void Bootstrap_SinghSingh_AgreesWithTheInformationAndFollowsItsSeed()
    {
        JsonNode fit = Fits.Of($"{Fits.SinghSingh} --bootstrap 400 --seed 3");
        // The standard deviation of 400 resamples is itself uncertain by 3.5%.
        Close.Relative(0.0299, fit.Figure("lambda", "se"), 0.15);
        Close.Absolute(0.67645, fit.Figure("lambda", "low"), 0.015);
        Close.Absolute(0.79376, fit.Figure("lambda", "high"), 0.015);
        Assert.NotEqual(
            Fits.Of($"{Fits.SinghSingh} --bootstrap 5 --seed 3").Figure("lambda", "se"),
            Fits.Of($"{Fits.SinghSingh} --bootstrap 5 --seed 4").Figure("lambda", "se")
        );
    }

    [Fact]
    public void Resampler_SharedSeries_GiveTheModelsOwnLikelihood()
    {
        Evidence evidence = Evidence.Of(Catalogue.SinghSingh1980, Sample.OfBirths(22, 58, 174, 142, 32, 3));
        Likelihood exact = Likelihood.Of(
            Specification.Parse(Catalogue.SinghSingh1980, ["theta=0.9", "h1=0.5", "h2=1.5", "T=7"]),
            evidence,
            new()
        );
        Likelihood shared = exact.Resampler()(evidence.Weights);
        SearchSpace space = exact.SpaceOf(exact.Continuous);
        foreach (double[] point in space.Starts(20).Select(at => space.PointAt(at, exact.Specification.Blank())))
            Close.Relative(exact.Value(point), shared.Value(point), 1e-11);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(1e9)]
    public void Resample_AnySize_IsMultinomial(double women)
    {
        SurveyDesign design = new(
            Evidence.Of(Catalogue.Singh1968, Sample.OfBirths(0.2 * women, 0.5 * women, 0.3 * women))
        );
        double[][] draws =
        [
            .. Enumerable.Range(0, 4000).Select(stream => design.Resample(new RandomSource(1, stream))),
        ];
        Assert.All(draws, draw => Close.Relative(women, draw.Sum(), 1e-12));
        // Each bound is four standard errors.
        Close.Absolute(0.5 * women, draws.Average(draw => draw[1]), 4 * Math.Sqrt(0.25 * women / 4000));
        Close.Relative(
            0.25 * women,
            draws.Average(draw => Math.Pow(draw[1] - (0.5 * women), 2)),
            4 * Math.Sqrt(2.0 / 4000)
        );
    }

    [Fact]
    public void Climb_SlopeWithoutEnd_DoesNotClaimToHaveConverged() =>
        Assert.False(
            Climb
                .From(new([new Axis(0, Scale.Linear, 0, 1e6)], at => at[0], (_, _) => new([1], new double[1, 1])), [0])
                .HasConverged
        );
}
