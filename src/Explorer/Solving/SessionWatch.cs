using System.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Solving;

/// <summary>Sends commands to Z3, and interrupts one once the budget is spent or it has plainly escaped the resource limit.</summary>
internal sealed class SessionWatch : IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private const int WorkPerCommand = 4000;

    private static readonly TimeSpan LongestCommand = TimeSpan.FromSeconds(20);

    private readonly Lock gate = new();
    private readonly Z3Session session;
    private readonly Budget budget;
    private readonly Timer timer;
    private long? started;
    private bool interrupted;

    public SessionWatch(Z3Session session, Budget budget)
    {
        this.session = session;
        this.budget = budget;
        timer = new Timer(_ => Look(), null, Interval, Interval);
    }

    /// <exception cref="LimitReachedException">The budget is spent, or Z3 gave no answer. The session is of no use afterwards.</exception>
    public string Send(string commands)
    {
        SetStart(Stopwatch.GetTimestamp());
        string reply = session.Send(commands).Trim();
        SetStart(null);
        budget.Check();
        budget.Spend(WorkPerCommand);
        if (interrupted)
        {
            throw budget.Stopped is { } spent
                ? new LimitReachedException(spent)
                : Solver.Undecided($"the solver gave no answer in {LongestCommand.TotalSeconds} s");
        }

        // Z3 skips an assertion that it rejects, and still answers the check that follows.
        return reply.Contains("(error", StringComparison.Ordinal)
            ? throw Solver.Undecided($"the solver failed: {reply.Split('\n')[0]}")
            : reply;
    }

    public void Dispose()
    {
        SetStart(null);
        timer.Dispose();
    }

    private void SetStart(long? timestamp)
    {
        lock (gate)
        {
            started = timestamp;
        }
    }

    private void Look()
    {
        lock (gate)
        {
            if (started is not { } start)
            {
                return;
            }

            session.WhileBusy();
            if (budget.Stopped is not null || !HasRoom() || Stopwatch.GetElapsedTime(start) > LongestCommand)
            {
                interrupted = true;
                session.Interrupt();
            }
        }
    }

    /// <summary>The budget sees this process alone, so it is told of what Z3 holds in another.</summary>
    private bool HasRoom()
    {
        try
        {
            budget.Reserve(session.BytesElsewhere());
            return true;
        }
        catch (LimitReachedException)
        {
            return false;
        }
    }
}
