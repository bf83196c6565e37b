using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>What the forward rules that can come into play are able to do, which decides what shortcuts their runs allow.</summary>
internal sealed class Repertoire
{
    /// <param name="predicates">Those of the facts at the start, which may stand for stored rules.</param>
    public Repertoire(RuleSet declared, IEnumerable<Symbol> predicates)
    {
        Declared = [.. declared.Rules.OfType<ForwardRule>()];
        List<Rule> all = Reachable(declared, predicates);
        List<ForwardRule> forward = [.. all.OfType<ForwardRule>()];
        List<Goal> premises = PremiseParts(forward, all.OfType<Clause>().ToLookup(clause => clause.Head.Symbol!));
        bool splits = forward.Exists(rule => rule.Conclusion.Parts().Any(part => part is Conclusion.Plus { Parts.Count: > 1 }));
        IsMonotone = !splits && forward.TrueForAll(rule => rule.Rank == 0)
            && !premises.Exists(part => part is Goal.Absent or Goal.Once or Goal.Monad or Goal.Output or Goal.Top);
        StepsAsASystem = !splits && forward.TrueForAll(rule => rule.Stratum is null)
            && !forward.Exists(rule => rule.Conclusion.Parts().Any(part => part is Conclusion.Exists { IsPersistent: true }))
            && !premises.Exists(part => part is Goal.Top or Goal.Monad or Goal.Write);
        TellsAffineFromLinear = all.SelectMany(rule => rule.Premise.Parts())
            .Any(part => part is Goal.Affine or Goal.Atom { Kinds: not (FactKind.Unordered or FactKind.Ordered or FactKind.Persistent) });
    }

    public ForwardRule[] Declared { get; }

    /// <summary>Whether a step that only adds persistent facts stays possible until they are there, and takes no other away.</summary>
    public bool IsMonotone { get; }

    /// <summary>Whether a state without variables has just the steps that it has in a system, each with one case.</summary>
    public bool StepsAsASystem { get; }

    public bool TellsAffineFromLinear { get; }

    private static List<Rule> Reachable(RuleSet declared, IEnumerable<Symbol> predicates)
    {
        HashSet<Symbol> seen = [.. predicates];
        List<Rule> rules = [.. declared.Rules, .. seen.SelectMany(symbol => symbol.Rules)];
        for (int i = 0; i < rules.Count; i++)
        {
            IEnumerable<Conclusion.Fact> made = rules[i].Premise.Assumed().Concat((rules[i] as ForwardRule)?.Conclusion.Facts() ?? []);
            foreach (Symbol symbol in made.Select(fact => fact.Term.Symbol!).Where(seen.Add))
            {
                rules.AddRange(symbol.Rules);
            }
        }

        return rules;
    }

    /// <summary>The parts of the forward premises, and of the clauses that those can call.</summary>
    private static List<Goal> PremiseParts(List<ForwardRule> forward, ILookup<Symbol, Clause> clauses)
    {
        HashSet<Symbol> called = [];
        List<Goal> parts = [.. forward.SelectMany(rule => rule.Premise.Parts())];
        for (int i = 0; i < parts.Count; i++)
        {
            if (parts[i] is Goal.Atom atom && called.Add(atom.Term.Symbol!))
            {
                parts.AddRange(clauses[atom.Term.Symbol!].SelectMany(clause => clause.Premise.Parts()));
            }
        }

        return parts;
    }
}
