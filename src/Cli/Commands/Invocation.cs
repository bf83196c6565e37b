using System.CommandLine;
using System.CommandLine.Parsing;
using Ssos.Cli.Terminals;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Cli.Commands;

/// <summary>One use of a command: its parsed arguments, and the steps that most commands share.</summary>
internal sealed class Invocation(ParseResult parsed, Output output)
{
    public ParseResult Parsed { get; } = parsed;

    public Output Output { get; } =
        output with { Full = parsed.CommandResult.Children.Any(result => result is OptionResult { Option.Name: "--full" }) };

    public Terminal Terminal => Output.Terminal;

    /// <summary>The shared options, with Ctrl-C as their cancellation.</summary>
    public CheckOptions Options(SharedOptions shared) => shared.Read(Parsed) with { Cancellation = Terminal.Interrupt };

    /// <summary>Does some work while a progress line shows how far it is. Nothing else may write meanwhile.</summary>
    public T Watch<T>(CheckOptions options, Func<CheckOptions, T> work) =>
        ProgressLine.During(Terminal, progress => work(options with { Progress = progress }));

    public void Watch(CheckOptions options, Action<CheckOptions> work) => Watch(options, watched =>
    {
        work(watched);
        return true;
    });

    public Specification Load(Argument<string> file, CheckOptions options) =>
        Watch(options, watched => Inputs.Load(Parsed.GetRequiredValue(file), watched));

    /// <summary>Loads the files, does the work on each, and shows the reports as one.</summary>
    public ExitStatus ReportOn(Argument<string[]> files, SharedOptions shared, Func<Specification, CheckOptions, Report> work)
    {
        List<FileReport> ReportOnEach(CheckOptions options) =>
            [.. Inputs.LoadAll(Parsed.GetRequiredValue(files), options).Select(input => input.ReportBy(work))];

        return Output.Show(Watch(Options(shared), ReportOnEach));
    }
}
