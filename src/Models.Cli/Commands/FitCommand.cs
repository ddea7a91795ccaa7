using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

internal static class FitCommand
{
    private enum Method
    {
        Ml,
        Moments,
        Shortcut,
    }

    private enum CsvTable
    {
        Estimates,
        Cells,
    }

    public static Command Create(Terminal terminal)
    {
        Argument<string> modelName = Usage.ModelArgument();
        Argument<string?> file = new("FILE")
        {
            Description = FittingOptions.FileDescription,
            Arity = ArgumentArity.ZeroOrOne,
        };
        Argument<string[]> values = Usage.ValuesArgument(
            "The parameters to fix; the others are estimated. shape=free and h=1,free ask for more"
        );
        Option<Method?> method = new("--method")
        {
            Description = "Maximum likelihood (the default), or one of the papers' methods",
            HelpName = "ml|moments|shortcut",
        };
        Option<int> bootstrap = new("--bootstrap")
        {
            Description = "Take errors and intervals from this many resamples",
            HelpName = "N",
        };
        Option<long> seed = Usage.SeedOption();
        Option<CsvTable> table = new("--table")
        {
            Description = "The table that --format csv writes",
            HelpName = "estimates|cells",
        };
        FittingOptions fitting = new();
        BareMomentOptions bare = new();
        Command command = new("fit", "Estimate the parameters that are not given")
        {
            modelName,
            file,
            values,
            method,
            bootstrap,
            seed,
            table,
        };
        fitting.AddTo(command);
        bare.AddTo(command);
        command.SetAction(parsed =>
        {
            Model model = ModelFile.Resolve(parsed.GetRequiredValue(modelName));
            (string? path, string[] words) = Separate([parsed.GetValue(file), .. parsed.GetValue(values) ?? []]);
            string? html = fitting.HtmlPath(parsed, path ?? "", parsed.GetRequiredValue(modelName));
            ObservedMoments? moments = bare.Read(parsed);
            FitOptions options = fitting.Options(parsed) with
            {
                Method = (parsed.GetValue(method) ?? (moments is null ? Method.Ml : Method.Moments)) switch
                {
                    Method.Moments => FitMethod.Moments,
                    Method.Shortcut => FitMethod.Shortcut,
                    _ => FitMethod.MaximumLikelihood,
                },
                Bootstrap = parsed.GetValue(bootstrap),
                Seed = parsed.GetValue(seed),
            };
            FitResult result = (path, moments) switch
            {
                (null, null) => throw new InputException(
                    "FILE is missing. Give a table of women, or - for standard input. See 'births fit --help'."
                ),
                (not null, not null) => throw new InputException("Give either FILE or bare moments, not both."),
                (null, _) => FitBareMoments(model, words, moments, options),
                _ when fitting.Read(parsed, terminal, path, model, words) is var sample => ProgressBar.Run(
                    terminal,
                    progress => Estimator.Fit(model, sample, words, options with { Progress = progress })
                ),
            };
            FitText.WriteNotes(terminal.Notes, result);
            if (html is not null && result is Fit shown)
                SafeFile.Write(html, FitHtml.Page(shown));
            return new Report(
                output => FitText.Write(output, result),
                () => FitJson.Of(result),
                () =>
                    parsed.GetValue(table) == CsvTable.Cells
                        ? FitTables.CsvCells(result as Fit)
                        : FitTables.CsvEstimates(result as Fit),
                result is Fit ? ExitStatus.Done : ExitStatus.NoAnswer
            ).Write(parsed, terminal);
        });
        return command;
    }

    /// <summary>Bare moments need no file, and people also put the file after the values.</summary>
    private static (string? Path, string[] Words) Separate(string?[] typed)
    {
        string[] arguments = [.. typed.OfType<string>()];
        int place = Array.FindIndex(arguments, argument => !argument.Contains('=') || File.Exists(argument));
        return (place < 0 ? null : arguments[place], [.. arguments.Where((_, index) => index != place)]);
    }

    private static FitResult FitBareMoments(Model model, string[] words, ObservedMoments moments, FitOptions options) =>
        options is not { Method: not FitMethod.MaximumLikelihood, Bootstrap: 0, HasCovariates: false, Shortest: null }
            ? throw new InputException(
                "Bare moments allow only the papers' methods, with no bootstrap, "
                    + "covariates or shortest interval. Give the data as FILE."
            )
            : MomentFit.OfBareMoments(Specification.Parse(model, words), moments, options.Method);
}
