using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>A `forall` or an `exists`, with the atoms that its variable takes its values from.</summary>
internal sealed class Quantifier
{
    private bool? settledByFacts;

    private Quantifier(bool isForall, int slot, Condition body)
    {
        IsForall = isForall;
        Slot = slot;
        Body = body;
        Atoms = [.. body.Atoms().Where(Mentions).Distinct()];

        // Without arithmetic, a match gives the variable its value outright.
        Guards = [.. Needed(body, !isForall).Where(Mentions).OrderBy(atom => atom.HasOperators ? 1 : 0)];
    }

    public bool IsForall { get; }

    public int Slot { get; }

    public Condition Body { get; }

    /// <summary>All the atoms that mention the variable.</summary>
    public Term[] Atoms { get; }

    /// <summary>Those that a value has to meet to make a difference, like `p X` in `forall X. p X => q X`.</summary>
    public Term[] Guards { get; }

    /// <summary>
    /// Reads a quantifier. If only clauses can give its variable values, and the next one in is of the same kind,
    /// that one goes first, so that the clauses are asked when the most is known.
    /// </summary>
    public static Quantifier Of(Condition condition, Func<Term, bool> hasClauses)
    {
        bool isForall = condition is Condition.Forall;
        List<int> slots = [];
        while (Open(condition, isForall) is var (slot, inner))
        {
            slots.Add(slot);
            condition = inner;
        }

        Term[] atoms = [.. condition.Atoms().Where(atom => !hasClauses(atom))];
        int first = Math.Max(0, slots.FindIndex(slot => Array.Exists(atoms, atom => atom.Slots().Contains(slot))));
        for (int i = slots.Count - 1; i >= 0; i--)
        {
            if (i != first)
            {
                condition = isForall ? new Condition.Forall(slots[i], condition) : new Condition.Exists(slots[i], condition);
            }
        }

        return new Quantifier(isForall, slots[first], condition);
    }

    /// <summary>Whether a value that no fact holds can make no difference, as in `forall E. value E => #(retn E _) != 2`.</summary>
    public bool IsSettledByFacts(TermTable terms, Func<Term, bool> hasClauses)
    {
        bool IsAbsent(Term atom) => Mentions(atom) && !hasClauses(atom);

        bool? Compared(Term test)
        {
            IEnumerable<Term> absent = test.Parts(part => part.HasCounts).Where(part => part.Operator == Operator.Count && Mentions(part));
            Term truth = absent.Aggregate(test, (rest, count) => terms.ReplaceOperation(rest, count, terms.Integer(0)));
            return truth.IsTrue || truth.IsFalse ? truth.IsTrue : null;
        }

        // Null where it depends on the value or on the state.
        bool? Truth(Condition condition) => DeepStack.IsLow ? DeepStack.Continue(Truth, condition) : condition switch
        {
            Condition.Atom atom when IsAbsent(atom.Term) => false,
            Condition.Test test => Compared(test.Term),
            Condition.Not not => !Truth(not.Body),
            Condition.And and => Truth(and.Left) & Truth(and.Right),
            Condition.Or or => Truth(or.Left) | Truth(or.Right),
            Condition.Forall forall => Truth(forall.Body) | null,
            Condition.Exists exists => Truth(exists.Body) & null,
            _ => null,
        };

        return settledByFacts ??= Truth(Body) == IsForall;
    }

    private static (int Slot, Condition Body)? Open(Condition condition, bool isForall) => condition switch
    {
        Condition.Forall forall when isForall => (forall.Slot, forall.Body),
        Condition.Exists exists when !isForall => (exists.Slot, exists.Body),
        _ => null,
    };

    /// <summary>Atoms that have to be true for a condition to have a given truth.</summary>
    private static IEnumerable<Term> Needed(Condition condition, bool truth)
    {
        Stack<(Condition, bool)> open = new([(condition, truth)]);
        while (open.TryPop(out (Condition Part, bool Truth) next))
        {
            if (next is (Condition.Atom atom, true) && !atom.Term.HasCounts)
            {
                yield return atom.Term;
            }

            Condition[] below = next switch
            {
                (Condition.Not not, _) => [not.Body],
                (Condition.And and, true) => [and.Right, and.Left],
                (Condition.Or or, false) => [or.Right, or.Left],
                (Condition.Exists exists, true) => [exists.Body],
                (Condition.Forall forall, false) => [forall.Body],
                _ => [],
            };
            Array.ForEach(below, part => open.Push((part, next.Truth ^ next.Part is Condition.Not)));
        }
    }

    private bool Mentions(Term atom) => atom.Slots().Contains(Slot);
}
