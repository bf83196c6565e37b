using Ssos.Explorer.Reports;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>Finds the endings of one `{ }`, each as it is asked for.</summary>
internal abstract class RunSearch(RunSpace space, Departure departure)
{
    private readonly Repertoire repertoire = space.Repertoire?.Invoke()
        ?? new Repertoire(space.Procedures.Source, departure.Start.State.Unordered.Select(entry => entry.Fact.Predicate));

    public Departure Departure { get; } = departure;

    /// <summary>Whether the ending just given is known to be the only one, with every run able to reach it.</summary>
    public abstract bool IsOnlyEnding { get; }

    protected RunSpace Space { get; } = space;

    /// <summary>Null if there is no more.</summary>
    public abstract Ending? Next();

    /// <summary>What the `{ }` is worth, once there are no more endings and each has been given its worth.</summary>
    /// <param name="unseen">The worth of the runs that this search does not look at.</param>
    public abstract Provability Judge(Func<Ending, Provability> worth, Provability unseen);

    /// <summary>A run into a loop that it can never leave, if there are no more endings and there is such a run.</summary>
    public virtual Ending? Trap() => null;

    protected static Ending Faulty(Stage stage, Step step) =>
        new(stage) { Undecided = new StopReason(StopKind.Undecided, $"rule {step.Rule.Name} {step.Fault}") };

    /// <summary>The moves from a stage. If it gives a reason, they are not known.</summary>
    protected List<Move> MovesOf(Stage stage, out StopReason? undecided)
    {
        Space.Effort.SpendOnState();
        long? outer = Space.MovingSince;
        Space.MovingSince ??= Space.Effort.Count;
        try
        {
            List<Move> moves = Find(stage.Snapshot, repertoire);
            if (Space.OnFiring is { } count)
            {
                moves.ForEach(move => count(move.Cases[0].Step.Rule));
            }

            bool isTooDeep = moves.Count > 0 && stage.Depth >= Space.MaxDepth;
            undecided = isTooDeep ? Stops.TooDeep(Space.MaxDepth) : null;
            return moves;
        }
        catch (LimitReachedException limit) when (limit.Reason.IsLocal())
        {
            undecided = limit.Reason;
            return [];
        }
        finally
        {
            Space.MovingSince = outer;
        }
    }

    protected abstract List<Move> Find(Snapshot snapshot, Repertoire repertoire);

    /// <summary>
    /// Takes all the moves that only learn, one after another; null if there is none, or if their order could matter. Each of them
    /// comes in every run that ends, and takes no other move away, so every order of them leads to the same endings.
    /// </summary>
    protected Stage? Learn(Stage stage, List<Move> moves)
    {
        Snapshot start = stage.Snapshot;
        bool isStratum = moves is [{ Cases: [{ Step.Rule.Stratum: not null }] }, ..];
        if (!isStratum && (!repertoire.IsMonotone || start.StepsLeft is not null || start.Levels.Length > 0))
        {
            return null;
        }

        Stage last = stage;
        foreach (Case learnt in moves.Where(move => move.OnlyLearns(start.State)).Select(move => move.Cases[0]))
        {
            Snapshot now = last.Snapshot;
            Step step = learnt.Step with { Given = [.. learnt.Step.Given.Where(fact => !now.State.Contains(fact))] };
            if (step.Given.Count > 0 && learnt.After.Levels.Length == 0)
            {
                Snapshot after = now with { State = now.State.After(step) };
                last = new Stage(after, last, learnt with { Step = step, After = after });
            }
        }

        return last == stage ? null : last;
    }
}
