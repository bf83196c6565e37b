using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Rewrites conditions on integers so that equivalent ones are often the same term: negations go inwards, comparisons become
/// <see cref="Bound"/>s, and the parts of each connective are merged and sorted. So a path condition is the same in whichever
/// order its steps came, and stays short in a loop. It is for conditions that <see cref="Definedness"/> has made two-valued.
/// </summary>
internal sealed class NormalForm(TermTable terms)
{
    private readonly Dictionary<(Term, bool), Term> known = [];
    private readonly Dictionary<Term, Bound?> bounds = [];

    /// <summary>How many parts of connectives it has worked through.</summary>
    public long Work { get; private set; }

    public Term Of(Term condition) => Of(condition, true);

    /// <summary>Whether a condition in this form plainly has a solution: it confines each of its leaves separately.</summary>
    public bool IsPlainlyPossible(Term condition) =>
        condition.Conjuncts().All(conjunct => BoundOf(conjunct) is { } bound && IntegerScript.IsLeaf(bound.Sum));

    /// <summary>The fewest bounds that say the same of one sum as these together; null if they cannot all hold.</summary>
    private static List<Bound>? Merge(IGrouping<Term, Bound> all)
    {
        Interval range = all.Where(bound => !bound.IsOutside).Aggregate(default(Interval), (met, bound) => met.Meet(bound.Range));
        List<Interval> holes = [];
        foreach (Interval hole in Coalesced(all.Where(bound => bound.IsOutside).Select(bound => bound.Range)))
        {
            if (hole.Low <= range.Low)
            {
                range = range.Meet(new Interval(hole.High + 1, null));
            }
            else if (hole.High >= range.High)
            {
                range = range.Meet(new Interval(null, hole.Low - 1));
            }
            else
            {
                holes.Add(hole);
            }
        }

        Interval[] ends = range.Low == range.High ? [range] : [range with { High = null }, range with { Low = null }];
        return range.IsEmpty ? null :
        [
            .. ends.Where(end => end != default).Select(end => new Bound(all.Key, end)),
            .. holes.Select(hole => new Bound(all.Key, hole, IsOutside: true)),
        ];
    }

    /// <summary>The same integers as intervals that do not touch, in ascending order.</summary>
    private static List<Interval> Coalesced(IEnumerable<Interval> intervals)
    {
        List<Interval> apart = [];
        foreach (Interval next in intervals.OrderBy(interval => interval.Low))
        {
            if (apart is [.., var last] && next.Low <= last.High + 1)
            {
                apart[^1] = last with { High = BigInteger.Max(last.High!.Value, next.High!.Value) };
            }
            else
            {
                apart.Add(next);
            }
        }

        return apart;
    }

    private Bound? BoundOf(Term condition)
    {
        if (!bounds.TryGetValue(condition, out Bound? bound))
        {
            bound = condition.Operator is Operator.And or Operator.Or ? TwoEnded(condition) : Bound.Of(terms, condition);
            bounds[condition] = bound;
        }

        return bound;
    }

    /// <summary>Recognises `N >= 1 /\ N &lt;= 5`, and its opposite.</summary>
    private Bound? TwoEnded(Term condition)
    {
        bool isOutside = condition.Operator == Operator.Or;
        Bound? End(Term side) => !side.Operator.IsComparison() ? null : isOutside ? BoundOf(side)?.Negated : BoundOf(side);
        return (End(condition.Args[0]), End(condition.Args[1])) is ({ IsOutside: false } one, { IsOutside: false } other)
            && one.Sum == other.Sum && one.Range.Meet(other.Range) is var range && range.Low < range.High
            ? new Bound(one.Sum, range, isOutside)
            : null;
    }

    /// <param name="truth">False for the condition's negation.</param>
    private Term Of(Term condition, bool truth)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Of, condition, truth);
        }

        terms.Budget.Check();
        if (!known.TryGetValue((condition, truth), out Term? normal))
        {
            normal = condition.Operator switch
            {
                Operator.Not => Of(condition.Args[0], !truth),
                Operator.Implies => Of(terms.Or(terms.Not(condition.Args[0]), condition.Args[1]), truth),
                Operator.And or Operator.Or =>
                    Join(condition.Operator == Operator.And == truth,
                        [.. condition.Operands(condition.Operator).Select(part => Of(part, truth))]),
                _ when BoundOf(condition) is { } bound => (truth ? bound : bound.Negated).ToTerm(terms),
                _ => truth ? condition : terms.Not(condition),
            };
            known[(condition, truth)] = normal;
            known[(normal, true)] = normal;
        }

        return normal;
    }

    /// <summary>A disjunction's bounds are merged as the conjunction of their opposites.</summary>
    private Term Join(bool isConjunction, List<Term> operands)
    {
        Operator connective = isConjunction ? Operator.And : Operator.Or;
        List<Term> parts = [.. operands.SelectMany(operand => operand.Operands(connective))];
        Work += parts.Count;
        Bound Oriented(Bound bound) => isConjunction ? bound : bound.Negated;
        List<Term> kept = parts.FindAll(part => BoundOf(part) is null);
        foreach (IGrouping<Term, Bound> sum in parts.Select(BoundOf).OfType<Bound>().Select(Oriented).GroupBy(bound => bound.Sum))
        {
            if (Merge(sum) is not { } merged)
            {
                return terms.Truth(!isConjunction);
            }

            // A bound with two ends is a connective itself, whose parts need sorting too.
            IEnumerable<Term> written = merged.Select(bound => Oriented(bound).ToTerm(terms));
            kept.AddRange(written.Select(part => part.Operator is Operator.And or Operator.Or ? Of(part) : part));
        }

        IEnumerable<Term> sorted = kept.Distinct().OrderBy(part => part.Hash);
        return isConjunction ? terms.All(sorted) : terms.Any(sorted);
    }
}
