using System.CommandLine;
using System.Text.Json.Nodes;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

internal static class LawsCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = Usage.ModelArgument();
        Argument<string[]> values = Usage.ValuesArgument("Parameters to hold fixed; the others are drawn at random");
        Option<int> cases = new("--cases")
        {
            Description = "Cases for each law",
            DefaultValueFactory = _ => new LawOptions().Cases,
            HelpName = "N",
        };
        Option<long> seed = Usage.SeedOption();
        Command command = new("laws", "Hold a model to every law, at seeded random parameters")
        {
            model,
            values,
            cases,
            seed,
        };
        command.SetAction(parsed =>
        {
            Model chosen = ModelFile.Resolve(parsed.GetRequiredValue(model));
            LawOptions options = new()
            {
                Seed = parsed.GetValue(seed),
                Cases = parsed.GetValue(cases),
                Fixed = ParameterValues.Parse(parsed.GetValue(values) ?? []),
            };
            return Describe(chosen, options, Laws.Check(chosen, options)).Write(parsed, terminal);
        });
        return command;
    }

    public static Report Describe(Model model, LawOptions options, ValueList<LawResult> laws) =>
        new(
            output =>
            {
                output.WriteLine(
                    TextOutput.Printable(
                        $"{model.Name}: {laws.Count(law => law.Holds == true)} of {laws.Count} laws hold (seed {options.Seed})"
                    )
                );
                output.WriteLine();
                TextOutput.Table(
                    output,
                    new(
                        ["law", "result", "statement"],
                        laws.Select(law => new object[] { law.Name, Outcome(law), law.Statement })
                    )
                );
                foreach (LawResult law in laws.Where(law => law.Holds != true || law.Detail.Length > 0))
                {
                    output.WriteLine();
                    TextOutput.Paragraph(output, law.Holds == true ? $"{law.Name}: {law.Detail}" : law.ToString());
                }
            },
            () =>
                new JsonObject
                {
                    ["model"] = model.Name,
                    ["seed"] = options.Seed,
                    ["laws"] = JsonOutput.Array(laws, law => new JsonObject
                    {
                        ["name"] = law.Name,
                        ["holds"] = law.Holds,
                        ["statement"] = law.Statement,
                        ["cases"] = law.Cases,
                        ["counterexample"] = law.Counterexample is { } at ? JsonOutput.Values(model, at) : null,
                        ["detail"] = law.Detail,
                    }),
                },
            () =>
                new(
                    ["name", "holds", "statement", "cases", "counterexample", "detail"],
                    laws.Select(law =>
                        new object?[]
                        {
                            law.Name,
                            law.Holds,
                            law.Statement,
                            law.Cases,
                            law.Counterexample?.ToString(),
                            law.Detail,
                        }
                    )
                ),
            laws.Any(law => law.Holds == false) ? ExitStatus.Failed
                : laws.Any(law => law.Holds is null) ? ExitStatus.NoAnswer
                : ExitStatus.Done
        );

    private static string Outcome(LawResult law) =>
        law switch
        {
            { Holds: false } => "FAILS",
            { Holds: null } => "undecided",
            { Cases: 0 } => "proved",
            _ => $"holds in {law.Cases} cases",
        };
}
