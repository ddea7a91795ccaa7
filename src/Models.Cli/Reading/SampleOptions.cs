using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

/// <summary>The options that say how to read a file of women, for every command that fits one.</summary>
internal sealed class SampleOptions
{
    private readonly TableOptions file = new();
    private readonly Option<string[]> counts = TableOptions.Columns(
        "--count-column",
        "The column of births or intervals; several for a model with several counts"
    );
    private readonly Option<string> frequency = TableOptions.Column(
        "--frequency-column",
        "The column of numbers of women, or none for one row a woman"
    );
    private readonly Option<TimeUnit?> unit = new("--unit")
    {
        Description = "The intervals' unit; they are rounded to months",
        HelpName = "months|years|weeks|days",
    };
    private readonly Option<string> ended = TableOptions.Column(
        "--event-column",
        "1 for an interval that ended, 0 for a censored one"
    );
    private readonly Option<string> censored = TableOptions.Column(
        "--censored-column",
        "1 for a censored interval, 0 for one that ended"
    );
    private readonly Option<string> window = TableOptions.Column("--window-column", "Each woman's own T");
    private readonly Option<string[]> categorical = TableOptions.Columns(
        "--categorical",
        "Covariates whose numbers are codes for groups"
    );
    private readonly Option<string[]> references = new("--reference")
    {
        Description = "The level with which a covariate's others are compared",
        HelpName = "COLUMN=LEVEL",
    };
    private readonly Option<bool> addsGroups = new("--add-groups")
    {
        Description = "Add up a table that another column splits into groups",
    };

    public void AddTo(Command command)
    {
        Option[] own = [counts, frequency, unit, ended, censored, window, categorical, references, addsGroups];
        foreach (Option option in own.Concat(file.All))
            command.Options.Add(option);
    }

    /// <summary>
    /// Reads the file, and says on the terminal how. If no window is given, a column called T is the window.
    /// </summary>
    public Sample Read(
        ParseResult parsed,
        Terminal terminal,
        string path,
        Model model,
        IEnumerable<string> covariateColumns,
        bool windowIsGiven = true
    )
    {
        SampleReading reading = SampleFile.Read(
            path,
            terminal.OpenInput,
            model,
            new()
            {
                Counts = TableOptions.Split(parsed.GetValue(counts)),
                Frequency = parsed.GetValue(frequency),
                Unit = parsed.GetValue(unit),
                Event = parsed.GetValue(ended),
                Censored = parsed.GetValue(censored),
                Window = parsed.GetValue(window),
                SeeksWindow = !windowIsGiven,
                Weight = parsed.GetValue(file.Weight),
                Cluster = parsed.GetValue(file.Cluster),
                Strata = parsed.GetValue(file.Strata),
                Covariates = [.. covariateColumns],
                Categorical = TableOptions.Split(parsed.GetValue(categorical)),
                References = [.. parsed.GetValue(references) ?? []],
                Where = [.. parsed.GetValue(file.Where) ?? []],
                AddsGroups = parsed.GetValue(addsGroups),
                DecimalMark = parsed.GetValue(file.Decimal),
                Sheet = parsed.GetValue(file.Sheet),
            }
        );
        foreach (string note in reading.Notes)
            terminal.Notes.WriteLine(TextOutput.Printable(note));
        return reading.Sample;
    }
}
