namespace Ssos.Tests.Reference;

/// <summary>A reachable state.</summary>
/// <param name="depth">The fewest steps that lead to it.</param>
internal sealed class Node(State state, int depth)
{
    public State State => state;

    public int Depth => depth;

    public List<Step> Steps { get; set; } = [];

    public HashSet<Node> Successors { get; } = [];

    public bool Quiescent => Steps.Count == 0;

    public bool Undefined => Steps.Any(step => step.Undefined);

    /// <summary>Whether runs stop here. Void steps alone make no end: those runs count for nothing.</summary>
    public bool IsEnd => Successors.Count == 0 && (Quiescent || Undefined);

    public bool Void => Steps.Any(step => step is { Next: null, Undefined: false });
}

/// <summary>All the reachable states, breadth first.</summary>
internal sealed class Graph
{
    private const int MostFacts = 16;

    private readonly Dictionary<string, Node> byKey = [];

    private Graph(Semantics semantics) => Semantics = semantics;

    public Semantics Semantics { get; }

    public List<Node> Nodes { get; } = [];

    public IEnumerable<Node> Initial => Nodes.Where(node => node.Depth == 0);

    public Node this[State state] => byKey[state.Key()];

    /// <summary>Null if the system is too large for so plain a search.</summary>
    public static Graph? Explore(Source source, int mostStates)
    {
        var graph = new Graph(new Semantics(source));
        try
        {
            graph.Semantics.Initial().ToList().ForEach(state => graph.Add(state, 0));
            for (int next = 0; next < graph.Nodes.Count && graph.Nodes.Count <= mostStates; next++)
            {
                Node node = graph.Nodes[next];
                node.Steps = graph.Semantics.Steps(node.State);
                IEnumerable<State> successors = node.Steps.Select(step => step.Next).OfType<State>();
                node.Successors.UnionWith(successors.Select(state => graph.Add(state, node.Depth + 1)));
            }

            // An outcome can have too many renamings even where its state has few, and this is the place to find that out.
            return graph.Nodes.Count <= mostStates && new Judgement(graph).Outcomes.Count <= mostStates ? graph : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    /// <summary>The least set that has the given nodes and every node that <paramref name="joins"/> it.</summary>
    public HashSet<Node> Closure(IEnumerable<Node> start, Func<Node, HashSet<Node>, bool> joins)
    {
        HashSet<Node> set = [.. start];
        for (int size = -1; size != set.Count;)
        {
            size = set.Count;
            set.UnionWith(Enumerable.Reverse(Nodes).Where(node => joins(node, set)));
        }

        return set;
    }

    public HashSet<Node> CanReach(IEnumerable<Node> goal) => Closure(goal, (node, set) => node.Successors.Any(set.Contains));

    /// <summary>The nodes from which every run comes to the goal, or is void.</summary>
    public HashSet<Node> MustReach(IEnumerable<Node> goal) =>
        Closure(goal, (node, set) => !node.IsEnd && node.Successors.All(set.Contains));

    private Node Add(State state, int depth)
    {
        string key = state.Facts.Count <= MostFacts ? state.Key() : throw new OverflowException("too many facts");
        if (!byKey.TryGetValue(key, out Node? node))
        {
            Nodes.Add(byKey[key] = node = new Node(state, depth));
        }

        return node;
    }
}
