using System.Text.RegularExpressions;

namespace BirthModels.Tests;

/// <summary>
/// Runs the manual's commands as typed, through a shell. Those that build, pack or test are left to .ci/run, which
/// runs this test, and the benchmarks to a quiet machine.
/// </summary>
public partial class ManualCommandTests
{
    private const string FromCheckout = "dotnet run --project src/Models.Cli --";

    public static TheoryData<string> ShellBlocks =>
        [.. Manual.Blocks.Where(block => block.Language == "sh" && Commands(block).Any()).Select(block => block.Place)];

    public static TheoryData<string> Scripts => Manual.PlacesOf("r", "python");

    [Theory]
    [MemberData(nameof(ShellBlocks))]
    public async Task Commands_AsTyped_GiveTheStatusAndOutputShown(string place)
    {
        Outside.Require("bash");
        Block block = Manual.At(place);
        using Scratch checkout = Manual.CopyOfCheckout();
        bool needsShell = Commands(block).Any(command => PipeOrFile().IsMatch(Quoted().Replace(command, "")));
        string printed = "";

        foreach (string command in Commands(block))
        {
            (int status, string output, string notes) = needsShell
                ? await Outside.Run("bash", ["-o", "pipefail", "-c", command], checkout.PathOf(""))
                : await RunInProcess(command);
            Assert.True(
                $"{status}" == (StatusNote().Match(command) is { Success: true } note ? note.Groups[1].Value : "0"),
                $"{command}\ngave status {status}: {notes}"
            );
            printed += notes + output;
        }

        RequireExcerpt(block, printed);
    }

    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task Script_InROrPython_ReadsTheOutput(string place)
    {
        Block block = Manual.At(place);
        (string program, string[] probe) =
            block.Language == "r"
                ? ("Rscript", new[] { "-e", "library(jsonlite)" })
                : ("python3", ["-c", "import json"]);
        Outside.Require(program);
        Assert.SkipUnless((await Outside.Run(program, probe)).Status == 0, $"{program} lacks its JSON library.");
        using Scratch checkout = Manual.CopyOfCheckout();

        (int status, string output, string errors) = await Outside.Run(
            program,
            [checkout.Write("script", block.Text)],
            checkout.PathOf("")
        );

        Assert.True(status == 0, errors);
        RequireExcerpt(block, output);
    }

    /// <summary>Each line shown must have been printed. An ellipsis stands for what is left out.</summary>
    internal static void RequireExcerpt(Block block, string printed) =>
        Assert.All(
            (block.Shown ?? "").Split(
                ['\n', '…'],
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            ),
            shown =>
                Assert.True(
                    printed.Contains(shown, StringComparison.Ordinal),
                    $"{block.Place} shows\n{shown}\nbut the output is\n{printed}"
                )
        );

    /// <summary>A new process spends most of its time compiling. The shell still splits the words.</summary>
    private static async Task<(int Status, string Output, string Notes)> RunInProcess(string command)
    {
        string words = (await Outside.Run("bash", ["-c", $"printf '%s\\0' {command}"])).Output;
        Environment.CurrentDirectory = Repository.Root;
        Births.Outcome outcome = Births.Run(words.Split('\0')[1..^1]);
        return (outcome.Status, outcome.Output, outcome.Notes);
    }

    private static IEnumerable<string> Commands(Block block) =>
        block
            .Text.Replace("\\\n", "", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Replace(FromCheckout, "births", StringComparison.Ordinal))
            .Where(line =>
                line.StartsWith("births ", StringComparison.Ordinal)
                || line.Contains("| births ", StringComparison.Ordinal)
            );

    [GeneratedRegex("'[^']*'")]
    private static partial Regex Quoted();

    [GeneratedRegex("[|<>;&]|--html")]
    private static partial Regex PipeOrFile();

    [GeneratedRegex(@"# status (\d)")]
    private static partial Regex StatusNote();
}
