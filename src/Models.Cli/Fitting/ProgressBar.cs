using Spectre.Console;

namespace BirthModels.Cli;

/// <summary>Shows a long run's progress on standard error, if a person is watching, and clears it afterwards.</summary>
internal static class ProgressBar
{
    public static T Run<T>(Terminal terminal, Func<Action<string, double?>?, T> work) =>
        terminal.ShowsProgress ? Shown(terminal, work) : work(null);

    private static T Shown<T>(Terminal terminal, Func<Action<string, double?>?, T> work) =>
        AnsiConsole
            .Create(new() { Out = new ErrorStream(terminal.Notes), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask("fitting", maxValue: 1.001).IsIndeterminate();
                return work(
                    (stage, done) =>
                        (task.Description, task.IsIndeterminate, task.Value) = (stage, done is null, done ?? 0)
                );
            });

    /// <summary>Spectre takes a writer that is not the console's own for a file, and would draw nothing on it.</summary>
    private sealed record ErrorStream(TextWriter Writer) : IAnsiConsoleOutput
    {
        public bool IsTerminal => true;

        public int Width => 60;

        public int Height => 10;

        public void SetEncoding(System.Text.Encoding encoding) { }
    }
}
