namespace BirthModels.Cli;

/// <summary>The streams of one run. Results go to Output; notes, warnings and progress go to Notes.</summary>
internal sealed record Terminal(
    Func<Stream> OpenInput,
    TextWriter Output,
    TextWriter Notes,
    bool ShowsProgress = false
);

internal enum ExitStatus
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    NoAnswer = 3,
}
