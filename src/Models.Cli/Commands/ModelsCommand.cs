using System.CommandLine;
using System.Text.Json.Nodes;
using BirthModels.Data;

namespace BirthModels.Cli;

internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = Usage.ModelArgument();
        model.Arity = ArgumentArity.ZeroOrOne;
        Command command = new("models", "List the models, or explain one") { model };
        command.SetAction(parsed =>
            (parsed.GetValue(model) is { } name ? Explain(ModelFile.Resolve(name)) : List()).Write(parsed, terminal)
        );
        return command;
    }

    private static Report List()
    {
        Rows rows = new(
            ["model", "parameters", "summary"],
            Catalogue.All.Select(model =>
                new object[]
                {
                    model.Name,
                    string.Join(
                        ' ',
                        model
                            .Parameters.Where(parameter => parameter.Role != Role.Shape)
                            .Select(parameter => parameter.Name)
                    ),
                    model.Summary,
                }
            )
        );
        return new(
            output =>
            {
                TextOutput.Table(output, rows);
                output.WriteLine();
                output.WriteLine(
                    "The count models in continuous time also take shape. 'births models MODEL' explains one."
                );
            },
            () => new JsonObject { ["models"] = JsonOutput.Array(Catalogue.All, Json) },
            () => rows
        );
    }

    private static Report Explain(Model model)
    {
        Rows parameters = new(
            ["parameter", "meaning", "range"],
            model.Parameters.Select(parameter =>
                new object[]
                {
                    parameter.Name,
                    parameter.Meaning,
                    parameter.Range
                        + (parameter.IsList ? "; one for each group" : "")
                        + (parameter.IsOptional ? "; optional" : ""),
                }
            )
        );
        return new(
            output =>
            {
                TextOutput.Paragraph(output, model.Summary.Length > 0 ? $"{model.Name}: {model.Summary}." : model.Name);
                if (model.Source.Length > 0)
                    TextOutput.Paragraph(output, $"Source: {model.Source}.");
                if (model is ProcessModel process)
                    DescribeProcess(output, process);
                output.WriteLine();
                TextOutput.Table(output, parameters);
                if (model.OrderedRests.Count > 0)
                    output.WriteLine($"Also {string.Join(" <= ", model.OrderedRests)}.");
            },
            () => Json(model),
            () => parameters
        );
    }

    private static void DescribeProcess(TextWriter output, ProcessModel model)
    {
        output.WriteLine();
        TextOutput.Paragraph(
            output,
            (
                model.Start == Start.Marriage
                    ? "The window opens at marriage. "
                    : "The window opens long after marriage, perhaps during a rest. "
            )
                + $"A susceptible woman conceives at the rate {model.Rate}, and each conception ends in one of these ways:"
        );
        TextOutput.Table(
            output,
            new(
                ["chance", "rest", "counted under"],
                model.Outcomes.Select(outcome =>
                    new object[]
                    {
                        model.ChanceFormula(outcome),
                        outcome.Rest.ToString(),
                        outcome.Count ?? "(not counted)",
                    }
                )
            ),
            indent: "  "
        );
    }

    private static JsonObject Json(Model model) =>
        new()
        {
            ["name"] = model.Name,
            ["summary"] = model.Summary,
            ["source"] = model.Source,
            ["counts"] = JsonOutput.Array(model.Counts, count => count),
            ["parameters"] = JsonOutput.Array(model.Parameters, parameter => new JsonObject
            {
                ["name"] = parameter.Name,
                ["meaning"] = parameter.Meaning,
                ["range"] = parameter.Range,
                ["list"] = parameter.IsList,
                ["optional"] = parameter.IsOptional,
            }),
        };
}
