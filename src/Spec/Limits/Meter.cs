using System.Runtime.CompilerServices;

namespace Ssos.Spec.Limits;

/// <summary>
/// Counts the work of one thread within a job, and cuts it off past an allowance. Unlike time, the count is the same in every run,
/// so whatever it cuts off is too. A unit is about the cheapest thing worth a <see cref="Budget.Check"/>.
/// </summary>
internal sealed class Meter(Budget job)
{
    /// <summary>The most that one <see cref="Extend"/> grants.</summary>
    private const long Grace = 20_000_000;

    private long allowance = Grace;
    private long limit = long.MaxValue;
    private bool heedsJob = true;

    public static StopReason OutOfWork { get; } = new(StopKind.Size, "the allowance of work for one case ran out");

    public Budget Job { get; } = job;

    public long Spent { get; private set; }

    /// <summary>Why the whole job is stopped, unless <see cref="Extend"/> has lifted that.</summary>
    public StopReason? JobStop => heedsJob ? Job.Stopped : null;

    private bool IsStopped => Spent > limit || JobStop is not null;

    /// <summary>Allows this much more work from now on, whatever was left.</summary>
    public void Allow(long work) => (allowance, limit, heedsJob) = (work, Spent + Math.Min(work, long.MaxValue / 2), true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int work)
    {
        Spent += work;
        if (IsStopped)
        {
            Throw();
        }
    }

    /// <summary>Lifts a stop, so that what was found can be explained. The job itself stays stopped.</summary>
    public void Extend()
    {
        if (IsStopped)
        {
            (limit, heedsJob) = (Spent + Math.Min(allowance, Grace), Job.Stopped is null);
        }
    }

    private void Throw() => throw new LimitReachedException(Job.Stopped ?? OutOfWork);
}
