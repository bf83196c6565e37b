namespace Ssos.Explorer.Pictures;

/// <summary>Finishes a sketch: numbers its states breadth first from the start, and says which are drawn at once.</summary>
internal sealed class Numbering
{
    /// <summary>With no evidence and no outcome to start from, a large graph shows this many of its first states.</summary>
    private const int FirstStates = 30;

    private readonly OrderedDictionary<SketchNode, int> depths = [];
    private readonly int drawnInOrder;

    /// <param name="isWhole">Whether the nodes are all that the search found.</param>
    public Numbering(List<SketchNode> nodes, int mostDrawn, bool isWhole)
    {
        // Skips come second, so that one past states that are all there does not pull its end up to the top.
        Reach(nodes.Where(node => node.Initial), depth: 0);
        while (depths.Count < nodes.Count)
        {
            (SketchNode from, SketchNode to) = depths.Keys
                .SelectMany(node => node.Skips.Keys.Select(next => (From: node, To: next)))
                .First(skip => !depths.ContainsKey(skip.To));
            Reach([to], depths[from] + 1);
        }

        Numbers = depths.Keys.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        drawnInOrder = isWhole && nodes.Count <= mostDrawn ? nodes.Count
            : nodes.Exists(node => node.Pinned) ? 1
            : Math.Min(FirstStates, mostDrawn);
    }

    public Dictionary<SketchNode, int> Numbers { get; }

    public List<PictureState> States() =>
    [
        .. depths.Select(entry => new PictureState(entry.Key.Facts, entry.Key.Standing, entry.Value)
        {
            Initial = entry.Key.Initial,
            Drawn = IsDrawn(entry.Key),
            Successors = entry.Key.Successors,
            DeadEnds = entry.Key.DeadEnds,
            Misses = entry.Key.Misses,
        }),
    ];

    public List<PictureEdge> Edges()
    {
        List<PictureEdge> edges = [];
        foreach ((SketchNode node, int number) in Numbers)
        {
            edges.AddRange(node.Steps.Select(way => new PictureEdge(number, Numbers[way.Key], way.Value)));
            edges.AddRange(node.Skips
                .Where(skip => !node.Steps.ContainsKey(skip.Key) && !IsDrawnInFull(node, skip.Key, skip.Value))
                .Select(skip => new PictureEdge(number, Numbers[skip.Key], [], skip.Value)));
        }

        return edges;
    }

    private bool IsDrawn(SketchNode node) => node.Pinned || Numbers[node] < drawnInOrder;

    /// <summary>Whether steps between drawn states lead where a skip does, in as few.</summary>
    private bool IsDrawnInFull(SketchNode from, SketchNode to, int length)
    {
        HashSet<SketchNode> seen = [from];
        List<SketchNode> frontier = [from];
        for (int step = 0; step < length && frontier.Count > 0; step++)
        {
            frontier = [.. frontier.SelectMany(node => node.Steps.Keys).Where(next => IsDrawn(next) && seen.Add(next))];
        }

        return seen.Contains(to);
    }

    private void Reach(IEnumerable<SketchNode> roots, int depth)
    {
        int next = depths.Count;
        foreach (SketchNode root in roots)
        {
            depths.Add(root, depth);
        }

        for (; next < depths.Count; next++)
        {
            (SketchNode node, int nodeDepth) = depths.GetAt(next);
            foreach (SketchNode successor in node.Steps.Keys)
            {
                depths.TryAdd(successor, nodeDepth + 1);
            }
        }
    }
}
