using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving;

/// <summary>
/// Counts the work of a proof and of all the proofs nested in it: one for each atom, and some for each state and move of a
/// `{ }`. Unlike time, the count is the same in every run, so whatever it cuts off is too.
/// </summary>
internal sealed class Effort(Budget budget)
{
    /// <summary>What a state or a move of a `{ }` costs besides its facts, roughly, in inferences.</summary>
    public const int PerMove = 16;

    private const int BetweenChecks = 1024;

    private long nextCheck;

    public static StopReason PastDeadline { get; } = new(StopKind.Size, "a part of the search had its share of work");

    public long Count { get; private set; }

    /// <summary>The states that `{ }` goals have made.</summary>
    public long States { get; private set; }

    public long Limit { get; private set; } = long.MaxValue;

    /// <summary>A lower limit, for a part of the search whose owner catches <see cref="PastDeadline"/>.</summary>
    public long? Deadline { get; set; }

    public long? MaxStates { get; init; }

    /// <summary>Called now and then. It may throw a <see cref="LimitReachedException"/>.</summary>
    public Action? Checkpoint { get; set; }

    /// <summary>Gets each clause whose head meets an atom, each time it does.</summary>
    public Action<Spec.Core.Clause>? OnClause { get; set; }

    public void Restart(long? limit) => (Count, States, nextCheck, Limit) = (0, 0, 0, limit ?? long.MaxValue);

    public void Spend(int work = 1)
    {
        const int WorkPerInference = 20;
        budget.Spend(WorkPerInference * Math.Min(work, int.MaxValue / WorkPerInference));
        Count += work;
        if (Count > nextCheck)
        {
            Check();
        }
    }

    public void SpendOnState()
    {
        if (++States > MaxStates)
        {
            throw new LimitReachedException(StopKind.States, $"the limit of {MaxStates} states was reached");
        }

        budget.Check();
        Spend(PerMove);
    }

    private void Check()
    {
        budget.Check();
        if (Count > Limit)
        {
            throw new LimitReachedException(StopKind.Size, $"a proof took more than {Limit} inferences");
        }

        if (Count > Deadline)
        {
            throw new LimitReachedException(PastDeadline);
        }

        nextCheck = Math.Min(Count + BetweenChecks, Limit);
        Checkpoint?.Invoke();
    }
}
