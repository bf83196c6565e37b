using System.Runtime.InteropServices;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// Every run of a `{ }`, explored breadth first. Each distinct state that runs end in is one ending.
/// <para>
/// It shares steps and canonical forms with <see cref="Search.Exploration"/>, but not the search. That one runs to its end, and stores
/// facts alone, without names. Here the proof goes on from each ending as soon as it is found, since the runs may be endless; it needs
/// the ending in its own names; and a state also holds what the run has bound, and which facts from outside it has taken.
/// </para>
/// </summary>
internal sealed class RunGraph : RunSearch
{
    private readonly Mover mover;
    private readonly bool followsCases;
    private readonly List<Stage> stages = [];
    private readonly Dictionary<RunKey, int> numbers = [];
    private readonly Queue<Ending> found = [];
    private readonly MoveGraph graph;

    /// <summary>The endings, each with the number of the state that it is, or that it is a move of.</summary>
    private readonly List<(int Node, Ending Ending)> endings = [];
    private readonly RunKeys keys;
    private int expanded;
    private Ending? firstVoid;

    /// <param name="followsCases">Whether the cases of a `+` are runs of their own. If not, a `+` is an ending.</param>
    public RunGraph(RunSpace space, Mover mover, Departure departure, bool followsCases)
        : base(space, departure)
    {
        (this.mover, this.followsCases) = (mover, followsCases);
        graph = new MoveGraph(space.Facts.Terms.Budget);
        keys = new RunKeys(space, departure);
        NumberOf(new Stage(departure.Start));
    }

    public override bool IsOnlyEnding => expanded == stages.Count && endings.Count == 1 && graph.FirstTrap(Exits) is null;

    private IEnumerable<int> Exits => endings.Select(ending => ending.Node);

    public override Ending? Next()
    {
        while (found.Count == 0 && expanded < stages.Count)
        {
            Expand(expanded);
            expanded++;
        }

        return found.TryDequeue(out Ending? ending) ? ending : null;
    }

    public override Provability Judge(Func<Ending, Provability> worth, Provability unseen)
    {
        if (endings.TrueForAll(each => worth(each.Ending) == Provability.Always) && graph.FirstTrap(Exits) is null)
        {
            return Provability.Always;
        }

        IEnumerable<int> winning = endings.Where(each => worth(each.Ending) != Provability.Never).Select(each => each.Node);
        return graph.CanBeSteeredTo([.. winning]) ? Provability.Sometimes : Provability.Never;
    }

    public override Ending? Trap()
    {
        if (graph.FirstTrap(Exits) is not { } trap)
        {
            return null;
        }

        // The states on the way round were found by other runs, which spelt their names otherwise, so the steps are fired again.
        Stage stage = stages[trap];
        Dictionary<RunKey, int> depths = [];
        while (depths.TryAdd(keys.Of(stage.Snapshot), stage.Depth))
        {
            List<Move> moves = MovesOf(stage, out _);
            stage = Learn(stage, moves) ?? stage.Then(moves[0]);
        }

        return new Ending(stage) { Loop = depths[keys.Of(stage.Snapshot)] };
    }

    protected override List<Move> Find(Snapshot snapshot, Repertoire repertoire) => mover.MovesOf(snapshot, Departure, repertoire);

    private void Expand(int node)
    {
        Stage stage = stages[node];
        List<Move> moves = MovesOf(stage, out StopReason? undecided);
        if (undecided is not null || moves.Count == 0)
        {
            End(node, new Ending(stage) { Undecided = undecided });
        }
        else if (Learn(stage, moves) is { } learnt)
        {
            graph.Add(node, [NumberOf(learnt)]);
        }
        else
        {
            Space.HasBranched |= moves.Count > 1;
            foreach (Move move in moves)
            {
                Follow(node, move);
            }
        }
    }

    private void Follow(int node, Move move)
    {
        Stage stage = stages[node];
        if (move.Kind == StepKind.Undefined)
        {
            End(node, Faulty(stage, move));
        }
        else if (move.Kind == StepKind.Void)
        {
            EndVoid(node, new Ending(stage.Then(move)));
        }
        else if (move.Cases.Length == 1)
        {
            graph.Add(node, [NumberOf(stage.Then(move))]);
        }
        else if (followsCases)
        {
            graph.Add(node, NumbersOfCases(stage, move));
        }
        else
        {
            End(node, new Ending(stage) { Split = move });
        }
    }

    private int[] NumbersOfCases(Stage stage, Move move) => [.. move.Cases.Select((_, part) => NumberOf(stage.Then(move, part)))];

    /// <summary>If nothing is passed on, what follows a void step is the same wherever it was taken.</summary>
    private void EndVoid(int node, Ending ending)
    {
        if (firstVoid is not null && Departure is { IsClosed: true, Cells.Count: 0 })
        {
            endings.Add((node, firstVoid));
        }
        else
        {
            End(node, firstVoid = ending);
        }
    }

    private void End(int node, Ending ending)
    {
        endings.Add((node, ending));
        found.Enqueue(ending);
    }

    private int NumberOf(Stage stage)
    {
        Space.Effort.Spend(stage.Snapshot.State.Unordered.Length);
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, keys.Of(stage.Snapshot), out bool isKnown);
        if (!isKnown)
        {
            number = graph.AddNode();
            stages.Add(stage);
        }

        return number;
    }
}
