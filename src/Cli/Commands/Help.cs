using System.CommandLine;
using System.CommandLine.Help;
using Ssos.Cli.Terminals;
using Ssos.Cli.Text;

namespace Ssos.Cli.Commands;

/// <summary>`--help` and `--version`.</summary>
internal static class Help
{
    public static string Version => typeof(Help).Assembly.GetName().Version!.ToString(3);

    /// <returns>Whether the command line asked for either.</returns>
    public static bool Answer(ParseResult parsed, Terminal terminal)
    {
        var page = new Page(terminal.Out, terminal.Width, terminal.OutInColour);
        if (parsed.Action is HelpAction help)
        {
            help.MaxWidth = terminal.Width;
            parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, EnableDefaultExceptionHandler = false });
            WriteExamples(page, parsed.CommandResult.Command);
            return true;
        }

        if (parsed.RootCommandResult.Command.Options.OfType<VersionOption>().Any(option => parsed.GetResult(option) is { Implicit: false }))
        {
            page.Line($"ssos {Version}");
            return true;
        }

        return false;
    }

    private static void WriteExamples(Page page, Command command)
    {
        IEnumerable<string> examples = command is Subcommand one
            ? one.Examples
            : command.Subcommands.Cast<Subcommand>().Select(subcommand => subcommand.Examples[0]);
        page.Line("Examples:");
        foreach (string example in examples)
        {
            page.Indented().Line(example);
        }

        page.Line();
        page.Line("Exit status: 0 all holds, 1 violated, 2 bad input or usage, 3 unknown.");
    }
}
