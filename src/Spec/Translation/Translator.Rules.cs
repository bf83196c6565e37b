using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

internal sealed partial class Translator
{
    /// <summary>One rule for each head of the formula.</summary>
    public List<Rule> ToRules(Formula formula) =>
        new Heads(this, formula).Found.ConvertAll(head => ToRule(head, new Renumbering(terms), origin.Location, storedAs: null));

    /// <summary>
    /// Closure conversion: the formula's rules hang on a new symbol, and the fact is that symbol with their free variables.
    /// </summary>
    private Term Store(Formula formula)
    {
        var heads = new Heads(this, formula);
        List<int> captured = Captured(heads);
        SourceLocation location = formula.Location ?? origin.Location;
        SimpleType type = SimpleType.Function(captured.ConvertAll(slot => variables[slot].Type), SimpleType.Proposition);
        Symbol symbol = stored.Add(origin.Name, type, location);
        Term fact = terms.Apply(symbol, captured.ConvertAll(slot => terms.Variable(slot)).ToArray());
        foreach (Head head in heads.Found)
        {
            var renumbering = new Renumbering(terms);
            symbol.Rules.Add(ToRule(head, renumbering, location, renumbering.Rewrite(fact)));
        }

        return fact;
    }

    private List<int> Captured(Heads heads)
    {
        var seen = new Renumbering(terms);
        heads.Found.ForEach(head => head.Renumber(seen));
        return seen.Used.FindAll(slot => !seen.Bound.Contains(slot) && !heads.Universal.Contains(slot) && !heads.IsAdded(slot));
    }

    private Rule ToRule(Head head, Renumbering renumbering, SourceLocation location, Term? storedAs)
    {
        (Goal premise, Term? atom, Conclusion? conclusion) = head.Renumber(renumbering);
        List<Variable> own = renumbering.Used.ConvertAll(slot => variables[slot]);
        if (atom is not null)
        {
            return new Clause
            {
                Name = origin.Name,
                Location = location,
                Variables = own,
                Premise = premise,
                StoredAs = storedAs,
                Head = atom,
                IsIncidental = origin.IsIncidental,
            };
        }

        return new ForwardRule
        {
            Name = origin.Name,
            Location = location,
            Variables = own,
            Premise = premise,
            StoredAs = storedAs,
            Conclusion = conclusion!,
            Rank = origin.Rank,
            FiresIdly = origin.FiresIdly,
            Stratum = origin.Stratum,
        };
    }

    /// <summary>A rule in the declaration's slots. It has an atom if it is a clause, and else a conclusion.</summary>
    private sealed record Head(Goal Premise, Term? Atom, Conclusion? Conclusion)
    {
        public Head Renumber(Renumbering slots)
        {
            Term? atom = Atom is null ? null : slots.Rewrite(Atom);
            return new Head(slots.Of(Premise), atom, Conclusion is null ? null : slots.Of(Conclusion));
        }
    }

    /// <summary>Follows a rule's formula to each of its heads, and collects the premises on the way.</summary>
    private sealed class Heads
    {
        private readonly Translator translator;
        private readonly int firstAdded;
        private readonly List<Antecedent> premises = [];

        public Heads(Translator translator, Formula formula)
        {
            this.translator = translator;
            firstAdded = translator.variables.Count;
            Follow(formula);
        }

        public List<Head> Found { get; } = [];

        public HashSet<int> Universal { get; } = [];

        /// <summary>Whether the slot was added for arithmetic in this formula.</summary>
        public bool IsAdded(int slot) => slot >= firstAdded;

        private void Follow(Formula formula)
        {
            if (DeepStack.IsLow)
            {
                DeepStack.Continue(Follow, formula);
                return;
            }

            switch (formula)
            {
                case Formula.Lolli lolli:
                    premises.Add(new Antecedent(translator.ToGoal(lolli.Premise), lolli.IsReversed));
                    Follow(lolli.Head);
                    premises.RemoveAt(premises.Count - 1);
                    break;
                case Formula.Forall forall:
                    Universal.Add(forall.Slot);
                    Follow(forall.Body);
                    break;
                case Formula.With with:
                    foreach (Formula part in with.Parts)
                    {
                        Follow(part);
                    }

                    break;
                case Formula.Monad monad:
                    Found.Add(new Head(Join(AsWritten()), null, translator.ToConclusion(monad.Body)));
                    break;
                case Formula.Atom { Kinds: FactKind.Ordered } atom:
                    translator.Report(atom, $"no clause can prove the ordered `{atom.Term.Symbol}`; to produce it, put it in `{{ }}`");
                    break;
                case Formula.Atom { PutsBack: false } atom:
                    AddClause(atom);
                    break;
                default:
                    translator.Report(formula, "the head of a rule is one atom, or a conclusion in braces; put this in `{ }`");
                    break;
            }
        }

        private void AddClause(Formula.Atom atom)
        {
            translator.terms.Budget.Check();
            List<Goal> parts = [];
            Term head = translator.Lifted(atom, parts);
            parts.AddRange(premises.Select(premise => premise.Goal).Reverse());
            Found.Add(new Head(Join(parts), head, null));
        }

        private List<Goal> AsWritten() =>
        [
            .. premises.Where(premise => !premise.IsReversed).Select(premise => premise.Goal),
            .. premises.Where(premise => premise.IsReversed).Select(premise => premise.Goal).Reverse(),
        ];

        private sealed record Antecedent(Goal Goal, bool IsReversed);
    }
}
