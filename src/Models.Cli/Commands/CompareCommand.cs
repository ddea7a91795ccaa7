using System.CommandLine;
using BirthModels.Data;

namespace BirthModels.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = new("FILE") { Description = FittingOptions.FileDescription };
        Option<string[]> models = new("--model")
        {
            Description = "A model with its fixed values, in quotes; give this once for each",
            HelpName = "'MODEL name=value…'",
        };
        FittingOptions fitting = new();
        Command command = new("compare", "Fit several models to one file, rank them, and test those that are nested")
        {
            file,
            models,
        };
        fitting.AddTo(command);
        command.SetAction(parsed =>
        {
            (string Name, string[] Words)[] typed = [.. (parsed.GetValue(models) ?? []).Select(Split)];
            if (typed.Length == 0)
                throw new InputException("There is no model to compare. Give each as --model 'singh-1968 h=1 T=7'.");
            (Model Model, string Given)[] candidates =
            [
                .. typed.Select(entry => (ModelFile.Resolve(entry.Name), string.Join(' ', entry.Words))),
            ];
            string path = parsed.GetRequiredValue(file);
            string? html = fitting.HtmlPath(parsed, [path, .. typed.Select(entry => entry.Name)]);
            FitOptions options = fitting.Options(parsed) with { TracesProfiles = false };
            Model fullest = candidates.MaxBy(entry => entry.Model.Counts.Count).Model;
            Sample sample = fitting.Read(parsed, terminal, path, fullest, typed.SelectMany(entry => entry.Words));

            Ranking ranking = ProgressBar.Run(terminal, progress =>
                Estimator.Compare(sample, candidates, options with { Progress = progress })
            );
            foreach ((int index, Candidate candidate) in ranking.Candidates.Index())
                FitText.WriteNotes(terminal.Notes, candidate.Result, $"model {index + 1}: ");
            if (html is not null)
                SafeFile.Write(html, FitHtml.Page(ranking));
            bool areAllFitted = ranking.Candidates.All(candidate => candidate.Result is Fit);
            return new Report(
                output => FitText.Write(output, ranking),
                () => FitJson.Of(ranking),
                () => RankingTables.Csv(ranking),
                areAllFitted ? ExitStatus.Done : ExitStatus.NoAnswer
            ).Write(parsed, terminal);
        });
        return command;
    }

    /// <summary>
    /// The model is all that comes before the first value, so that the path of a model file may hold spaces.
    /// </summary>
    private static (string Name, string[] Words) Split(string text)
    {
        string[] words = ParameterValues.Words(text);
        string[] leading = [.. words.TakeWhile(word => !word.Contains('='))];
        int length = File.Exists(string.Join(' ', leading)) ? leading.Length : 1;
        return words.Length == 0
            ? throw new InputException("A --model is empty. Write it as --model 'singh-1968 h=1 T=7'.")
            : (string.Join(' ', words[..length]), words[length..]);
    }
}
