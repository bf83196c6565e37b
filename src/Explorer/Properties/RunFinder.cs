using QuikGraph;
using QuikGraph.Algorithms.ConnectedComponents;
using Ssos.Explorer.Search;

namespace Ssos.Explorer.Properties;

/// <summary>Finds shortest runs that stay within some states. Among equally short ones it goes by fingerprints, never by ids.</summary>
internal sealed class RunFinder
{
    private const int Unreached = -1;

    private readonly Exploration exploration;
    private readonly Reachability reachability;
    private readonly Func<int, bool> within;
    private readonly int[] distances;

    /// <summary>The states reached so far, by distance.</summary>
    private readonly List<int> reached;
    private int expanded;

    public RunFinder(Exploration exploration, Reachability reachability, IEnumerable<int> from, Func<int, bool> within)
    {
        this.exploration = exploration;
        this.reachability = reachability;
        this.within = within;
        distances = reachability.NewArray<int>(reachability.Graph.Count, sizeof(int));
        Array.Fill(distances, Unreached);
        reached = [.. from];
        reached.ForEach(state => distances[state] = 0);
    }

    /// <summary>A shortest run to a target; null if there is none.</summary>
    public Run? To(Func<int, bool> isTarget)
    {
        for (int looked = 0; looked < reached.Count || ExpandLevel();)
        {
            List<int> targets = reached[looked..].FindAll(state => isTarget(state));
            looked = reached.Count;
            if (targets.Count > 0)
            {
                return new Run(PathTo(Nearest(targets)));
            }
        }

        return null;
    }

    /// <summary>A run to a nearby state on a cycle, and once round its shortest one; null if there is no cycle.</summary>
    public Run? IntoLoop()
    {
        // Most loops are near, so it looks at ever larger parts of the graph.
        List<int> onCycles = [];
        for (int size = 0; onCycles.Count == 0 && size < reached.Count;)
        {
            while (reached.Count <= Math.Max(256, size * 4L) && ExpandLevel())
            {
            }

            size = reached.Count;
            onCycles = StatesOnCycles();
            ExpandLevel();
        }

        if (onCycles.Count == 0)
        {
            return null;
        }

        int start = Nearest(onCycles);
        Run around = new RunFinder(exploration, reachability, [start], within).To(last => Successors(last).Contains(start))!;
        return new Run(PathTo(start)).Then(new Run([.. around.States, start], Loop: 0));
    }

    private ReadOnlySpan<int> Successors(int state) => reachability.Graph.SuccessorsOf(state);

    private int Nearest(List<int> states)
    {
        int least = states.Min(state => distances[state]);
        return states.Where(state => distances[state] == least).MinBy(exploration.FingerprintOf);
    }

    /// <returns>Whether it reached any new state.</returns>
    private bool ExpandLevel()
    {
        int end = reached.Count;
        for (; expanded < end; expanded++)
        {
            exploration.Model.Terms.Budget.Check();
            foreach (int successor in Successors(reached[expanded]))
            {
                if (distances[successor] == Unreached && within(successor))
                {
                    distances[successor] = distances[reached[expanded]] + 1;
                    reached.Add(successor);
                }
            }
        }

        return reached.Count > end;
    }

    private List<int> PathTo(int state)
    {
        List<int> path = [state];
        while (distances[state] > 0)
        {
            int wanted = distances[state] - 1;
            int[] before = Array.FindAll(reachability.PredecessorsOf(state).ToArray(), other => distances[other] == wanted);
            state = before.Length == 1 ? before[0] : before.MinBy(exploration.FingerprintOf);
            path.Add(state);
        }

        path.Reverse();
        return path;
    }

    private List<int> StatesOnCycles()
    {
        var components = new StronglyConnectedComponentsAlgorithm<int, Edge<int>>(new Subgraph(reachability.Graph, reached, WasReached));
        components.Compute();
        var sizes = new int[components.ComponentCount];
        reached.ForEach(state => sizes[components.Components[state]]++);
        return reached.FindAll(state => sizes[components.Components[state]] > 1 || Successors(state).Contains(state));
    }

    private bool WasReached(int state)
    {
        exploration.Model.Terms.Budget.Check();
        return distances[state] != Unreached;
    }
}
