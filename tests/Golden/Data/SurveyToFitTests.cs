using System.Text.Json.Nodes;

namespace BirthModels.Tests;

/// <summary>The pipe from a survey to a fit. The true values are those in examples/make-simulated.py.</summary>
public class SurveyToFitTests
{
    [Fact]
    public void Pipe_SimulatedSurvey_RecoversItsCoefficients()
    {
        JsonNode fit = Pipe(
            Repository.PathOf("examples/simulated-survey.csv"),
            "--since-marriage --gestation 9 --keep v025,v133",
            "singh-1968 - h=1.5 --covariates v025,v133 --reference v025=urban --weight weight --cluster cluster "
                + "--strata stratum"
        );
        Covers(0.5, fit["estimates"]!["lambda"]!, largestError: 0.04);
        Covers(0.95, fit["estimates"]!["alpha"]!, largestError: 0.015);
        Covers(0.3, fit["coefficients"]!["v025=rural"]!, largestError: 0.07);
        Covers(-0.04, fit["coefficients"]!["v133"]!, largestError: 0.01);
    }

    [Fact]
    public void Fit_SimulatedIntervals_RecoversItsParameters()
    {
        string path = Repository.PathOf("examples/simulated-intervals.csv");
        JsonNode estimates = Births.Run(["fit", "mitra-banerjee-no-wastage", path, "--format", "json"]).Json[
            "estimates"
        ]!;
        Assert.Equal(12, (double)estimates["m"]!["value"]!);
        Covers(0.06, estimates["p"]!, largestError: 0.005);
    }

    [Fact]
    public void Pipe_DhsModelData_GivesTheReferenceFit()
    {
        JsonNode fit = Pipe(
            OutsideData.PathOf("dhs-model-women.dta"),
            "--age 25-29 --window 84",
            "singh-yadava-extended - h=1 T=7"
        );
        Close.Absolute(0.353044, (double)fit["estimates"]!["m"]!["value"]!, 1e-6);
        Close.Absolute(-1077.728436, (double)fit["logLikelihood"]!, 1e-6);
    }

    private static JsonNode Pipe(string path, string tabulate, string fit) =>
        Births
            .Run($"fit {fit} --format json", Births.Run(["tabulate", path, .. tabulate.Split(' ')]).HasStatus(0).Output)
            .Json;

    /// <summary>Within two standard errors, which are small enough for that to mean something.</summary>
    private static void Covers(double truth, JsonNode estimate, double largestError)
    {
        double error = (double)estimate["se"]!;
        Assert.InRange(error, 0, largestError);
        Close.Absolute(truth, (double)estimate["value"]!, 2 * error);
    }
}
