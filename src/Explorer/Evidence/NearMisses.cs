using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Evidence;

/// <summary>Explains why rules cannot fire in a state: it meets as many of their atoms as it can, and names what is left.</summary>
internal sealed class NearMisses(Stepper stepper, Dialect dialect, State state)
{
    /// <summary>The most facts of one state to explain.</summary>
    public const int MaxFacts = 50;

    /// <summary>The most matches to try for one rule. Past that, the best attempt so far is shown.</summary>
    private const int MaxTries = 20_000;

    private readonly TermTable terms = stepper.Facts.Terms;
    private readonly CountedFact[] facts = [.. state.Counted];
    private readonly Term[] atoms = [.. state.Counted.Select(entry => stepper.Facts.AtomOf(entry.Fact))];
    private int tries;

    /// <summary>For each distinct fact that is not persistent, the rule that came nearest to using it.</summary>
    public List<NearMiss> ForLeftovers() =>
        [.. Enumerable.Range(0, facts.Length).Where(fact => facts[fact].Fact.Kind != FactKind.Persistent).Take(MaxFacts).Select(ForFact)];

    /// <summary>The premises that a rule lacks when as many as possible are met.</summary>
    public List<string> LackedBy(ForwardRule rule) => Lacks(Best(Attempt.Start(stepper.Rules[rule]), 0));

    private NearMiss ForFact(int fact)
    {
        Attempt? best = null;
        foreach (CompiledRule rule in stepper.Rules.All.Where(IsPresent))
        {
            IEnumerable<Premise> fitting = rule.Atoms.Where(premise => premise.Predicate == atoms[fact].Symbol && !premise.Repeats);
            foreach (Premise premise in fitting.Take(MaxFacts))
            {
                tries = 0;
                if (Meet(Attempt.Start(rule), premise, fact) is { } start && Best(start, 0) is var attempt && attempt.IsBetterThan(best))
                {
                    best = attempt;
                }
            }
        }

        string printed = dialect.PrintFact(atoms[fact], facts[fact].Fact.Kind, terms);
        return best is null ? new NearMiss(printed, null, []) : new NearMiss(printed, best.Rule.Source.Name, Lacks(best));
    }

    private bool IsPresent(CompiledRule rule) =>
        rule.Source.StoredAs is not { } stored || Array.Exists(atoms, atom => atom.Symbol == stored.Symbol);

    /// <summary>Tries each atom from one on with every fact, and without any.</summary>
    private Attempt Best(Attempt sofar, int from)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Best, sofar, from);
        }

        terms.Budget.Check();
        if (from == sofar.Met.Length)
        {
            return sofar with { FalseSides = sofar.Rule.Sides.Count(side => IsFalse(side, sofar)) };
        }

        Premise premise = sofar.Rule.Atoms[from];
        Attempt? best = null;
        for (int fact = 0; sofar.Met[from] is null && fact < facts.Length && tries < MaxTries; fact++)
        {
            if (Meet(sofar, premise, fact) is { } further && Best(further, from + 1) is var attempt && attempt.IsBetterThan(best))
            {
                best = attempt;
            }
        }

        // A stored rule that is there has to be the one that is explained, and an atom that binds nothing hinders no other.
        bool isSettled = (from == 0 && sofar.Rule.Source.StoredAs is not null) || premise is { IsGround: true, IsOrdered: false };
        bool mayDoWithout = best is null || (tries < MaxTries && !isSettled);
        return mayDoWithout && Best(sofar, from + 1) is var without && without.IsBetterThan(best) ? without : best!;
    }

    private Attempt? Meet(Attempt sofar, Premise premise, int fact)
    {
        (Fact candidate, int count) = facts[fact];
        bool fits = candidate.Predicate == premise.Predicate && (candidate.Kind & premise.Kinds) != 0 && StandsRight(sofar, premise, fact);
        if (!fits || (candidate.Kind != FactKind.Persistent && sofar.Met.Count(met => met == fact) >= count))
        {
            return null;
        }

        tries++;
        Attempt further = sofar with { Met = [.. sofar.Met], Values = [.. sofar.Values] };
        further.Met[premise.Position] = fact;
        bool matches = new Matching(terms, further.Values).Against(premise.Pattern, atoms[fact]) != Match.Failed;
        return matches && Compute(further) ? further : null;
    }

    /// <summary>
    /// `fork (P + 1)` is read as `fork _ * [_ = P + 1]`. Filling that in names the fork that is lacking, and lets no other meet it.
    /// </summary>
    /// <returns>False if such an argument has another value than it should.</returns>
    private bool Compute(Attempt attempt)
    {
        foreach (Goal.Side side in attempt.Rule.Sides.Where(side => side.Condition.Operator == Operator.Equal))
        {
            if (side.Condition.Args is [{ Kind: TermKind.Variable, Index: var slot }, var expression]
                && attempt.Rule.Source.Variables[slot].IsAnonymous
                && terms.Instantiate(expression, attempt.Values) is { Kind: TermKind.Integer } value
                && (attempt.Values[slot] ??= value) != value)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether an ordered fact is as far from those already met as its premise is from theirs.</summary>
    private static bool StandsRight(Attempt sofar, Premise premise, int fact)
    {
        List<Premise> ordered = premise.IsOrdered ? [.. sofar.Rule.Atoms.Where(atom => atom.IsOrdered)] : [];
        int start = fact - ordered.IndexOf(premise);
        return ordered.Select((atom, place) => sofar.Met[atom.Position] is not { } met || met == start + place).All(fits => fits);
    }

    private bool IsFalse(Goal.Side side, Attempt attempt) => terms.Instantiate(side.Condition, attempt.Values).IsFalse;

    private List<string> Lacks(Attempt attempt)
    {
        CompiledRule rule = attempt.Rule;
        List<Goal> lacking = [.. rule.Atoms.Where(atom => attempt.Met[atom.Position] is null).Select(GoalOf)];
        lacking.AddRange(rule.Sides.Where(side => IsFalse(side, attempt)));
        if (lacking.Count == 0)
        {
            // Every atom is met, so what fails is a goal, or a condition on variables that no atom has.
            lacking.AddRange(rule.Goals);
            lacking.AddRange(rule.Sides.Where(side => !terms.Instantiate(side.Condition, attempt.Values).IsTrue));
        }

        return lacking.ConvertAll(goal => dialect.PrintGoal(goal, rule.Source.Variables, attempt.Values, terms));
    }

    private static Goal GoalOf(Premise premise) => premise.Kinds == FactKind.Persistent
        ? new Goal.Bang(new Goal.Atom(premise.Pattern))
        : new Goal.Atom(premise.Pattern, premise.Kinds);

    /// <param name="Met">For each of the rule's atoms, the fact that meets it.</param>
    private sealed record Attempt(CompiledRule Rule, int?[] Met, Term?[] Values, int FalseSides = 0)
    {
        private int Lacking => Met.Count(met => met is null) + FalseSides;

        /// <summary>How much of the rule's patterns has been seen in the state.</summary>
        private long Seen => Rule.Atoms.Where(atom => Met[atom.Position] is not null).Sum(atom => (long)atom.Pattern.Size);

        public static Attempt Start(CompiledRule rule) => new(rule, new int?[rule.Atoms.Count], new Term?[rule.Source.Variables.Count]);

        public bool IsBetterThan(Attempt? other) =>
            other is null || Lacking < other.Lacking || (Lacking == other.Lacking && Seen > other.Seen);
    }
}
