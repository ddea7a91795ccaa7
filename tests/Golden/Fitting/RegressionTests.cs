using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>The expected figures are printed by poisson.R, from R's glm and optim and the survey package.</summary>
public class RegressionTests
{
    private static readonly string Data = $"\"{Repository.PathOf("tests/Golden/Fitting/poisson.csv")}\"";

    private static readonly string Poisson =
        $"singh-1968 {Data} h=0 alpha=1 --window-column years --covariates age,region";

    private static readonly string[] Names = ["age", "region=north", "region=south"];

    [Fact]
    public void Fit_NoRestAndNoSterility_IsPoissonRegression()
    {
        JsonNode fit = Fits.Of(Poisson);
        Meets(
            fit,
            -0.20085735181,
            0.174831777470,
            [-0.02618587123, 0.51400280954, -0.03024493415],
            [0.005275170763, 0.102151628900, 0.117730531292]
        );
        Close.Absolute(-424.1564932, (double)fit["logLikelihood"]!, 1e-6);
        Close.Absolute(856.3129865, (double)fit["aic"]!, 1e-6);
        Close.Relative(
            Math.Exp(0.51400280954 + (1.959964 * 0.1021516289)),
            (double)fit.Estimate("region=north")["rateRatio"]!["high"]!,
            1e-6
        );
    }

    [Theory]
    [InlineData(
        "--cluster cluster --strata stratum",
        0.193943258028,
        new[] { 0.005467822326, 0.127265935354, 0.178479371257 },
        0.3286786098
    )]
    [InlineData("", 0.199296199540, new[] { 0.006013442075, 0.124475051438, 0.137756513798 }, 0.3489423902)]
    public void Fit_SurveyWeights_HaveSvyglmsSandwich(string design, double interceptError, double[] errors, double low)
    {
        JsonNode fit = Fits.Of($"{Poisson} --weight weight {design}");
        Meets(fit, -0.29376546034, interceptError, [-0.02390678209, 0.59415069904, -0.07344632751], errors);
        Close.Absolute(low, fit.Figure("region=north", "low"), 1e-6);
        Assert.Null(fit["bic"]);
    }

    [Fact]
    public void Fit_WeightsWithoutCovariates_HaveSvymeansErrorAndAWiderProfile()
    {
        string arguments = $"singh-1968 {Data} h=0 alpha=1 T=1 --weight weight --cluster cluster --strata stratum";
        JsonNode fit = Fits.Of(arguments);
        Close.Absolute(2.1907654, fit.Figure("lambda"), 1e-7);
        Close.Absolute(0.17293, fit.Figure("lambda", "se"), 1e-5);
        // Student's t on 20 df, and a profile that is nearly a parabola.
        Close.Relative(2 * 2.085963 * 0.17293, fit.Figure("lambda", "high") - fit.Figure("lambda", "low"), 0.005);
        Close.Relative(
            0.17293,
            Fits.Of($"{arguments} --bootstrap 500").Figure("lambda", "se"),
            0.13,
            "the bootstrap of clusters"
        );
    }

    [Fact]
    public void Fit_FecundCovariates_IsZeroInflatedPoissonRegression()
    {
        JsonNode fit = Fits.Of(
            $"singh-1968 {Data} h=0 --window-column years --covariates age,region --fecund-covariates age"
        );
        Close.Absolute(-421.5306673, (double)fit["logLikelihood"]!, 1e-6);
        Close.Absolute(0.50632909557, fit.Figure("region=north"), 1e-5);
        Close.Relative(0.00583810586, fit.Figure("age", "se"), 1e-3);
        Close.Absolute(-0.08930116038, (double)fit["fecundCoefficients"]!["age"]!["value"]!, 1e-5);
        Close.Relative(0.06408580799, (double)fit["fecundCoefficients"]!["age"]!["se"]!, 1e-3);
        Close.Absolute(1 / (1 + Math.Exp(-2.97101519466 - (30 * 0.08930116038))), fit.Figure("alpha"), 1e-5);
    }

    [Fact]
    public void Fit_OneWindowInAColumn_EqualsTheTable()
    {
        string rows =
            "births,years,women\n"
            + string.Concat(((int[])[22, 58, 174, 142, 32, 3]).Select((women, births) => $"{births},7,{women}\n"));
        JsonNode own = Fits.Of("singh-1968 - --window-column years", rows);
        JsonNode shared = Fits.Of($"singh-1968 {Fits.Varanasi} T=7");
        foreach (string name in (string[])["lambda", "h", "alpha"])
        {
            Assert.All((string[])["value", "se", "low", "high"], key =>
                Close.Relative(shared.Figure(name, key), own.Figure(name, key), 1e-4, $"{name} {key}")
            );
        }
    }

    [Fact]
    public void Fit_IntervalsByGroup_GivesTheRatioOfHazards()
    {
        JsonNode fit = Fits.Of(
            "mitra-banerjee-no-wastage - m=10 --covariates group",
            "months,group,women\n12,a,20\n18,a,20\n15,b,20\n25,b,20\n"
        );
        Close.Relative(0.2, fit.Figure("p"), 1e-6);
        Close.Relative(Math.Log(0.9) / Math.Log(0.8), (double)fit.Estimate("group=b")["rateRatio"]!["value"]!, 1e-6);
    }

    [Theory]
    [InlineData("a", "group=b group=c")]
    [InlineData("c", "group=c")]
    public void Fit_CategoryWithNoBirths_NamesTheSeparation(string barren, string lost)
    {
        string rows =
            "births,group,women\n"
            + string.Concat(
                ((string[])["a", "b", "c"]).Select(group => $"0,{group},20\n{(group == barren ? 0 : 2)},{group},20\n")
            );
        JsonNode fit = Fits.Of("singh-1968 - h=0 alpha=1 T=1 --covariates group", rows);
        Assert.Contains("separation", fit.Warnings());
        Assert.Equal(
            lost.Split(' '),
            fit["coefficients"]!.AsObject().Where(entry => entry.Value!["value"] is null).Select(entry => entry.Key)
        );
    }

    [Theory]
    [InlineData("--covariates x,y,sum", "'sum' is collinear with 'x' and 'y'")]
    [InlineData("--covariates x,same", "'same' is the same for every woman")]
    [InlineData("alpha=1 --fecund-covariates x", "alpha=1 leaves covariates nothing to change")]
    [InlineData("--covariates x --method moments", "Use maximum likelihood")]
    [InlineData("--window-column x", "both as a value and as a column")]
    public void Fit_UnusableCovariates_AreNamed(string arguments, string phrase) =>
        Births
            .Run(
                $"fit singh-1968 - h=0 T=1 {arguments}",
                "births,x,y,sum,same\n0,1,5,6,2\n1,2,3,5,2\n2,4,4,8,2\n1,3,9,12,2\n3,7,1,8,2\n"
            )
            .IsRefused(phrase);

    [Fact]
    public void RateCurve_Series_MatchesTheModelAndItsDerivatives()
    {
        // For three births under Poisson's law, ln P = 3x − e^x − ln 6 at the log-rate x.
        RateCurve curve = new(
            shift => new(Catalogue.Singh1968.With($"lambda={Numbers.Exact(Math.Exp(shift))} h=0 alpha=1 T=1"), null),
            [
                [3],
            ],
            needsSlopes: true
        );
        for (double shift = -2; shift < 3; shift += 0.013)
        {
            Jet jet = curve.At(0, shift);
            Close.Absolute((3 * shift) - Math.Exp(shift) - Math.Log(6), jet.Value, 1e-12);
            Close.Absolute(3 - Math.Exp(shift), jet.First, 1e-7);
            Close.Absolute(-Math.Exp(shift), jet.Second, 1e-5);
        }
    }

    private static void Meets(JsonNode fit, double intercept, double interceptError, double[] values, double[] errors)
    {
        Close.Absolute(intercept, Math.Log(fit.Figure("lambda")), 1e-7);
        Close.Relative(interceptError, fit.Figure("lambda", "se") / fit.Figure("lambda"), 1e-5);
        foreach ((string name, double value, double error) in Names.Zip(values, errors))
        {
            Close.Absolute(value, fit.Figure(name), 1e-7, name);
            Close.Relative(error, fit.Figure(name, "se"), 1e-5, name);
        }
    }
}
