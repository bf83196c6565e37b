using System.Diagnostics;
using Ssos.Cli.Text;
using Ssos.Explorer;

namespace Ssos.Cli.Terminals;

/// <summary>One line on standard error that says how far the work is. It appears after a second, and leaves no trace.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Erase = "\r\e[K";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(200);

    private readonly Terminal terminal;
    private readonly Lock gate = new();
    private readonly ManualResetEventSlim done = new();
    private readonly Thread painter;
    private JobProgress? latest;
    private long jobStarted = Stopwatch.GetTimestamp();
    private long lastHeard = Stopwatch.GetTimestamp();

    public ProgressLine(Terminal terminal)
    {
        this.terminal = terminal;

        // A timer would wait for the thread pool, which a search keeps busy.
        painter = new Thread(Paint) { IsBackground = true, Name = "progress" };
        painter.Start();
    }

    /// <summary>Does some work while the line is up, if there is a screen for it. Nothing else may write meanwhile.</summary>
    /// <param name="work">Is given the way to say how far it is; null if nobody would see it.</param>
    public static T During<T>(Terminal terminal, Func<Action<JobProgress>?, T> work)
    {
        using ProgressLine? line = terminal.ErrorIsScreen ? new ProgressLine(terminal) : null;
        return work(line is null ? null : line.Report);
    }

    public static string Describe(JobProgress? progress, TimeSpan elapsed, long memory)
    {
        string cost = $"{Words.Bytes(memory)}, {Words.Number((long)elapsed.TotalSeconds)} s";
        if (progress is not { } job)
        {
            return $"working: {cost}";
        }

        string rate = Words.Number((long)(job.Count / Math.Max(elapsed.TotalSeconds, 0.001)));
        string depth = job.Depth is { } steps ? $"depth {Words.Number(steps)}, " : "";
        return $"{job.Job}: {Words.Number(job.Count)} {job.Unit}, {rate}/s, {depth}{cost}";
    }

    public void Report(JobProgress progress)
    {
        lock (gate)
        {
            if (latest?.Job != progress.Job)
            {
                jobStarted = lastHeard;
            }

            latest = progress;
            lastHeard = Stopwatch.GetTimestamp();
        }
    }

    public void Dispose()
    {
        done.Set();
        painter.Join();
        done.Dispose();
    }

    private void Paint()
    {
        if (done.Wait(Patience))
        {
            return;
        }

        try
        {
            do
            {
                Show(Glyphs.Cut(Glyphs.Printable(Current()), terminal.Width - 1));
            }
            while (!done.Wait(Period));
            Show("");
        }
        catch (OutputException)
        {
            // The screen has gone, but the results may still have somewhere to go.
        }
    }

    private string Current()
    {
        lock (gate)
        {
            return Describe(latest, Stopwatch.GetElapsedTime(jobStarted), Environment.WorkingSet);
        }
    }

    private void Show(string line)
    {
        terminal.Error.Write(Erase + line);
        terminal.Error.Flush();
    }
}
