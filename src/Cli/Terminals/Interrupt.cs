using System.Diagnostics.CodeAnalysis;

namespace Ssos.Cli.Terminals;

/// <summary>Ctrl-C. The first one asks the work to stop and report; one more before that is done ends the process.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
internal sealed class Interrupt
{
    private volatile CancellationTokenSource source = new();

    public CancellationToken Token => source.Token;

    /// <returns>Whether this is the first request since the last <see cref="Reset"/>.</returns>
    public bool Request()
    {
        bool first = !source.IsCancellationRequested;
        source.Cancel();
        return first;
    }

    /// <summary>For a command that goes on after it has stopped one piece of work.</summary>
    public void Reset() => source = new CancellationTokenSource();
}
