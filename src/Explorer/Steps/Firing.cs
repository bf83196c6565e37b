using Ssos.Explorer.Proving;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>
/// Works out on terms what a rule does to the facts that it has matched. This is the one place where a step's meaning is
/// decided: the matcher before it only proposes, and the caches after it only remember. One for each thread.
/// </summary>
internal sealed class Firing(RuleIndex rules, FactTable facts)
{
    private static readonly State Empty = State.Of(Array.Empty<Fact>());

    private readonly TermTable terms = facts.Terms;

    public PremiseProver Prover => field ??= new PremiseProver(rules.Source, facts);

    /// <summary>The effects of a local rule.</summary>
    /// <param name="matched">A fact for each of the rule's <see cref="CompiledRule.Atoms"/>.</param>
    public Effect[] EffectsOf(CompiledRule rule, Fact[] matched, int nextName)
    {
        var values = new Term?[rule.Source.Variables.Count];
        Term unmatched = MatchAtoms(rule, matched, values);
        Term condition = unmatched;
        foreach (Goal.Side side in rule.Sides)
        {
            condition = terms.Apply(Operator.And, condition, terms.Instantiate(side.Condition, values));
        }

        if (condition.IsFalse)
        {
            return [];
        }

        List<Effect> effects = rule.Goals.Count == 0
            ? Conclude(rule.Source, new Solution(values, condition), null, nextName)
            : ProveAndConclude(rule, unmatched, values, nextName);
        return [.. effects.ConvertAll(effect => WithPutBack(effect, rule, matched))];
    }

    /// <summary>The effects of a rule whose premise has been proved.</summary>
    public List<Effect> Conclude(ForwardRule rule, PremiseProof proof, int nextName) =>
        Conclude(rule, new Solution(proof.ValuesWithRoom(), proof.Residual), proof, nextName);

    /// <summary>Ordered facts that are put back keep their side of the ones that are replaced.</summary>
    private static Effect WithPutBack(Effect effect, CompiledRule rule, Fact[] matched)
    {
        if (!rule.PutsBack || effect.Kind != StepKind.Ordinary)
        {
            return effect;
        }

        List<Fact> before = [];
        List<Fact> after = [];
        bool pastReplaced = false;
        foreach (Premise atom in rule.Atoms)
        {
            pastReplaced |= atom.IsOrdered && !atom.PutsBack;
            if (atom.PutsBack && matched[atom.Position].Kind != FactKind.Persistent)
            {
                (atom.IsOrdered && pastReplaced ? after : before).Add(matched[atom.Position]);
            }
        }

        return effect with { Given = [.. before, .. effect.Given, .. after] };
    }

    /// <returns>The equations that matching could not settle.</returns>
    private Term MatchAtoms(CompiledRule rule, Fact[] matched, Term?[] values)
    {
        var matching = new Matching(terms, values);
        Term condition = terms.True;
        foreach (Premise premise in rule.Atoms)
        {
            Term atom = facts.AtomOf(matched[premise.Position]);
            switch (matching.Against(premise.Pattern, atom))
            {
                case Match.Failed:
                    return terms.False;
                case Match.Deferred:
                    condition = terms.Apply(Operator.And, condition, terms.Apply(Operator.Equal, premise.Pattern, atom));
                    break;
            }
        }

        return condition;
    }

    private List<Effect> ProveAndConclude(CompiledRule rule, Term unmatched, Term?[] values, int nextName)
    {
        // The prover compiles a goal once, so the rule's own is used wherever it can be.
        Goal goal = unmatched.IsTrue ? rule.BeyondAtoms : new Goal.Tensor([new Goal.Side(unmatched), rule.BeyondAtoms]);
        List<Effect> effects = [];
        HashSet<Term> seen = [];
        foreach (PremiseProof proof in Prover.Prove(goal, rule.Source.Variables, values, Empty))
        {
            // Many proofs may give one answer.
            Term answer = terms.Variable(0, [proof.Residual, .. proof.OpenValues.Select(value => value ?? terms.False)]);
            if (seen.Add(answer))
            {
                effects.AddRange(Conclude(rule.Source, proof, nextName));
            }
        }

        return effects;
    }

    /// <summary>The effects of a rule whose premise is met but for a side condition.</summary>
    private List<Effect> Conclude(ForwardRule rule, Solution partial, PremiseProof? proof, int nextName)
    {
        if (partial.Rest.IsTrue)
        {
            return Give(rule, partial, proof, nextName);
        }

        var sides = new SideConditions(terms, rule.Variables);
        List<Effect> effects = [];
        foreach (Solution solution in sides.Solve(partial.Rest, partial.Values))
        {
            effects.AddRange(Produce(rule, solution, sides, proof, nextName));
        }

        return effects;
    }

    private List<Effect> Produce(ForwardRule rule, Solution solution, SideConditions sides, PremiseProof? proof, int nextName)
    {
        (Term?[] values, Term rest) = solution;
        if (rest.IsUndefined && !rest.IsSymbolic)
        {
            return [Effect.Undefined(Production.DividesByZero, null)];
        }

        if (rest.HasVariables && !sides.HasOnlyIntegers(rest))
        {
            return ProduceWithOpenTerms(rule, solution, sides, proof, nextName);
        }

        proof?.Completed(terms, values);
        if (rest.HasVariables && (rest.IsSymbolic || LacksValues(rule, values) || !new Definedness(terms).WhenDefined(rest).IsTrue))
        {
            // The condition may turn out false, as `N != N` does. It must not turn out true, or the step would not be symbolic.
            Solution stated = solution with { Rest = terms.And(rest, sides.AnyIntegers(rest.Slots())) };
            return ConcludeWithUnknowns(rule, stated, rest.Slots(), proof, nextName);
        }

        List<Effect> effects = Give(rule, solution, proof, nextName);
        if (rest.IsSymbolic && new Definedness(terms).WhenUndefined(rest) is { IsFalse: false } undefined)
        {
            // An effect of its own, since the others may be no steps: they may take nothing and add nothing.
            effects.Add(Effect.Undefined(Production.DividesByZero, undefined));
        }

        return effects;
    }

    /// <summary>Once the integers have values, an equation such as `V = num N` can bind a variable that is no integer.</summary>
    private List<Effect> ProduceWithOpenTerms(ForwardRule rule, Solution solution, SideConditions sides, PremiseProof? proof, int nextName)
    {
        Term rest = solution.Rest;
        if (sides.IntegersIn(rest) is [_, ..] integers)
        {
            // With a condition of their own they can take samples, where those stand in for infinitely many values.
            Term unstated = terms.All(sides.AnyIntegers(integers).Conjuncts().Except(rest.Conjuncts()));
            return unstated.IsTrue
                ? ConcludeWithUnknowns(rule, solution, integers, proof, nextName)
                : Conclude(rule, solution with { Rest = terms.And(rest, unstated) }, proof, nextName);
        }

        RequirePatterns(rule, rest);
        string name = Production.NameOf(rest.Slots().First(), rule.Variables);
        return rest.IsSymbolic
            ? throw Solver.Undecided($"for some inputs, nothing may determine {name} in rule {rule.Name}")
            : [Effect.Undefined($"has a premise in which nothing determines {name}", null)];
    }

    private List<Effect> ConcludeWithUnknowns(ForwardRule rule, Solution partial, IEnumerable<int> slots, PremiseProof? proof, int nextName)
    {
        foreach (int slot in slots)
        {
            partial.Values[slot] = terms.Unknown(nextName++);
        }

        return Conclude(rule, partial, proof, nextName);
    }

    private List<Effect> Give(ForwardRule rule, Solution solution, PremiseProof? proof, int nextName)
    {
        (Term?[] values, Term rest) = solution;
        List<Effect> effects =
            new Production(facts, rule.Variables, values, nextName).EffectsOf(rule.Conclusion, rest.IsSymbolic ? rest : null);
        if (!effects.Exists(static effect => effect.Kind == StepKind.Undefined) || !LacksValues(rule, values))
        {
            return effects;
        }

        // `[X > 0 \/ Y = 1]` is plainly true once X is 5, and so has lost Y, of which every value is then a solution.
        IEnumerable<int> lost = rules[rule].Sides.SelectMany(side => side.Condition.Slots()).Where(slot => values[slot] is null);
        Term anyValues = new SideConditions(terms, rule.Variables).AnyValues(lost);
        return anyValues.IsTrue ? effects : Conclude(rule, new Solution(values, terms.And(rest, anyValues)), proof, nextName);
    }

    /// <summary>An equation outside the pattern fragment may have several solutions or none, so no verdict can rest on it.</summary>
    private static void RequirePatterns(ForwardRule rule, Term open)
    {
        IEnumerable<Term> parts = open.Parts(part => part.HasVariables);
        if (parts.FirstOrDefault(part => part is { Kind: TermKind.Variable, Args.Length: > 0 }) is { } applied)
        {
            string name = Production.NameOf(applied.Index, rule.Variables);
            throw new SpecificationException(
                rule.Location,
                $"rule {rule.Name} cannot solve for `{name}`: it is applied to something other than distinct bound variables, "
                + "and no other premise determines it");
        }
    }

    /// <summary>Whether a fact to be given has a variable without a value. If none has, it is enough that solutions exist.</summary>
    private static bool LacksValues(ForwardRule rule, Term?[] values)
    {
        IEnumerable<int> fresh = rule.Conclusion.Parts().OfType<Conclusion.Exists>().Select(exists => exists.Slot);
        return rule.Conclusion.Facts().SelectMany(fact => fact.Term.Slots()).Except(fresh).Any(slot => values[slot] is null);
    }
}
