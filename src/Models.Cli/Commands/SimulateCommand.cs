using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = Usage.ModelArgument();
        Argument<string[]> values = Usage.ValuesArgument("A value for every parameter, as in lambda=0.65 h=5/4");
        Option<long> women = new("--women")
        {
            Description = "How many women",
            DefaultValueFactory = _ => 1000,
            CustomParser = WholeNumber,
            HelpName = "N",
        };
        Option<long> seed = Usage.SeedOption();
        Command command = new("simulate", "Simulated women, as a table that fit reads") { model, values, women, seed };
        command.SetAction(parsed =>
        {
            Distribution distribution = ModelFile
                .Resolve(parsed.GetRequiredValue(model))
                .With(ParameterValues.Parse(parsed.GetValue(values) ?? []));
            ValueList<Frequency> cells = distribution.Simulate(parsed.GetValue(women), parsed.GetValue(seed));
            Rows rows = new(
                [.. distribution.Model.Counts, "women"],
                cells.Select(cell => cell.OrMore ? [$"{cell.At}+", cell.Women] : (object[])[.. cell.At, cell.Women])
            );
            return new Report(
                output => TextOutput.Table(output, rows),
                () =>
                    new JsonObject
                    {
                        ["model"] = distribution.Model.Name,
                        ["parameters"] = JsonOutput.Values(distribution.Model, distribution.Values),
                        ["seed"] = parsed.GetValue(seed),
                        ["counts"] = JsonOutput.Array(distribution.Model.Counts, count => count),
                        ["cells"] = JsonOutput.Array(cells, Json),
                    },
                () => rows
            ).Write(parsed, terminal);
        });
        return command;
    }

    /// <summary>Takes a power of ten too: R writes 100000 as 1e+05.</summary>
    private static long WholeNumber(ArgumentResult given)
    {
        string typed = given.Tokens[0].Value;
        if (!long.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out long number))
            given.AddError($"--women takes a whole number of ordinary size, not '{typed}'.");
        return number;
    }

    private static JsonObject Json(Frequency cell)
    {
        JsonObject json = new() { ["at"] = JsonOutput.Array(cell.At, at => at), ["women"] = cell.Women };
        if (cell.OrMore)
            json["orMore"] = true;
        return json;
    }
}
