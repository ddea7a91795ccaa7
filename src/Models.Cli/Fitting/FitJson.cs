using System.Text.Json;
using System.Text.Json.Nodes;
using static BirthModels.Cli.JsonOutput;

namespace BirthModels.Cli;

internal static class FitJson
{
    public static JsonObject Of(FitResult result) =>
        result is not Fit fit
            ? new() { ["estimates"] = null, ["noSolution"] = ((NoFit)result).Reason }
            : new()
            {
                ["model"] = fit.Model.Name,
                ["method"] = fit.Method == FitMethod.MaximumLikelihood ? "ml" : Word(fit.Method),
                ["women"] = Number(fit.Evidence?.Women),
                ["given"] = Values(fit.Model, FitTables.Given(fit)),
                ["intervals"] = fit.Intervals,
                ["estimates"] = ByName(fit.Estimates, ratio: null),
                ["coefficients"] = ByName(fit.Coefficients, "rateRatio"),
                ["fecundCoefficients"] = ByName(fit.FecundCoefficients, "oddsRatio"),
                ["parameters"] = RankingTables.Parameters(fit),
                ["logLikelihood"] = Number(fit.LogLikelihood),
                ["aic"] = Number(fit.Aic),
                ["bic"] = Number(fit.Bic),
                ["chiSquare"] = fit.Goodness is { } goodness ? Of(goodness.ChiSquare) : null,
                ["dissimilarity"] = Number(fit.Goodness?.Dissimilarity),
                ["cells"] = Array(fit.Goodness?.Cells ?? [], cell => new JsonObject
                {
                    ["at"] = Array(cell.At, band => band.Low),
                    ["upTo"] = Array(cell.At, band => band.High),
                    ["observed"] = Number(cell.Observed),
                    ["expected"] = Number(cell.Expected),
                }),
                ["steps"] = new JsonObject(
                    fit.Steps.Select(step => KeyValuePair.Create(step.Name, Number(step.Value)))
                ),
                ["moments"] = Array(fit.MomentChecks, check => new JsonObject
                {
                    ["name"] = check.Name,
                    ["observed"] = Number(check.Observed),
                    ["fitted"] = Number(check.Fitted),
                    ["matched"] = check.IsMatched,
                }),
                ["warnings"] = Array(fit.Caveats, caveat => new JsonObject
                {
                    ["kind"] = Word(caveat.Kind),
                    ["message"] = caveat.Message,
                }),
            };

    public static JsonObject Of(Ranking ranking) => new()
    {
        ["models"] = Array(ranking.Candidates.Index(), entry =>
            {
                JsonObject json = Of(entry.Item.Result);
                json.Insert(0, "rank", entry.Index + 1);
                json.Insert(1, "name", entry.Item.Name);
                json.Insert(2, "deltaAic", Number(RankingTables.Behind(ranking, entry.Item.Result as Fit)));
                return json;
            }),
        ["tests"] = Array(ranking.Tests, test => new JsonObject
        {
            ["smaller"] = test.Smaller,
            ["larger"] = test.Larger,
            ["statistic"] = Number(test.Statistic),
            ["df"] = test.Df,
            ["p"] = Number(test.P),
            ["basis"] = test.Basis,
        })
    };

    public static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static JsonObject Of(ChiSquare test) =>
        new()
        {
            ["value"] = Number(test.Value),
            ["df"] = test.Df,
            ["p"] = Number(test.P),
            ["designEffect"] = Number(test.DesignEffect),
            ["classes"] = Array(test.Classes, pool => new JsonObject
            {
                ["label"] = pool.Label,
                ["observed"] = Number(pool.Observed),
                ["expected"] = Number(pool.Expected),
            }),
        };

    private static JsonObject ByName(ValueList<Estimate> estimates, string? ratio) =>
        new(
            estimates.Select(estimate =>
            {
                JsonObject json = Figures(estimate);
                json["status"] = Word(estimate.Status);
                if (ratio is not null)
                {
                    json[ratio] = new JsonObject
                    {
                        ["value"] = Number(FitTables.Ratio(estimate.Value)),
                        ["low"] = Number(FitTables.Ratio(estimate.Low)),
                        ["high"] = Number(FitTables.Ratio(estimate.High)),
                    };
                }
                if (estimate.FromLikelihood is { } replaced)
                    json["fromLikelihood"] = Figures(replaced);
                return KeyValuePair.Create(estimate.Name, (JsonNode?)json);
            })
        );

    private static JsonObject Figures(Estimate estimate) =>
        new()
        {
            ["value"] = Number(estimate.Value),
            ["se"] = Number(estimate.StandardError),
            ["low"] = Number(estimate.Low),
            ["high"] = Number(estimate.High),
        };
}
