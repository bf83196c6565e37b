namespace Ssos.Explorer.Proving.Runs;

/// <summary>The moves between the numbered states of a `{ }`. A move has one target for each of its cases; state 0 is the start.</summary>
internal sealed class MoveGraph
{
    private readonly List<(int Source, int[] Targets)> moves = [];

    public int NodeCount { get; set; }

    public void Add(int source, int[] targets) => moves.Add((source, targets));

    /// <summary>The first state from which none of these can be reached.</summary>
    public int? FirstTrap(IEnumerable<int> exits) => Array.IndexOf(Reaching(exits, _ => true), false) is >= 0 and var trap ? trap : null;

    /// <summary>
    /// Whether moves can be chosen so that, whichever cases follow, one of these states always stays within reach. A case that comes
    /// back to where it was is no failure, just as a run that loops is none.
    /// </summary>
    public bool CanBeSteeredTo(List<int> goals)
    {
        bool[] safe = Reaching(goals, _ => true);
        while (safe[0])
        {
            bool[] known = safe;
            safe = Reaching(goals, targets => Array.TrueForAll(targets, target => known[target]));
            if (safe.AsSpan().SequenceEqual(known))
            {
                return true;
            }
        }

        return false;
    }

    private bool[] Reaching(IEnumerable<int> goals, Func<int[], bool> isUsable)
    {
        var sources = new Stacked<int>?[NodeCount];
        foreach ((int source, int[] targets) in moves.Where(move => isUsable(move.Targets)))
        {
            foreach (int target in targets)
            {
                sources[target] = sources[target].Push(source);
            }
        }

        var reaches = new bool[NodeCount];
        Stack<int> open = new(goals);
        while (open.TryPop(out int node))
        {
            for (Stacked<int>? source = reaches[node] ? null : sources[node]; source is not null; source = source.Below)
            {
                open.Push(source.Item);
            }

            reaches[node] = true;
        }

        return reaches;
    }
}
