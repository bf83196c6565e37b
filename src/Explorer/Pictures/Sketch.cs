using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Explorer.Walks;

namespace Ssos.Explorer.Pictures;

/// <summary>A part of a state graph while it is being gathered: first the states that matter, then their surroundings.</summary>
internal sealed class Sketch(Simulator? simulator)
{
    /// <summary>With these, a picture stays small and quick even where each state is huge or has thousands of steps.</summary>
    private const int MostCharacters = 4_000_000;

    private const int MostStepsTried = 60_000;

    private readonly Dictionary<StateKey, SketchNode> known = [];
    private long characters;
    private long stepsTried;

    public List<SketchNode> Nodes { get; } = [];

    /// <summary>Whether every successor of every state is here.</summary>
    public bool IsClosed => Nodes.TrueForAll(
        node => node.State is null || (node.Standing.Kind != StateKind.Unexplored && node.Successors <= node.Steps.Count));

    /// <summary>The node of a state, which is new unless the state is there under other fresh names.</summary>
    public SketchNode Add(State state, int distance) => Add(simulator!.KeyOf(state), state, distance);

    public SketchNode Add(IReadOnlyList<string> text, int distance)
    {
        Nodes.Add(new SketchNode(null, text, distance) { Standing = new Standing(StateKind.Running, []) });
        return Nodes[^1];
    }

    /// <summary>
    /// Works out each state's steps, breadth first from the states that are there, and adds successors while there is room.
    /// </summary>
    public void Grow(int mostStates, int mostDistance)
    {
        for (int i = 0; i < Nodes.Count; i++)
        {
            if (Nodes[i].State is { } state && (Nodes[i].Pinned || stepsTried < MostStepsTried))
            {
                Expand(Nodes[i], state, Nodes[i].Distance < mostDistance ? mostStates : 0);
            }
        }
    }

    private SketchNode Add(StateKey key, State state, int distance)
    {
        if (!known.TryGetValue(key, out SketchNode? node))
        {
            node = known[key] = new SketchNode(state, simulator!.Print(state), distance);
            Nodes.Add(node);
            characters += node.Facts.Sum(fact => fact.Length + 1L);
        }

        node.Distance = Math.Min(node.Distance, distance);
        return node;
    }

    private void Expand(SketchNode node, State state, int mostStates)
    {
        IReadOnlyList<Step> steps = simulator!.Steps(state, node.Distance);
        stepsTried += steps.Count * (1L + (node.Facts.Count / 20));
        node.Standing = simulator.Judge(state, steps, node.Distance);
        node.Misses = node.Standing.Kind == StateKind.Stuck ? simulator.Misses(state) : [];
        node.DeadEnds.AddRange(
            steps.Where(step => step.Kind != StepKind.Ordinary).Select(simulator.Describe).DistinctBy(choice => choice.Key));

        var successors = steps
            .Where(step => step.Kind == StepKind.Ordinary)
            .Select(step => (Step: step, State: simulator.After(state, step)))
            .GroupBy(next => simulator.KeyOf(next.State));
        foreach (var ways in successors)
        {
            node.Successors++;
            if (known.ContainsKey(ways.Key) || (Nodes.Count < mostStates && characters < MostCharacters))
            {
                IEnumerable<StepChoice> choices = ways.Select(way => simulator.Describe(way.Step)).DistinctBy(choice => choice.Key);
                node.Steps[Add(ways.Key, ways.First().State, node.Distance + 1)] = [.. choices.Select(choice => choice.Step)];
            }
        }
    }
}
