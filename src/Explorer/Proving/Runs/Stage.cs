using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>A snapshot, with the run that first led to it.</summary>
internal sealed class Stage(Snapshot snapshot, Stage? parent, Case? via)
{
    public Snapshot Snapshot { get; } = snapshot;

    public Stage? Parent { get; } = parent;

    public Case? Via { get; } = via;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>Whether the run is one case of a `+`, so that a proof at its end counts only if the other cases have one.</summary>
    public bool IsInCase { get; init; } = parent?.IsInCase ?? false;

    public bool HasWritten { get; } = via?.Written.Count > 0 || parent?.HasWritten == true;

    /// <summary>The stages of the run, first to last.</summary>
    public List<Stage> Run()
    {
        List<Stage> run = [];
        for (Stage? stage = this; stage is not null; stage = stage.Parent)
        {
            run.Add(stage);
        }

        run.Reverse();
        return run;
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
