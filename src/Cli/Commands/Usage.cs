using System.CommandLine;
using System.CommandLine.Parsing;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

/// <summary>Says what is wrong with a command line.</summary>
internal static class Usage
{
    /// <exception cref="SpecificationException">No command can run as it is written.</exception>
    public static void Validate(ParseResult parsed, IReadOnlyList<string> arguments)
    {
        // The parser would take a first word in brackets for a directive to itself, and drop it.
        if (arguments is [['[', ..] directive, ..])
        {
            throw new SpecificationException(null, $"there is no command `{directive}`; see `ssos --help`");
        }

        Command command = parsed.CommandResult.Command;
        string? mistake = command is Subcommand
            ? FlagWithValue(command, arguments) ?? SwallowedOption(parsed, command) ?? MistakeIn(parsed, command)
            : MissingCommand(parsed, command);
        if (mistake is not null)
        {
            string help = command is Subcommand ? $"ssos {command.Name} --help" : "ssos --help";
            throw new SpecificationException(null, mistake.EndsWith('?') ? mistake : $"{mistake}; see `{help}`");
        }
    }

    private static string MissingCommand(ParseResult parsed, Command root)
    {
        if (parsed.UnmatchedTokens.FirstOrDefault(word => !LooksLikeOption(word)) is not { } written)
        {
            return "a command is missing";
        }

        return File.Exists(written)
            ? $"a command is missing; did you mean `ssos check {written}`?"
            : $"there is no command `{written}`{Suggestion.DidYouMean(written, root.Subcommands.Select(command => command.Name))}";
    }

    /// <summary>The parser splits `--reduce=false` into the flag, which it sets, and an argument.</summary>
    private static string? FlagWithValue(Command command, IReadOnlyList<string> arguments)
    {
        foreach (string argument in arguments.TakeWhile(argument => argument != "--"))
        {
            if (argument.IndexOfAny(['=', ':']) is > 0 and int end && Named(command, argument[..end]) is Option<bool> flag)
            {
                return $"{flag.Name} takes no value";
            }
        }

        return null;
    }

    /// <summary>The parser takes whatever follows an option for its value, even another option.</summary>
    private static string? SwallowedOption(ParseResult parsed, Command command) =>
        parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => result.Tokens.Any(token => Named(command, token.Value) is not null))
            .Select(result => NeedsValue(result.Option))
            .FirstOrDefault();

    private static string NeedsValue(Option option) => $"{option.Name} needs its {option.HelpName}";

    private static Option? Named(Command command, string name) => command.Options.FirstOrDefault(option => option.Name == name);

    private static string? MistakeIn(ParseResult parsed, Command command)
    {
        if (UnknownOption(parsed) is { } written)
        {
            string meant = Suggestion.DidYouMean(written, command.Options.Select(option => option.Name));
            return Named(command, written) is null
                ? $"`ssos {command.Name}` has no option `{written}`{meant}"
                : $"{written} goes after `{command.Name}`";
        }

        if (parsed.Errors is [var error, ..])
        {
            return error.SymbolResult switch
            {
                OptionResult { IdentifierTokenCount: > 1 } result => $"{result.Option.Name} is given twice",
                OptionResult { Tokens: [], Option.HelpName: not null } result => NeedsValue(result.Option),
                ArgumentResult { Tokens: [] } result => $"{result.Argument.Name} is missing",
                _ when parsed.UnmatchedTokens is [var extra, ..] => $"`{extra}` is one argument too many",
                _ => error.Message.TrimEnd('.'),
            };
        }

        return null;
    }

    /// <summary>The parser takes an option that it does not know for an argument, which would then be a missing file.</summary>
    private static string? UnknownOption(ParseResult parsed)
    {
        List<Token> values = [.. parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(result => result.Tokens)];
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && LooksLikeOption(token.Value) && !values.Contains(token))
            .Select(token => token.Value.Split('=')[0])
            .FirstOrDefault();
    }

    private static bool LooksLikeOption(string word) => word is ['-', '-', ..] || (word is ['-', var letter, ..] && char.IsLetter(letter));
}
