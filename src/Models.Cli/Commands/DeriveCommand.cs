using System.CommandLine;
using BirthModels.Data;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

internal static class DeriveCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> name = Usage.ModelArgument();
        Argument<string[]> values = Usage.ValuesArgument(
            "Any of the parameters, as numbers or formulas; the others stay symbolic"
        );
        Option<string> count = new("--count")
        {
            Description = "The cell; without it, an interval model gives its generating function and moments",
            HelpName = "I[,J]",
        };
        AlgebraOptions options = new();
        Command command = new("derive", "Derive a cell's transform and its closed form") { name, values, count };
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            Model model = ModelFile.Resolve(parsed.GetRequiredValue(name));
            ValueList<FixedParameter> given = Derivation.Given(model, parsed.GetValue(values) ?? []);
            if (parsed.GetValue(count) is null && model.IsInterval)
            {
                (Expr transform, ValueList<(string Name, Expr Formula)> moments) = Derivation.Moments(model, given);
                return options
                    .Report(parsed, terminal, [("transform", transform), .. moments], null)
                    .Write(parsed, terminal);
            }
            ClosedForm form = Derivation.Cell(model, Cell(model, parsed.GetValue(count)), given, options.Style(parsed));
            return options
                .Report(parsed, terminal, [("transform", form.TransformTree), ("formula", form.FormulaTree)], form)
                .Write(parsed, terminal);
        });
        return command;
    }

    private static ValueList<int> Cell(Model model, string? text)
    {
        string example = $"--count {string.Join(',', model.Counts.Select(_ => 1))}";
        return text is null
            ? throw new InputException($"Say which cell to derive, as in {example}.")
            :
            [
                .. text.Split(',')
                    .Select(part =>
                        int.TryParse(part, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count)
                            ? count
                            : throw new InputException(
                                $"--count {text}: '{part}' is not a whole number of ordinary size. Write it as in {example}."
                            )
                    ),
            ];
    }
}
