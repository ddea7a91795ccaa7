using System.CommandLine;
using System.CommandLine.Parsing;

namespace BirthModels.Cli;

/// <summary>The arguments that several commands share, and one clear message for a command line that is wrong.</summary>
internal static class Usage
{
    public static Argument<string> ModelArgument() =>
        new("MODEL") { Description = "A name from 'births models', or the path of a model file" };

    public static Argument<string[]> ValuesArgument(string description) =>
        new("name=value") { Description = description, Arity = ArgumentArity.ZeroOrMore };

    public static Option<long> SeedOption() =>
        new("--seed")
        {
            Description = "The same seed gives the same result",
            DefaultValueFactory = _ => 1,
            HelpName = "S",
        };

    public static void RequireUnderstood(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = command is RootCommand ? "See 'births --help'." : $"See 'births {command.Name} --help'.";

        // The parser hands an unknown option to whichever argument is still open.
        string? stray = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word =>
                word is ['-', '-', var letter, ..] && char.IsAsciiLetter(letter) && !word.Contains(' ')
            );
        if (stray is not null)
        {
            IEnumerable<string> options = command
                .Options.Concat(parsed.RootCommandResult.Command.Options)
                .Select(option => option.Name);
            throw new InputException($"There is no option '{stray}'.{Names.Suggestion(stray, options)} {help}");
        }
        if (parsed.Errors.Count == 0)
            return;
        throw new InputException(
            command is RootCommand && parsed.UnmatchedTokens is [var word, ..]
                ? $"There is no command '{word}'.{Names.Suggestion(word, command.Subcommands.Select(known => known.Name))} {help}"
                : $"{Explain(parsed.Errors[0])} {help}"
        );
    }

    private static string Explain(ParseError error) =>
        error.SymbolResult switch
        {
            ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing => $"{missing.Argument.Name} is missing.",
            OptionResult { Tokens: [var token] } given
                when error.Message.StartsWith("Cannot parse", StringComparison.Ordinal) =>
                $"{given.Option.Name} takes {Expected(given.Option)}, not '{token.Value}'.",
            _ => string.Join(' ', error.Message.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        };

    private static string Expected(Option option) =>
        (Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType) switch
        {
            { IsEnum: true } type => $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}",
            var type when type == typeof(double) => "a number",
            var type when type == typeof(bool) => "no value",
            _ => "a whole number of ordinary size",
        };
}
