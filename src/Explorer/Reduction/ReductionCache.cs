using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Reduction;

/// <summary>
/// Gives the stubborn sets of stored states, as reactions. Copies of a fact beyond what any one rule takes make no difference to
/// them, so they are remembered for all the states that differ only in such copies. One for each thread.
/// </summary>
internal sealed class ReductionCache
{
    private const int MaxEntries = 1 << 16;

    private readonly Reducer reducer;
    private readonly Net net;
    private readonly MoleculeTable molecules;
    private readonly Dictionary<Symbol, int> mostTaken = [];
    private readonly BoundedCache<Found> known = new(MaxEntries);
    private int[] key = new int[16];

    public ReductionCache(Reducer reducer, Net net, RuleIndex rules, MoleculeTable molecules)
    {
        (this.reducer, this.net, this.molecules) = (reducer, net, molecules);
        foreach ((Symbol predicate, int copies) in rules.All.SelectMany(rule => rule.Premises.CountBy(premise => premise.Predicate)))
        {
            mostTaken[predicate] = Math.Max(copies, mostTaken.GetValueOrDefault(predicate));
        }
    }

    /// <summary>See <see cref="Reducer.StubbornSets"/>. Each is worked out only when it is asked for.</summary>
    public IEnumerable<List<Reaction>> StubbornSets(Marking marking)
    {
        Found found = Recall(marking);
        foreach (List<Reaction> reactions in found.Sets)
        {
            yield return reactions;
        }

        if (found.IsAll)
        {
            yield break;
        }

        State state = marking.ToState();
        foreach (List<Step> steps in reducer.StubbornSets(state).Skip(found.Sets.Count))
        {
            found.Sets.Add(steps.ConvertAll(step => net.ReactionOf(marking, state, step)));
            yield return found.Sets[^1];
        }

        found.IsAll = true;
    }

    private Found Recall(Marking marking)
    {
        int length = marking.Present.Length;
        Buffers.Ensure(ref key, 2 * length);
        marking.Present.CopyTo(key);
        Array.Sort(key, 0, length);
        bool hasSpare = false;
        for (int i = 0; i < length; i++)
        {
            int count = marking.CountOf(key[i]);
            key[length + i] = count == 1 ? 1 : Math.Min(count, CopiesThatMatter(key[i]));
            hasSpare |= key[length + i] < count;
        }

        // Only a state with spare copies shows that its key can come again.
        ReadOnlySpan<int> seen = key.AsSpan(0, 2 * length);
        return known.Find(seen) ?? (hasSpare ? known.Add(seen, new Found()) : new Found());
    }

    /// <summary>Each copy of a molecule with names has facts of its own, so all of those matter.</summary>
    private int CopiesThatMatter(int molecule) =>
        molecules[molecule].Single is { } fact ? mostTaken.GetValueOrDefault(fact.Predicate, 1) : int.MaxValue;

    private sealed class Found
    {
        public List<List<Reaction>> Sets { get; } = [];

        public bool IsAll { get; set; }
    }
}
