using System.CommandLine;
using System.Text.Json.Nodes;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = Usage.ModelArgument();
        Argument<string> claim = new("CLAIM") { Description = "An equation in quotes, such as 'Mean = m*T/(1 + m*h)'" };
        Argument<string[]> values = Usage.ValuesArgument(
            "Parameters to fix, as in alpha=1 or h=x,y; the others stay symbolic"
        );
        Option<string[]> definitions = Repeatable(
            "--let",
            "DEFINITION",
            "Define a name or a function: 'n = floor(T/h) + 1', 'Q(r, x) = ...'"
        );
        Option<string[]> ranges = Repeatable("--for", "RANGE", "Range an index over whole numbers: 'i = 1..n-1'");
        Option<string[]> conditions = Repeatable("--when", "CONDITION", "Narrow the claim: 'T >= h'");
        Option<string[]> variables = Repeatable(
            "--var",
            "NAME[:RANGE]",
            "Declare a free variable: positive (the default), time (the default for t and tau), real, chance or whole"
        );
        Option<int> depth = new("--depth")
        {
            Description = "How far a proof reaches: T up to N shortest rests",
            HelpName = "N",
            DefaultValueFactory = _ => Conjecture.DefaultDepth,
        };
        Option<bool> latex = new("--latex") { Description = "The claim and the definitions are LaTeX" };
        Command command = new("check", "Prove or refute one formula, and look for the slip in a wrong one")
        {
            model,
            claim,
            values,
            definitions,
            ranges,
            conditions,
            variables,
            depth,
            latex,
        };
        command.SetAction(parsed =>
        {
            Model chosen = ModelFile.Resolve(parsed.GetRequiredValue(model));
            List<string> words = [parsed.GetRequiredValue(claim), .. parsed.GetValue(values) ?? []];
            int place = Math.Max(0, words.FindIndex(word => !FixesParameter(word, chosen)));
            if (words.Count > 1 && !words[place].Contains('=') && words.Exists(word => word.StartsWith('=')))
            {
                throw new InputException(
                    "The claim came in several words. Put it in quotes, as in 'Mean = m*T/(1 + m*h)'."
                );
            }

            CheckResult result = new Assertion(chosen, words[place])
            {
                Values = [.. words.Where((_, i) => i != place)],
                Definitions = [.. parsed.GetValue(definitions) ?? []],
                Ranges = [.. parsed.GetValue(ranges) ?? []],
                Conditions = [.. parsed.GetValue(conditions) ?? []],
                Variables = [.. parsed.GetValue(variables) ?? []],
                Depth = parsed.GetValue(depth),
                IsLatex = parsed.GetValue(latex),
            }.Check();
            ExitStatus status = result.Verdict switch
            {
                Standing.Proved => ExitStatus.Done,
                Standing.Refuted => ExitStatus.Failed,
                _ => ExitStatus.NoAnswer,
            };
            return new Report(
                output => Text(output, result),
                () => Json(chosen, result),
                () => Csv(result),
                status
            ).Write(parsed, terminal);
        });
        return command;
    }

    private static Option<string[]> Repeatable(string name, string value, string description) =>
        new(name)
        {
            Description = description,
            HelpName = value,
            Arity = ArgumentArity.OneOrMore,
        };

    /// <summary>Lets alpha=1 stand before the claim as well as after it.</summary>
    private static bool FixesParameter(string word, Model model) =>
        word.Split('=') is [var name, var value]
        && !value.Contains(' ')
        && model.Parameters.Any(parameter => parameter.Name == Names.Plain(name));

    private static string Verdict(CheckResult result) => result.Verdict.ToString().ToLowerInvariant();

    private static void Text(TextWriter output, CheckResult result)
    {
        output.WriteLine("Read as:");
        foreach (string line in result.ReadAs)
            output.WriteLine($"  {line}");
        output.WriteLine();
        output.WriteLine($"Verdict: {Verdict(result)}");
        if (result.Counterexample is { } point)
        {
            output.WriteLine($"  at     {Point(point)}");
            output.WriteLine($"  left   {point.LeftText}");
            output.WriteLine($"  right  {point.RightText}");
        }
        Remark("True for", result.HoldsWhere);
        Remark("Reason:", result.Reason);
        Remark("Evidence:", result.Evidence);
        Remark("Scope:", result.Scope);
        if (result.Verdict != Standing.Refuted)
            return;
        output.WriteLine();
        output.WriteLine(
            result.Repairs.Count switch
            {
                0 => "No repair was found.",
                1 => "A repair, proved:",
                _ => "Repairs, each proved:",
            }
        );
        foreach (Repair repair in result.Repairs)
        {
            output.WriteLine($"  {repair.Edit}");
            output.WriteLine($"    {repair.Claim}");
        }
        if (result.Derived is not null)
            output.WriteLine($"Around the counterexample, the model gives:\n  {result.Derived}");

        void Remark(string label, string? remark)
        {
            if (!string.IsNullOrEmpty(remark))
                TextOutput.Paragraph(output, $"{label} {remark.TrimEnd('.')}.", indent: "  ");
        }
    }

    private static string Point(Refutation point) =>
        string.Join(' ', point.At.Select(value => $"{value.Key}={value.Value}"));

    private static JsonObject Json(Model model, CheckResult result) =>
        new()
        {
            ["model"] = model.Name,
            ["readAs"] = JsonOutput.Array(result.ReadAs, line => line),
            ["verdict"] = Verdict(result),
            ["scope"] = result.Scope,
            ["counterexample"] = result.Counterexample is not { } point
                ? null
                : new JsonObject
                {
                    ["at"] = new JsonObject(
                        point.At.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)value.Value))
                    ),
                    ["left"] = JsonOutput.Number(point.Left),
                    ["right"] = JsonOutput.Number(point.Right),
                    ["leftText"] = point.LeftText,
                    ["rightText"] = point.RightText,
                },
            ["holdsWhere"] = result.HoldsWhere,
            ["repairs"] = JsonOutput.Array(result.Repairs, repair => new JsonObject
            {
                ["edit"] = repair.Edit,
                ["claim"] = repair.Claim,
            }),
            ["derived"] = result.Derived,
            ["reason"] = result.Reason,
            ["evidence"] = result.Evidence,
        };

    /// <summary>One row for each repair, or one alone if there is none.</summary>
    private static Rows Csv(CheckResult result) =>
        new(
            [
                "claim",
                "verdict",
                "scope",
                "at",
                "left",
                "right",
                "holdsWhere",
                "edit",
                "repair",
                "derived",
                "reason",
                "evidence",
            ],
            result
                .Repairs.DefaultIfEmpty()
                .Select(repair =>
                    new object?[]
                    {
                        result.ReadAs[0],
                        Verdict(result),
                        result.Scope,
                        result.Counterexample is { } point ? Point(point) : null,
                        result.Counterexample?.Left,
                        result.Counterexample?.Right,
                        result.HoldsWhere,
                        repair?.Edit,
                        repair?.Claim,
                        result.Derived,
                        result.Reason,
                        result.Evidence,
                    }
                )
        );
}
