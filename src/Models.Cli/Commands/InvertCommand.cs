using System.CommandLine;
using BirthModels.Symbolic;

namespace BirthModels.Cli;

internal static class InvertCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> transform = new("F(s)")
        {
            Description = "A rational function of s, with delays such as exp(-s*h); other names are positive",
        };
        Argument<string[]> values = Usage.ValuesArgument(
            "t, and any of the other names; with all of them, the value is given too"
        );
        AlgebraOptions options = new();
        Command command = new("invert", "Invert a Laplace transform exactly") { transform, values };
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            ClosedForm form = Inversion.Of(
                parsed.GetRequiredValue(transform),
                parsed.GetValue(values) ?? [],
                options.Style(parsed)
            );
            return options.Report(parsed, terminal, [("inverse", form.FormulaTree)], form).Write(parsed, terminal);
        });
        return command;
    }
}
