using System.CommandLine;

namespace BirthModels.Cli;

/// <summary>Moments typed in place of a file, as papers print them.</summary>
internal sealed class BareMomentOptions
{
    private readonly Option<double?> mean = Moment("--mean", "In place of FILE: the mean, for the papers' methods");
    private readonly Option<double?> variance = Moment("--variance", "With --mean: the variance");
    private readonly Option<double?> third = Moment("--third-moment", "With --mean: the third central moment");
    private readonly Option<double?> fourth = Moment("--fourth-moment", "With --mean: the fourth central moment");
    private readonly Option<double?> zeroShare = Moment(
        "--zero-share",
        "With --mean: the share of women with no birth"
    );

    private Option<double?>[] All => [mean, variance, third, fourth, zeroShare];

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    public ObservedMoments? Read(ParseResult parsed) =>
        parsed.GetValue(mean) is { } given
            ? new(given, parsed.GetValue(variance), parsed.GetValue(third), parsed.GetValue(fourth))
            {
                ZeroShare = parsed.GetValue(zeroShare),
            }
        : All.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } alone
            ? throw new InputException($"{alone.Name} needs --mean too.")
        : null;

    private static Option<double?> Moment(string name, string description) =>
        new(name) { Description = description, HelpName = "X" };
}
