using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>Every way that an atom can come to hold: as a fact of a system, of a conclusion or of an assumption, or by a clause.</summary>
internal sealed class Producers
{
    /// <summary>Patterns are compared for this many nodes; what is not told apart by then may match.</summary>
    private const int ComparedNodes = 200;

    /// <summary>The same goes for all comparisons together, so that a warning never costs the square of a large file.</summary>
    private const int ComparedPatterns = 200_000;

    private const FactKind AnyKind = FactKind.Unordered | FactKind.Ordered;

    private readonly Dictionary<Symbol, Supply> supplies = [];
    private readonly HashSet<Conclusion> assumptions = new(ReferenceEqualityComparer.Instance);
    private readonly Budget budget;
    private bool hasOpenHead;
    private int compared;

    public Producers(Specification specification, IEnumerable<Rule> rules)
    {
        budget = specification.Terms.Budget;
        foreach (Rule rule in rules)
        {
            HashSet<Symbol?> needed = [.. Needed(rule.Premise)];
            AddAssumed(rule.Premise);
            if (rule is ForwardRule forward)
            {
                Add(forward.Conclusion.Facts(), needed);
            }
            else
            {
                Add(((Clause)rule).Head, AnyKind, needed);
            }
        }

        foreach (SystemJob system in specification.Systems)
        {
            Add(system.Initial.Facts(), []);
            AddAssumed(system.Where);
        }

        foreach (QueryJob query in specification.Queries)
        {
            AddAssumed(query.Goal);
            AddAssumed(query.Where);
        }
    }

    /// <summary>The kinds that the predicate's facts can have; all of them if a clause can prove it.</summary>
    public FactKind KindsOf(Symbol predicate) =>
        hasOpenHead ? AnyKind : supplies.GetValueOrDefault(predicate) is { HasStart: true } supply ? supply.Kinds : 0;

    public bool MayHold(Term atom) =>
        hasOpenHead || atom.Symbol is null
        || (KindsOf(atom.Symbol) != 0 && supplies[atom.Symbol].Patterns.Any(pattern => MayMatch(pattern, atom)));

    /// <summary>The predicates that a premise plainly cannot do without.</summary>
    private static IEnumerable<Symbol?> Needed(Goal premise) =>
        (premise is Goal.Tensor tensor ? tensor.Parts : [premise])
            .Select(part => part is Goal.Bang bang ? bang.Body : part)
            .OfType<Goal.Atom>()
            .Select(atom => atom.Term.Symbol);

    private static bool IsRigid(Term term) =>
        term.Kind == TermKind.Integer || term.Symbol?.Kind is SymbolKind.Constructor or SymbolKind.Predicate;

    private bool MayMatch(Term pattern, Term atom)
    {
        budget.Check();
        int allowance = ComparedNodes;
        compared = Math.Min(compared + 1, ComparedPatterns);
        return compared == ComparedPatterns || !Clash(pattern, atom);

        bool Clash(Term left, Term right)
        {
            if (left == right || --allowance < 0 || !IsRigid(left) || !IsRigid(right))
            {
                return false;
            }

            return !left.HasSameHead(right) || left.Args.Where((arg, i) => Clash(arg, right.Args[i])).Any();
        }
    }

    /// <summary>All the queries of a file may share one long assumption.</summary>
    private void AddAssumed(Goal goal)
    {
        foreach (Goal.Assume assume in goal.Parts().OfType<Goal.Assume>().Where(assume => assumptions.Add(assume.Assumption)))
        {
            Add(assume.Assumption.Facts(), []);
        }
    }

    private void Add(IEnumerable<Conclusion.Fact> facts, HashSet<Symbol?> needed)
    {
        foreach (Conclusion.Fact fact in facts)
        {
            Add(fact.Term, fact.Kind, needed);
        }
    }

    private void Add(Term atom, FactKind kinds, HashSet<Symbol?> needed)
    {
        budget.Check();
        if (atom.Symbol is not { } predicate)
        {
            hasOpenHead = true;
            return;
        }

        if (!supplies.TryGetValue(predicate, out Supply? supply))
        {
            supplies[predicate] = supply = new Supply();
        }

        supply.Kinds |= kinds;
        supply.HasStart |= !needed.Contains(predicate);
        supply.Patterns.Add(atom);
    }

    private sealed class Supply
    {
        public FactKind Kinds { get; set; }

        /// <summary>Whether something makes one without needing one first.</summary>
        public bool HasStart { get; set; }

        public HashSet<Term> Patterns { get; } = [];
    }
}
