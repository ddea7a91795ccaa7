using System.CommandLine;

namespace BirthModels.Cli;

/// <summary>The options that <c>fit</c> and <c>compare</c> share.</summary>
internal sealed class FittingOptions
{
    public const string FileDescription =
        "A table of women by births or by interval, or one row a woman: CSV, TSV, xlsx, or - for standard input";

    private readonly SampleOptions reading = new();
    private readonly Option<string[]> covariates = TableOptions.Columns(
        "--covariates",
        "Columns in which the log of the rate is linear"
    );
    private readonly Option<string[]> fecundCovariates = TableOptions.Columns(
        "--fecund-covariates",
        "Columns in which the logit of the fecund share is linear"
    );
    private readonly Option<int?> shortest = new("--shortest")
    {
        Description = "Leave out shorter intervals, and fit the others given that they are this long",
        HelpName = "MONTHS",
    };
    private readonly Option<string[]> pools = new("--pool")
    {
        Description = "Cells to join for chi-square, such as 4+, or '1,2+ 2+,0+' for two counts; repeat it for more",
        HelpName = "CELLS",
    };
    private readonly Option<double?> leastExpected = new("--min-expected")
    {
        Description = "Without --pool, join cells until each expects this many women (5 if left out)",
        HelpName = "N",
    };
    private readonly Option<string> html = new("--html")
    {
        Description = "Also write a self-contained page, with plots",
        HelpName = "F",
    };

    public void AddTo(Command command)
    {
        foreach (Option option in (Option[])[covariates, fecundCovariates, shortest, pools, leastExpected, html])
            command.Options.Add(option);
        reading.AddTo(command);
    }

    public FitOptions Options(ParseResult parsed) =>
        new()
        {
            Covariates = TableOptions.Split(parsed.GetValue(covariates)),
            FecundCovariates = TableOptions.Split(parsed.GetValue(fecundCovariates)),
            Shortest = parsed.GetValue(shortest),
            Pooling = new(LeastExpected(parsed), Pooling.Parse(parsed.GetValue(pools) ?? [])),
            TracesProfiles = parsed.GetValue(html) is not null,
        };

    /// <summary>
    /// The page to write, if one is asked for; a path that cannot be written is refused before the work starts.
    /// </summary>
    public string? HtmlPath(ParseResult parsed, params IEnumerable<string> inputs)
    {
        if (parsed.GetValue(html) is not { } path)
            return null;
        SafeFile.RequireWritable(path, inputs);
        return path;
    }

    public Sample Read(ParseResult parsed, Terminal terminal, string path, Model model, IEnumerable<string> words)
    {
        FitOptions options = Options(parsed);
        return reading.Read(
            parsed,
            terminal,
            path,
            model,
            options.Covariates.Union(options.FecundCovariates, StringComparer.OrdinalIgnoreCase),
            windowIsGiven: model.IsInterval || words.Any(word => ParameterValues.Split([word])[0].Name == Model.Window)
        );
    }

    private double LeastExpected(ParseResult parsed) =>
        parsed.GetValue(leastExpected) switch
        {
            null => Pooling.UsualLeast,
            >= 0 and < double.PositiveInfinity and double least => least,
            _ => throw new InputException("--min-expected takes a number, 0 or more."),
        };
}
