using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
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

    protected static Ending Faulty(Stage stage, Move move)
    {
        Step step = move.Cases[0].Step;
        return new Ending(stage) { Undecided = new StopReason(StopKind.Undecided, $"rule {step.Rule.Name} {step.Fault}") };
    }

    /// <summary>The moves from a stage. If it gives a reason, they are not known.</summary>
    protected List<Move> MovesOf(Stage stage, out StopReason? undecided)
    {
        Space.Effort.SpendOnState();
        long? outer = Space.MovingSince;
        Space.MovingSince ??= Space.Effort.Count;
        try
        {
            List<Move> moves = Find(stage.Snapshot, repertoire);
            for (int i = 0; Space.OnFiring is { } count && i < moves.Count; i++)
            {
                count(moves[i].Cases[0].Step.Rule);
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

        List<Case>? learning = null;
        foreach (Move move in moves)
        {
            if (move.OnlyLearns(start.State) && move.Cases[0].From.Levels.Length == 0)
            {
                (learning ??= []).Add(move.Cases[0]);
            }
        }

        return learning is null ? null : AfterAll(stage, learning);
    }

    /// <summary>Several steps may give one fact, and then it is the first that adds it.</summary>
    private static Stage? AfterAll(Stage stage, List<Case> learning)
    {
        Snapshot start = stage.Snapshot;
        HashSet<Fact> known = [.. start.State.Unordered.Select(entry => entry.Fact)];
        List<Case> via = [];
        foreach (Case each in learning)
        {
            if (each.Step.Given.Where(known.Add).ToList() is [_, ..] added)
            {
                via.Add(new Case(each.Step with { Given = added }, start) { Written = each.Written });
            }
        }

        IEnumerable<CountedFact> learnt = via.SelectMany(each => each.Step.Given).Select(fact => new CountedFact(fact, 1));
        var state = State.Of(start.State.Counted.Concat(learnt), start.State.NextName);
        return via.Count == 0 ? null : new Stage(start with { State = state }, stage, [.. via]);
    }
}
