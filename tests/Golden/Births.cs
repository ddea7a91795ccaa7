using System.CommandLine.Parsing;
using System.Text;
using System.Text.Json.Nodes;
using BirthModels.Cli;

namespace BirthModels.Tests;

/// <summary>Runs whole commands in process.</summary>
internal static class Births
{
    /// <summary>Splits the line at spaces, except inside double quotes.</summary>
    public static Outcome Run(string line, string input = "") =>
        Run([.. CommandLineParser.SplitCommandLine(line)], input);

    public static Outcome Run(string[] arguments, string input = "")
    {
        using StringWriter output = new() { NewLine = "\n" },
            notes = new() { NewLine = "\n" };
        int status = Program.Run(
            arguments,
            new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, notes)
        );
        return new(status, output.ToString(), notes.ToString());
    }

    internal sealed record Outcome(int Status, string Output, string Notes)
    {
        public JsonNode Json =>
            Output.Length > 0 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Notes);

        public Outcome HasStatus(int expected)
        {
            Assert.True(Status == expected, $"Status {Status}, not {expected}.\n{Notes}{Output}");
            return this;
        }

        /// <summary>Status 2, nothing on standard output, and one message, which holds each phrase.</summary>
        public void IsRefused(params string[] phrases)
        {
            HasStatus(2);
            Assert.Empty(Output);
            Assert.StartsWith("births: ", Notes, StringComparison.Ordinal);
            Assert.All(phrases, phrase => Assert.Contains(phrase, Notes, StringComparison.Ordinal));
        }
    }
}
