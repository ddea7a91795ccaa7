using System.CommandLine;
using System.Text;

namespace BirthModels.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" };
        using var notes = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
        return Run(
            arguments,
            new Terminal(Console.OpenStandardInput, output, notes, ShowsProgress: !Console.IsErrorRedirected)
        );
    }

    public static int Run(string[] arguments, Terminal streams)
    {
        // A person who watches a long run gets the notes as they come.
        using HeldNotes held = new(streams.Notes);
        Terminal terminal = streams.ShowsProgress ? streams : streams with { Notes = held };
        RootCommand root = new("Probability models of human fertility: compute them, referee their formulas, fit them.")
        {
            Report.FormatOption(),
            ModelsCommand.Create(terminal),
            PmfCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            DeriveCommand.Create(terminal),
            InvertCommand.Create(terminal),
            CheckCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            LawsCommand.Create(terminal),
            FitCommand.Create(terminal),
            CompareCommand.Create(terminal),
            TabulateCommand.Create(terminal),
        };
        try
        {
            // A word that starts with @ or - may be the user's own: not a response file, and not a bundle of options.
            ParseResult parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
            );
            Usage.RequireUnderstood(parsed);
            int status = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = streams.Notes,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
            held.Flush();
            return status;
        }
        catch (Exception failure) when (failure.GetBaseException() is var cause)
        {
            Exception? refusal =
                failure as InputException
                ?? cause as InputException
                ?? (failure is IOException or UnauthorizedAccessException ? failure : null);
            streams.Notes.WriteLine(
                refusal is not null
                    ? $"births: {refusal.Message}"
                    : $"births: no answer, because of a fault in births itself ({cause.GetType().Name}: {cause.Message}). Please report it."
            );
            return (int)(refusal is null ? ExitStatus.NoAnswer : ExitStatus.BadInput);
        }
    }
}
