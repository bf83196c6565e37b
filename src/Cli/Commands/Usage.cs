using System.CommandLine;
using System.CommandLine.Parsing;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

/// <summary>Says what is wrong with a command line.</summary>
internal static class Usage
{
    /// <exception cref="SpecificationException">No command can run as it is written.</exception>
    public static void Validate(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string? mistake = command is Subcommand ? MistakeIn(parsed, command) : MissingCommand(parsed, command);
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

    private static string? MistakeIn(ParseResult parsed, Command command)
    {
        if (UnknownOption(parsed) is { } written)
        {
            string meant = Suggestion.DidYouMean(written, command.Options.Select(option => option.Name));
            return $"`ssos {command.Name}` has no option `{written}`{meant}";
        }

        if (parsed.Errors is [var error, ..])
        {
            return error.SymbolResult switch
            {
                OptionResult { IdentifierTokenCount: > 1 } result => $"{result.Option.Name} is given twice",
                OptionResult { Tokens: [], Option.HelpName: { } value } result => $"{result.Option.Name} needs its {value}",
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
