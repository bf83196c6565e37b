using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>The moves between the numbered states of a `{ }`. A move has an edge for each of its cases; state 0 is the start.</summary>
internal sealed class MoveGraph(Budget budget)
{
    private const int NoEdge = -1;

    private readonly List<Edge> edges = [];

    /// <summary>For each state, the newest edge into it.</summary>
    private readonly List<int> entering = [];
    private int moveCount;

    /// <returns>The number of the new state.</returns>
    public int AddNode()
    {
        entering.Add(NoEdge);
        return entering.Count - 1;
    }

    public void Add(int source, ReadOnlySpan<int> targets)
    {
        foreach (int target in targets)
        {
            edges.Add(new Edge(source, moveCount, entering[target]));
            entering[target] = edges.Count - 1;
        }

        moveCount++;
    }

    /// <summary>The first state from which none of these can be reached.</summary>
    public int? FirstTrap(IEnumerable<int> exits)
    {
        int trap = Array.IndexOf(Reaching(exits, new bool[moveCount]), false);
        return trap >= 0 ? trap : null;
    }

    /// <summary>
    /// Whether moves can be chosen so that, whichever cases follow, one of these states always stays within reach. A case that comes
    /// back to where it was is no failure, just as a run that loops is none.
    /// </summary>
    public bool CanBeSteeredTo(List<int> goals)
    {
        var isBarred = new bool[moveCount];
        while (Reaching(goals, isBarred) is [true, ..] safe)
        {
            if (!BarMovesOutOf(safe, isBarred))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>Whether it barred any move of a safe state.</returns>
    private bool BarMovesOutOf(bool[] safe, bool[] isBarred)
    {
        bool any = false;
        for (int node = 0; node < safe.Length; node++)
        {
            for (int edge = safe[node] ? NoEdge : entering[node]; edge != NoEdge; edge = edges[edge].Older)
            {
                any |= safe[edges[edge].Source] && !isBarred[edges[edge].Move];
                isBarred[edges[edge].Move] = true;
            }
        }

        return any;
    }

    private bool[] Reaching(IEnumerable<int> goals, bool[] isBarred)
    {
        var reaches = new bool[entering.Count];
        Stack<int> open = new(goals);
        while (open.TryPop(out int node))
        {
            budget.Check();
            for (int edge = reaches[node] ? NoEdge : entering[node]; edge != NoEdge; edge = edges[edge].Older)
            {
                if (!isBarred[edges[edge].Move])
                {
                    open.Push(edges[edge].Source);
                }
            }

            reaches[node] = true;
        }

        return reaches;
    }

    /// <param name="Older">The edge before it into the same state.</param>
    private readonly record struct Edge(int Source, int Move, int Older);
}
