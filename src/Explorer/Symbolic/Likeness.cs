using System.Collections.Immutable;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// The condition under which two symbolic states are one, up to fresh names: their facts pair off, with equal integers.
/// If there are too many pairings to try, it leaves some out, so it may call states different that are not, but never the reverse.
/// </summary>
internal sealed class Likeness
{
    private const int MostTries = 5000;

    private readonly Space space;
    private readonly TermTable terms;
    private readonly List<Fact> left;
    private readonly List<Fact> right;
    private readonly bool[] isPaired;
    private int tries;

    private Likeness(Space space, State one, State other)
    {
        this.space = space;
        terms = space.Terms;
        left = Unmatched(one, other);
        right = Unmatched(other, one);
        isPaired = new bool[right.Count];
    }

    public static Term Of(Space space, State one, State other)
    {
        if (space.KeyOf(one).Equals(space.KeyOf(other)))
        {
            return space.Terms.True;
        }

        var likeness = new Likeness(space, one, other);
        bool haveOneSize = likeness.left.Count == likeness.right.Count && one.Ordered.Length == other.Ordered.Length;
        Term alike = haveOneSize ? likeness.PairFrom(0, ImmutableDictionary<int, int>.Empty) : space.Terms.False;
        space.Reasoner.Charge(likeness.tries);
        return alike;
    }

    /// <summary>The facts of a state, the ordered ones first, less the unordered ones without names that the other has too.</summary>
    private static List<Fact> Unmatched(State state, State other)
    {
        Dictionary<Fact, int> shared =
            other.Unordered.Where(entry => entry.Fact.Names.Length == 0).ToDictionary(entry => entry.Fact, entry => entry.Count);
        return [.. state.Counted.SelectMany(
            entry => Enumerable.Repeat(entry.Fact, Math.Max(entry.Count - shared.GetValueOrDefault(entry.Fact), 0)))];
    }

    /// <summary>The renaming that also takes one fact's names to the other's; null if there is none.</summary>
    private static ImmutableDictionary<int, int>? Extend(ImmutableDictionary<int, int> renaming, Fact one, Fact other)
    {
        foreach ((int from, int to) in one.Names.Zip(other.Names))
        {
            if (renaming.TryGetValue(from, out int known) ? known != to : renaming.ContainsValue(to))
            {
                return null;
            }

            renaming = renaming.SetItem(from, to);
        }

        return renaming;
    }

    private Term PairFrom(int next, ImmutableDictionary<int, int> renaming)
    {
        if (next == left.Count)
        {
            return terms.True;
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(PairFrom, next, renaming);
        }

        terms.Budget.Check();
        Fact fact = left[next];
        Term any = terms.False;
        foreach (int partner in Partners(next).TakeWhile(_ => !any.IsTrue && tries++ < MostTries + left.Count))
        {
            Term equal = space.Equal(fact.Shape.Atom, right[partner].Shape.Atom);
            if (!equal.IsFalse && Extend(renaming, fact, right[partner]) is { } extended)
            {
                isPaired[partner] = true;
                any = terms.Or(any, terms.And(equal, PairFrom(next + 1, extended)));
                isPaired[partner] = false;
            }
        }

        return any;
    }

    private IEnumerable<int> Partners(int next) => left[next].Kind == FactKind.Ordered
        ? [next]
        : Enumerable.Range(0, right.Count)
            .Where(index => !isPaired[index] && right[index].Kind == left[next].Kind && right[index].Predicate == left[next].Predicate)
            .DistinctBy(index => right[index]);
}
