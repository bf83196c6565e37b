using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

internal sealed partial class Translator
{
    private int repeated;

    /// <summary>One rule for each head of the formula.</summary>
    public List<Rule> ToRules(Formula formula) => ToRules(new Heads(this, formula), origin.Location, fact: null);

    /// <summary>
    /// Closure conversion: the formula's rules hang on a new symbol, and the fact is that symbol with their free variables.
    /// </summary>
    private Term Store(Formula formula)
    {
        var heads = new Heads(this, formula);
        List<int> captured = Captured(heads);
        Repeat(captured.Count);
        SourceLocation location = formula.Location ?? origin.Location;
        SimpleType type = SimpleType.Function(captured.ConvertAll(slot => variables[slot].Type), SimpleType.Proposition);
        Symbol symbol = stored.Add(origin.Name, type, location);
        Term fact = terms.Apply(symbol, captured.ConvertAll(slot => terms.Variable(slot)).ToArray());
        symbol.Rules.AddRange(ToRules(heads, location, fact));
        return fact;
    }

    private List<int> Captured(Heads heads)
    {
        var seen = new Renumbering(terms);
        heads.Premises.ForEach(premise => seen.Of(premise));
        foreach (Head head in heads.Found)
        {
            (head with { Premises = null }).Renumber(seen);
        }

        return seen.Used.FindAll(slot => !seen.Bound.Contains(slot) && !heads.Universal.Contains(slot) && !heads.IsAdded(slot));
    }

    /// <param name="fact">The fact that stands for the rules, if they are stored.</param>
    private List<Rule> ToRules(Heads heads, SourceLocation location, Term? fact)
    {
        List<Rule> rules = [];
        foreach (Head head in heads.Found)
        {
            var renumbering = new Renumbering(terms);
            rules.Add(ToRule(head, renumbering, location, fact is null ? null : renumbering.Rewrite(fact)));
            Repeat(rules.Count > 1 ? renumbering.Copied : 0);
        }

        return rules;
    }

    /// <summary>
    /// Each head gets its own copy of the premises above it, and each stored rule its own list of what it captures.
    /// Both can come to the square of the formula's size, so they are counted.
    /// </summary>
    private void Repeat(int parts)
    {
        repeated += parts;
        if (repeated > Formula.MostParts)
        {
            diagnostics.Error(
                origin.Location,
                $"the premises that the heads of `{origin.Name}` share, and the variables that its stored rules capture, "
                + $"come to more than {Formula.MostParts} parts, which is the limit");
            diagnostics.ThrowIfErrors();
        }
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

    /// <summary>A premise, and those further from the head. Heads share these lists.</summary>
    private sealed record Antecedent(Goal Goal, bool IsReversed, Antecedent? Outer);

    /// <summary>A rule in the declaration's slots. It has an atom if it is a clause, and else a conclusion.</summary>
    /// <param name="Equations">Those for the arithmetic in the atom.</param>
    private sealed record Head(Antecedent? Premises, List<Goal> Equations, Term? Atom, Conclusion? Conclusion)
    {
        public (Goal Premise, Term? Atom, Conclusion? Conclusion) Renumber(Renumbering slots)
        {
            Term? atom = Atom is null ? null : slots.Rewrite(Atom);
            return (slots.Of(Join(InSolvingOrder())), atom, Conclusion is null ? null : slots.Of(Conclusion));
        }

        /// <summary>A clause solves the nearest premise first, and a forward rule solves them as they are written.</summary>
        private List<Goal> InSolvingOrder()
        {
            List<Goal> nearestFirst = [.. Equations];
            Stack<Goal> farthestFirst = [];
            for (Antecedent? premise = Premises; premise is not null; premise = premise.Outer)
            {
                if (Atom is not null || premise.IsReversed)
                {
                    nearestFirst.Add(premise.Goal);
                }
                else
                {
                    farthestFirst.Push(premise.Goal);
                }
            }

            return [.. farthestFirst, .. nearestFirst];
        }
    }

    /// <summary>Follows a rule's formula to each of its heads, and collects the premises on the way.</summary>
    private sealed class Heads
    {
        private readonly Translator translator;
        private readonly int firstAdded;

        public Heads(Translator translator, Formula formula)
        {
            this.translator = translator;
            firstAdded = translator.variables.Count;
            Follow(formula, above: null);
        }

        public List<Head> Found { get; } = [];

        /// <summary>Each once, however many heads it has.</summary>
        public List<Goal> Premises { get; } = [];

        public HashSet<int> Universal { get; } = [];

        /// <summary>Whether the slot was added for arithmetic in this formula.</summary>
        public bool IsAdded(int slot) => slot >= firstAdded;

        private void Follow(Formula formula, Antecedent? above)
        {
            if (DeepStack.IsLow)
            {
                DeepStack.Continue(Follow, formula, above);
                return;
            }

            switch (formula)
            {
                case Formula.Lolli lolli:
                    Premises.Add(translator.ToGoal(lolli.Premise));
                    Follow(lolli.Head, new Antecedent(Premises[^1], lolli.IsReversed, above));
                    break;
                case Formula.Forall forall:
                    Universal.Add(forall.Slot);
                    Follow(forall.Body, above);
                    break;
                case Formula.With with:
                    foreach (Formula part in with.Parts)
                    {
                        Follow(part, above);
                    }

                    break;
                case Formula.Monad monad:
                    Found.Add(new Head(above, [], null, translator.ToConclusion(monad.Body)));
                    break;
                case Formula.Atom { Kinds: FactKind.Ordered } atom:
                    translator.Report(atom, $"no clause can prove the ordered `{atom.Term.Symbol}`; to produce it, put it in `{{ }}`");
                    break;
                case Formula.Atom { PutsBack: false } atom:
                    List<Goal> equations = [];
                    Found.Add(new Head(above, equations, translator.Lifted(atom, equations), null));
                    break;
                default:
                    translator.Report(formula, "the head of a rule is one atom, or a conclusion in braces; put this in `{ }`");
                    break;
            }
        }
    }
}
