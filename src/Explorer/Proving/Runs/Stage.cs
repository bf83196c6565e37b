using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>A snapshot, with the run that first led to it.</summary>
/// <param name="via">The steps from the parent: one, or all that only learn.</param>
internal sealed class Stage(Snapshot snapshot, Stage? parent, Case[] via)
{
    private readonly Stage? parent = parent;
    private readonly Case[] via = via;

    public Stage(Snapshot start)
        : this(start, null, [])
    {
    }

    public Snapshot Snapshot { get; } = snapshot;

    public int Depth { get; } = via.Length + (parent?.Depth ?? 0);

    /// <summary>Whether the run is one case of a `+`, so that a proof at its end counts only if the other cases have one.</summary>
    public bool IsInCase { get; private init; } = parent?.IsInCase ?? false;

    public bool HasWritten { get; } = parent?.HasWritten == true || Array.Exists(via, each => each.Written.Count > 0);

    public bool IsVoid => via is [{ Step.Kind: StepKind.Void }];

    /// <summary>The stage after one case of a move.</summary>
    public Stage Then(Move move, int part = 0) => move.Cases.Length == 1
        ? new Stage(move.Cases[0].After, this, move.Cases)
        : new Stage(move.Cases[part].After, this, [move.Cases[part]]) { IsInCase = true };

    /// <summary>Where the run began, and its steps from first to last.</summary>
    public (Snapshot Start, List<Case> Steps) Run()
    {
        List<Case> steps = [];
        Stage stage = this;
        for (; stage.parent is not null; stage = stage.parent)
        {
            steps.AddRange(stage.via.Reverse());
        }

        steps.Reverse();
        return (stage.Snapshot, steps);
    }
}

/// <summary>Where a run stops: at quiescence, at its step bound or after a void step, unless a property says otherwise.</summary>
internal sealed class Ending(Stage stage)
{
    public Stage Stage { get; } = stage;

    /// <summary>Set if it stops at a `+` whose cases the proof has to follow one after the other.</summary>
    public Move? Split { get; init; }

    /// <summary>Set if it is not known how the run goes on.</summary>
    public StopReason? Undecided { get; init; }

    /// <summary>Set for a run that can never stop: the number of steps before its cycle.</summary>
    public int? Loop { get; init; }
}

/// <summary>A `{ }` ran to this ending.</summary>
/// <param name="After">Set if it is the rest of a run that was split into cases.</param>
internal sealed record Ran(Ending Ending, Fork? After) : ProofEvent;

/// <summary>One case of a step with a `+`, and the state before it.</summary>
internal sealed record Fork(Step Step, State Before);
