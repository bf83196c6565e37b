using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Reports;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Queries;

/// <summary>
/// A choice that is not the proof's to make: how a `{ }` ends. It adds up what the rest of the proof is worth after each ending.
/// </summary>
/// <param name="height">How many choices there are, up to and with this one.</param>
internal sealed class Chance(Game game, RunSearch runs, int height) : Choice
{
    private readonly Dictionary<Ending, Worth> worths = [];
    private Stacked<ProofEvent>? loss;
    private StopReason? doubt;
    private bool hasCommitted;
    private bool hasUncommittedLoss;

    public RunSearch Runs { get; } = runs;

    public int Height { get; } = height;

    /// <summary>The ending that the proof is going on from.</summary>
    public Ending? Current { get; private set; }

    /// <summary>The best that the proof has done after the current ending.</summary>
    public Worth Branch { get; set; }

    /// <summary>Whether some run is known to lead to a proof.</summary>
    public bool HasWin { get; private set; }

    /// <summary>Whether some run is known to lead to none, or to a `{ }` with such a run.</summary>
    public bool HasLoss { get; private set; }

    /// <summary>Set if its other endings no longer matter.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>The solutions that stand only if the other cases of a `+` have a proof.</summary>
    public List<Solution> Held { get; } = [];

    /// <summary>Set if a `once` around it gave up choices, which a run that does not get as far as that would still have.</summary>
    public bool HidesChoices { get; private set; }

    public override bool Retry(Machine machine) => game.Advance(this);

    public void Begin(Ending ending) => (Current, Branch, hasCommitted) = (ending, Worth.Never, false);

    /// <summary>Notes that the proof, after the current ending, has passed a `once` that began before this choice.</summary>
    public void Commit(bool hidesChoices) => (hasCommitted, HidesChoices) = (true, HidesChoices || hidesChoices);

    public void EndBranch(Stacked<ProofEvent>? way)
    {
        if (Current is null)
        {
            return;
        }

        worths[Current] = Branch;
        HasWin |= Branch.Low > Provability.Never && !Current.Stage.IsInCase;
        if (Branch.High < Provability.Always)
        {
            HasLoss = true;
            loss ??= Branch.Loss ?? way;
            hasUncommittedLoss |= !hasCommitted;
        }

        doubt ??= Branch.Doubt;
        Current = null;
    }

    /// <summary>Its worth once every ending has been tried.</summary>
    public Worth Total()
    {
        Provability low = Runs.Judge(ending => worths[ending].Low, Provability.Never);
        Provability high = Runs.Judge(ending => worths[ending].High, Provability.Always);
        if (loss is null && high < Provability.Always && Runs.Trap() is { } trap)
        {
            loss = Saved.Events.Push(new Ran(trap, Runs.Departure.Monad.After));
        }

        return Hedged(new Worth(low, high) { Loss = loss, Doubt = doubt });
    }

    /// <summary>What is known of its worth if no more is found out, and the current ending is worth this.</summary>
    public Worth SoFar(Worth current, StopReason? why)
    {
        bool wins = HasWin || (Current is { Stage.IsInCase: false } && current.Low > Provability.Never);
        bool loses = HasLoss || (Current is not null && current.High < Provability.Always);
        return Hedged(new Worth(wins ? Provability.Sometimes : Provability.Never, loses ? Provability.Sometimes : Provability.Always)
        {
            Loss = loss ?? (loses ? current.Loss : null),
            Doubt = why ?? doubt,
        });
    }

    private Worth Hedged(Worth worth) => HidesChoices && hasUncommittedLoss
        ? worth with { High = Provability.Always, Doubt = new StopReason(StopKind.Undecided, "a `once` commits after some runs only") }
        : worth;
}
