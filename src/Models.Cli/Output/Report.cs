using System.CommandLine;
using System.Text.Json.Nodes;

namespace BirthModels.Cli;

internal enum Format
{
    Text,
    Json,
    Csv,
}

/// <summary>A command's result in each format. Only the one asked for is built.</summary>
internal sealed record Report(
    Action<TextWriter> Text,
    Func<JsonNode> Json,
    Func<Rows> Csv,
    ExitStatus Status = ExitStatus.Done
)
{
    private const string FormatName = "--format";

    public static Option<Format> FormatOption() =>
        new(FormatName)
        {
            Description = "Text for people, or JSON or CSV for programs",
            HelpName = "text|json|csv",
            Recursive = true,
        };

    /// <summary>Writes the format that the command line asks for, and gives the exit status.</summary>
    public int Write(ParseResult parsed, Terminal terminal)
    {
        Option<Format> option = parsed.RootCommandResult.Command.Options.OfType<Option<Format>>().Single();
        terminal.Notes.Flush();
        switch (parsed.GetValue(option))
        {
            case Format.Json:
                JsonOutput.Write(terminal.Output, Json());
                break;
            case Format.Csv:
                CsvOutput.Write(terminal.Output, Csv());
                break;
            default:
                Text(terminal.Output);
                break;
        }
        terminal.Output.Flush();
        return (int)Status;
    }
}

/// <summary>A table whose cells are strings, numbers, booleans or null. The rows may be streamed.</summary>
internal sealed record Rows(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<object?>> Body);
