using Ssos.Cli.Terminals;
using Ssos.Cli.Text;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Cli.Stepping;

/// <summary>Reads the lines of a dialogue, from a person or from a pipe.</summary>
internal sealed class Prompt(Output output)
{
    private const string Sign = "step> ";

    private readonly Terminal terminal = output.Terminal;
    private readonly TextReader input = output.Terminal.OpenInput();

    /// <returns>False if Ctrl-C ended it.</returns>
    public bool Serve(Dialogue dialogue)
    {
        // With --json, standard output is for the one object.
        Page page = !output.Json ? output.Page : terminal.Interactive ? output.ErrorPage : output.Page with { Writer = TextWriter.Null };
        while (ReadLine(page) is { } line && Obey(dialogue, line))
        {
        }

        return !terminal.Interrupt.IsCancellationRequested;
    }

    /// <summary>A person can try again after a mistake. A script's later lines would mean something else, so it ends there.</summary>
    private bool Obey(Dialogue dialogue, string line)
    {
        try
        {
            return dialogue.Obey(line);
        }
        catch (SpecificationException mistake) when (terminal.Interactive)
        {
            output.Warn(mistake.Diagnostics);
            return true;
        }
        catch (LimitReachedException limit) when (terminal.Interactive && limit.Reason.Kind is StopKind.Undecided or StopKind.Size)
        {
            output.Warn([Diagnostic.Error(null, $"{limit.Reason.Text}; `undo` goes back")]);
            return true;
        }
    }

    private string? ReadLine(Page page)
    {
        if (terminal.Interactive)
        {
            page.Writer.Write($"\n{Sign}");
        }

        terminal.Flush();
        string? line = ReadUntilInterrupted();
        if (terminal.Interactive && line is null)
        {
            page.Line();
        }
        else if (!terminal.Interactive && line is not null)
        {
            // A pipe's lines are shown as if typed, so that the output reads as a dialogue.
            page.Line();
            page.Line((Sign + line).TrimEnd());
        }

        return line;
    }

    private string? ReadUntilInterrupted()
    {
        try
        {
            return Task.Run(input.ReadLine, terminal.Interrupt).WaitAsync(terminal.Interrupt).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (Exception failure) when (FileFailure.Reason(failure) is { } reason)
        {
            throw new SpecificationException(null, $"cannot read standard input: {reason}");
        }
    }
}
