using Ssos.Explorer.Search;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Properties;

/// <summary>Fixpoints over a state graph, each in linear time. It is good until the search goes on.</summary>
internal sealed class Reachability(StateGraph graph, Budget budget)
{
    private int[]? starts;
    private int[] sources = [];

    public StateGraph Graph { get; } = graph;

    public bool IsFrontier(int state) => !Graph.Has(state, StateTraits.Expanded);

    /// <summary>Whether runs end here. A state whose steps are all void is no end: those runs do not count.</summary>
    public bool IsEnd(int state) =>
        !IsFrontier(state) && Graph.Has(state, StateTraits.Quiescent | StateTraits.HasUndefinedStep) && Graph.SuccessorsOf(state).IsEmpty;

    public ReadOnlySpan<int> PredecessorsOf(int state)
    {
        starts ??= Reverse();
        return sources.AsSpan(starts[state], starts[state + 1] - starts[state]);
    }

    /// <summary>Removes states that nothing leads to until none is left, or only cycles and what lies beyond them.</summary>
    public bool HasCycle()
    {
        int[] incoming = CountIncoming();
        var open = new Stack<int>();
        for (int state = 0; state < Graph.Count; state++)
        {
            if (incoming[state] == 0)
            {
                open.Push(state);
            }
        }

        int removed = 0;
        for (; open.TryPop(out int state); removed++)
        {
            budget.Check();
            foreach (int successor in Graph.SuccessorsOf(state))
            {
                if (--incoming[successor] == 0)
                {
                    open.Push(successor);
                }
            }
        }

        return removed < Graph.Count;
    }

    /// <summary>The states from which some run comes to a target.</summary>
    public bool[] CanReach(Func<int, bool> isTarget) => SpreadBack(state => isTarget(state) ? 0 : 1);

    /// <summary>The states from which every run comes to a target, or is void.</summary>
    public bool[] MustReach(Func<int, bool> isTarget) =>
        SpreadBack(state => isTarget(state) ? 0 : IsFrontier(state) || IsEnd(state) ? int.MaxValue : Graph.SuccessorsOf(state).Length);

    public T[] NewArray<T>(long length, int itemBytes)
    {
        budget.Reserve(length * itemBytes);
        return length > Array.MaxLength
            ? throw new LimitReachedException(StopKind.Size, $"the graph has more than {Array.MaxLength} edges")
            : new T[length];
    }

    /// <param name="needed">How many of a state's successors have to be in the result for it to be.</param>
    private bool[] SpreadBack(Func<int, int> needed)
    {
        bool[] reached = NewArray<bool>(Graph.Count, sizeof(bool));
        int[] lacking = NewArray<int>(Graph.Count, sizeof(int));
        var open = new Stack<int>();
        for (int state = 0; state < Graph.Count; state++)
        {
            lacking[state] = needed(state);
            if (lacking[state] == 0)
            {
                open.Push(state);
            }
        }

        while (open.TryPop(out int state))
        {
            budget.Check();
            reached[state] = true;
            foreach (int predecessor in PredecessorsOf(state))
            {
                if (--lacking[predecessor] == 0)
                {
                    open.Push(predecessor);
                }
            }
        }

        return reached;
    }

    private int[] CountIncoming()
    {
        int[] incoming = NewArray<int>(Graph.Count + 1, sizeof(int));
        for (int state = 0; state < Graph.Count; state++)
        {
            budget.Check();
            foreach (int successor in Graph.SuccessorsOf(state))
            {
                incoming[successor]++;
            }
        }

        return incoming;
    }

    private int[] Reverse()
    {
        // Each count becomes the end of its state's list, and moves to its start as the list is filled.
        int[] places = CountIncoming();
        long total = 0;
        for (int state = 0; state < places.Length; state++)
        {
            total += places[state];
            places[state] = (int)total;
        }

        sources = NewArray<int>(total, sizeof(int));
        for (int state = 0; state < Graph.Count; state++)
        {
            budget.Check();
            foreach (int successor in Graph.SuccessorsOf(state))
            {
                sources[--places[successor]] = state;
            }
        }

        return places;
    }
}
