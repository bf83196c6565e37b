using Ssos.Explorer.Properties;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>
/// The states of a model for one choice of arguments, found level by level. Which id a state has within its level depends on
/// the threads; nothing else does, so whatever is shown has to be chosen by <see cref="FingerprintOf"/> and not by id.
/// </summary>
internal sealed class Exploration : IDisposable
{
    /// <summary>A level with fewer states is not worth waking the other threads for.</summary>
    private const int WideLevel = 96;
    private const int MostStates = int.MaxValue - 1;

    private readonly Expander?[] expanders;
    private readonly WorkQueue[] queues;

    /// <summary>The first id of each level, and after the last one its end.</summary>
    private readonly List<int> levelStarts = [0];
    private Crew? crew;

    /// <param name="keepsEdges">Whether to keep the graph even if no property needs it.</param>
    public Exploration(Model model, Term?[] arguments, bool keepsEdges = false)
    {
        Model = model;
        Arguments = arguments;
        InitialStates = model.Own.Stepper.InitialStates(model.System, arguments);
        Findings = new Findings(model, arguments);
        Store = new StateStore(model.Terms.Budget, Math.Clamp(model.Options.MaxStates ?? MostStates, InitialStates.Count, MostStates));
        Graph = keepsEdges || model.System.Properties.Any(NeedsGraph) ? new StateGraph() : null;
        expanders = new Expander?[model.Options.Threads];
        queues = Array.ConvertAll(expanders, _ => new WorkQueue());
    }

    public Model Model { get; }

    public Term?[] Arguments { get; }

    public List<State> InitialStates { get; }

    public StateStore Store { get; }

    public StateGraph? Graph { get; }

    /// <summary>What has been seen in single states.</summary>
    public Findings Findings { get; }

    /// <summary>Why the search was cut short; null while it runs, and if it is complete.</summary>
    public StopReason? Stopped { get; private set; }

    /// <summary>Whether the search is over and has left no frontier.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>The states are those with the ids below this. The initial ones come first.</summary>
    public int Count => levelStarts[^1];

    public int InitialCount => levelStarts.Count > 1 ? levelStarts[1] : 0;

    public int Depth => Math.Max(levelStarts.Count - 2, 0);

    public long Transitions { get; private set; }

    /// <param name="goesOn">Asked between levels whether to go on; if not, it gives the reason.</param>
    /// <exception cref="SymbolicStepException">Only a symbolic search can follow some step.</exception>
    public void Run(Func<StopReason?> goesOn)
    {
        try
        {
            InitialStates.ForEach(state => Resolve(Model.Own.Canonicaliser.KeyOf(state), adds: true));
            queues[0].Add(new IdRange(0, Store.Count));
            while (Stopped is null && Store.Count > Count)
            {
                CloseLevel();
                Stopped = goesOn() ?? ExpandLevel();
            }

            IsWhole = Stopped is null && Depth != Model.System.StepBound;
        }
        catch (LimitReachedException limit)
        {
            Abandon(limit.Reason);
        }
        catch (OutOfMemoryException)
        {
            Abandon(new StopReason(StopKind.Memory, "the machine ran out of memory"));
        }
        finally
        {
            crew?.Dispose();
            crew = null;
        }
    }

    public int DepthOf(int id)
    {
        int place = levelStarts.BinarySearch(id);
        return place >= 0 ? place : ~place - 1;
    }

    /// <summary>Loads a state into the calling thread's marking, which is good until the next call.</summary>
    public Marking MarkingOf(int id)
    {
        Marking marking = Model.Own.Marking;
        marking.Load(Store, id);
        return marking;
    }

    public ulong FingerprintOf(int id) => MarkingOf(id).Fingerprint;

    /// <summary>A state spelt out. Its names are its own, and have nothing to do with those of its neighbours.</summary>
    public State StateAt(int id) => MarkingOf(id).ToState();

    /// <summary>The id of a state; null if the search has not come to it.</summary>
    public int? IdOf(State state) =>
        Resolve(Model.Own.Canonicaliser.KeyOf(state), adds: false) is var id && id != PackedState.Absent && id < Count ? id : null;

    /// <summary>A shortest way from an initial state, that one first.</summary>
    public List<int> PathTo(int id)
    {
        List<int> path = [id];
        for (int depth = DepthOf(id) - 1; depth >= 0; depth--)
        {
            List<int> parents = Store.PossibleParents(path[^1]).FindAll(parent => parent < Count && DepthOf(parent) == depth);
            path.Add(parents.Count == 1 ? parents[0] : parents.Where(parent => Leads(parent, path[^1])).MinBy(FingerprintOf));
        }

        path.Reverse();
        return path;
    }

    public void Dispose()
    {
        Store.Dispose();
        Graph?.Dispose();
    }

    private static bool NeedsGraph(Property property) => property is Property.Deterministic or Property.Terminates or Property.Temporal;

    private bool Leads(int from, int to)
    {
        State state = StateAt(from);
        Stepper stepper = Model.Own.Stepper;
        return stepper.Steps(state).Exists(step => step.Kind == StepKind.Ordinary && IdOf(stepper.After(state, step)) == to);
    }

    private int Resolve(StateKey key, bool adds)
    {
        Kit kit = Model.Own;
        Model.Backdrop.Choose(key);
        kit.Marking.LoadNothing();
        kit.Batch.Truncate(0);
        kit.Batch.Add(kit.Marking, 0, new Reaction().Become(null, StepKind.Ordinary, key.Molecules, Model.Molecules));
        Store.Resolve(kit.Batch.States, kit.Batch.TailBytes, int.MaxValue, adds);
        return kit.Batch.States[0].Id;
    }

    private void CloseLevel()
    {
        levelStarts.Add(Store.Count);
        Graph?.Extend(Count);
        Store.ReleaseOutgrown();
    }

    /// <summary>Keeps the part of the next level that was found, on the frontier.</summary>
    private void Abandon(StopReason reason)
    {
        Stopped = reason;
        Transitions += TakeTransitions();
        if (Store.IsFull)
        {
            ReopenLastLevel();
        }
        else if (Store.Count > Count)
        {
            CloseLevel();
        }
    }

    private StopReason? ExpandLevel()
    {
        LevelMode mode = Depth == Model.System.StepBound ? LevelMode.AtBound
            : Depth == Model.Options.MaxDepth ? LevelMode.LookAhead
            : LevelMode.Expand;
        Expand(new Level(Depth, levelStarts[^2], Count, mode));
        long transitions = TakeTransitions();
        if (Store.IsFull)
        {
            // Which successors got in is up to the threads, so none of them count. The level itself was judged in full.
            ReopenLastLevel();
            return new StopReason(StopKind.States, $"the limit of {Model.Options.MaxStates ?? MostStates} states was reached");
        }

        Transitions += transitions;
        bool isCut = mode == LevelMode.LookAhead && Array.Exists(expanders, expander => expander?.MetUnstored == true);
        return isCut ? new StopReason(StopKind.Depth, $"the depth limit of {Depth} was reached") : null;
    }

    private void ReopenLastLevel()
    {
        for (int id = levelStarts[^2]; id < Count; id++)
        {
            Graph?.Reopen(id);
        }
    }

    private long TakeTransitions()
    {
        long total = 0;
        foreach (Expander? expander in expanders)
        {
            total += expander?.Transitions ?? 0;
            expander?.Transitions = 0;
        }

        return total;
    }

    private void Expand(Level level)
    {
        int threads = level.End - level.Start < WideLevel ? 1 : expanders.Length;
        foreach (WorkQueue queue in queues)
        {
            queue.StartLevel(threads);
        }

        if (threads == 1)
        {
            ExpandShares(level, 0);
            return;
        }

        crew ??= new Crew(threads);
        crew.Run(thread => ExpandShares(level, thread));
    }

    private void ExpandShares(Level level, int thread)
    {
        Expander expander = expanders[thread] ??= new Expander(this, Model.KitOf(thread), queues[thread]);
        for (int other = 0; other < queues.Length; other++)
        {
            WorkQueue queue = queues[(thread + other) % queues.Length];
            while (crew?.HasFailed != true && queue.Take(isOwner: other == 0) is { IsEmpty: false } share)
            {
                expander.Expand(level, share);
                if (thread == 0)
                {
                    Model.Options.Progress?.Invoke(new JobProgress(Model.System.Name, Store.Count, "states", level.Depth));
                }
            }
        }
    }
}
