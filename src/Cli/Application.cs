using System.CommandLine;
using System.CommandLine.Help;
using Ssos.Cli.Commands;
using Ssos.Cli.Terminals;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Cli;

/// <summary>
/// The whole program, from arguments to an exit status. It touches the outside world only through files and the terminal.
/// </summary>
internal static class Application
{
    private const string Description = "A model checker for semantics written as linear-logic rules.";

    public static ExitStatus Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            ExitStatus status = RunAndExplain(arguments, terminal);
            terminal.Flush();
            return status;
        }
        catch (OutputException failure)
        {
            terminal.LastWords($"ssos: error: {failure.Message}");
            return ExitStatus.BadInput;
        }
    }

    private static Subcommand[] Subcommands() =>
    [
        new CheckCommand(),
        new TestCommand(),
        new ProveCommand(),
        new QueryCommand(),
        new RunCommand(),
        new StepCommand(),
        new GraphCommand(),
    ];

    private static ExitStatus RunAndExplain(IReadOnlyList<string> arguments, Terminal terminal)
    {
        // Bad usage is answered in JSON too, so this cannot wait for a successful parse.
        var output = new Output(terminal, Json: arguments.TakeWhile(argument => argument != "--").Contains("--json"));
        try
        {
            return Dispatch(arguments, output);
        }
        catch (SpecificationException bad)
        {
            return output.Refuse(bad.Diagnostics);
        }
        catch (LimitReachedException limit)
        {
            return output.GiveUp(limit.Reason.Text);
        }
        catch (OutOfMemoryException)
        {
            return output.GiveUp("the machine ran out of memory");
        }
        catch (Exception fault) when (fault is not OutputException)
        {
            string details = terminal.ShowsFaults ? fault.ToString() : $"{fault.Message} (SSOS_DEBUG=1 shows where)";
            return output.Refuse([Diagnostic.Error(null, $"a fault in ssos itself, please report it: {details}")]);
        }
    }

    private static ExitStatus Dispatch(IReadOnlyList<string> arguments, Output output)
    {
        var root = new RootCommand(Description) { HelpName = "ssos" };
        foreach (Subcommand subcommand in Subcommands())
        {
            root.Add(subcommand);
        }

        // An argument that starts with `@` or `/` is an affine fact or a file's name, never a response file or an option.
        ICollection<string> help = root.Options.OfType<HelpOption>().Single().Aliases;
        help.Remove("/h");
        help.Remove("/?");
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments, syntax);
        if (Help.Answer(parsed, output.Terminal))
        {
            return arguments.Count == 0 ? ExitStatus.BadInput : ExitStatus.Holds;
        }

        Usage.Validate(parsed, arguments);
        return ((Subcommand)parsed.CommandResult.Command).Run(new Invocation(parsed, output));
    }
}
