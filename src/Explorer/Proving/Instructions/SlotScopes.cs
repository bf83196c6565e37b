using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>
/// Says where each variable of a goal is made. A named one is made at the start. A `_` has to match anything, even a name that
/// the goal makes or a value that differs between cases, so it is made in the innermost `forall`, `-o` or `{ }` that holds it.
/// </summary>
internal sealed class SlotScopes
{
    private readonly Dictionary<Goal, int[]> wildcards = new(ReferenceEqualityComparer.Instance);

    public SlotScopes(Goal goal, IReadOnlyList<Variable> variables, IEnumerable<Term?> outside)
    {
        var root = new Scope(goal, null, 0);
        Dictionary<int, Scope> homes = outside.SelectMany(term => term?.Slots() ?? []).Distinct().ToDictionary(slot => slot, _ => root);
        HashSet<int> bound = [];
        Stack<(Goal, Scope)> open = new([(goal, root)]);
        while (open.TryPop(out (Goal Part, Scope Scope) at))
        {
            bound.UnionWith(BoundBy(at.Part));
            foreach (int slot in TermsOf(at.Part).SelectMany(term => term.Slots()))
            {
                homes[slot] = variables[slot].IsAnonymous ? at.Scope.Meet(homes.GetValueOrDefault(slot, at.Scope)) : root;
            }

            Scope inner = at.Part is Goal.Forall or Goal.Assume or Goal.Monad ? new Scope(at.Part, at.Scope, at.Scope.Depth + 1) : at.Scope;
            foreach (Goal child in at.Part.Children())
            {
                open.Push((child, inner));
            }
        }

        ILookup<Scope, int> byHome = homes.Keys.Where(slot => !bound.Contains(slot)).Order().ToLookup(slot => homes[slot]);
        Free = [.. byHome[root]];
        foreach (IGrouping<Scope, int> group in byHome.Where(group => group.Key != root))
        {
            wildcards[group.Key.Owner] = [.. group];
        }
    }

    public int[] Free { get; }

    /// <summary>Every slot that occurs in a goal.</summary>
    public static int[] SlotsOf(Goal goal) => [.. goal.Terms().SelectMany(term => term.Slots()).Distinct()];

    /// <summary>The variables to make before the body of a `forall`, `-o` or `{ }`.</summary>
    public int[] WildcardsOf(Goal scope) => wildcards.GetValueOrDefault(scope, []);

    private static IEnumerable<Term> TermsOf(Goal goal) => goal switch
    {
        Goal.Atom atom => [atom.Term],
        Goal.Side side => [side.Condition],
        Goal.Absent absent => [absent.Term],
        Goal.Write { Term: { } term } => [term],
        Goal.Assume assume => assume.Assumption.Facts().Select(fact => fact.Term),
        _ => [],
    };

    private static IEnumerable<int> BoundBy(Goal goal) => goal switch
    {
        Goal.Exists exists => [exists.Slot],
        Goal.Forall forall => [forall.Slot],
        Goal.Assume assume => assume.Assumption.Parts().OfType<Conclusion.Exists>().Select(exists => exists.Slot),
        _ => [],
    };

    private sealed class Scope(Goal owner, Scope? parent, int depth)
    {
        public Goal Owner { get; } = owner;

        public int Depth { get; } = depth;

        private Scope? Parent { get; } = parent;

        /// <summary>The innermost scope that holds both.</summary>
        public Scope Meet(Scope other)
        {
            Scope one = this;
            while (one != other)
            {
                (one, other) = one.Depth > other.Depth ? (one.Parent!, other) : (one, other.Parent!);
            }

            return one;
        }
    }
}
