using System.Diagnostics;
using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>Finds the steps of the rules whose premises only the prover can meet, given the whole state.</summary>
internal sealed class ProvedSteps(RuleIndex rules, FactTable facts, Firing firing)
{
    private const int MaxRests = 1 << 12;

    public long[]? Ticks { get; set; }

    public void AddTo(List<Step> steps, State state, Func<CompiledRule, bool> considers)
    {
        foreach (CompiledRule rule in rules.ForProver)
        {
            if (!considers(rule))
            {
                continue;
            }

            long started = Stopwatch.GetTimestamp();
            if (rule.Source.StoredAs is null)
            {
                Fire(steps, rule, state, new Term?[rule.Source.Variables.Count], null);
            }
            else
            {
                FireStored(steps, rule, state);
            }

            Ticks?[rule.Index] += Stopwatch.GetTimestamp() - started;
        }
    }

    private void FireStored(List<Step> steps, CompiledRule rule, State state)
    {
        foreach ((Fact stored, _) in state.Unordered.Where(entry => entry.Fact.Predicate == rule.Source.StoredAs!.Symbol))
        {
            var values = new Term?[rule.Source.Variables.Count];
            facts.AtomOf(stored).Args.CopyTo(values, 0);
            if (stored.Kind == FactKind.Persistent)
            {
                Fire(steps, rule, state, values, null);
            }
            else
            {
                Fire(steps, rule, state.After(new Step(rule.Source, [stored], [])), values, stored);
            }
        }
    }

    /// <param name="stored">The rule's own fact, if firing takes it; it is no longer in <paramref name="state"/>.</param>
    private void Fire(List<Step> steps, CompiledRule rule, State state, Term?[] values, Fact? stored)
    {
        foreach (PremiseProof proof in firing.Prover.Prove(rule.Source.Premise, rule.Source.Variables, values, state))
        {
            IReadOnlyList<Fact> taken = stored is { } own ? [own, .. proof.Taken] : proof.Taken;
            foreach (Effect effect in firing.Conclude(rule.Source, proof, state.NextName))
            {
                IEnumerable<Fact> given = effect.Kind == StepKind.Ordinary ? proof.Usage.WithPutBack(effect.Given) : [];
                var step = new Step(rule.Source, taken, MatchedSteps.NewAmong(given, state))
                {
                    Kind = effect.Kind,
                    Position = proof.Position ?? (rule.GivesOrdered ? 0 : null),
                    Guard = effect.Guard,
                    Fault = effect.Fault,
                };

                // A query only notes that the other facts may be left over, and so needs no step for each choice of them.
                bool takesMore = proof.HasSlack && rules.IsForSystem && step.Kind == StepKind.Ordinary;
                steps.AddRange(takesMore ? WithAnyRest(step, proof, state) : [step]);
            }
        }
    }

    /// <summary>A step for each choice of further linear and affine facts that a `top` in the premise can take.</summary>
    private static List<Step> WithAnyRest(Step step, PremiseProof proof, State state)
    {
        List<Step> ways = [step];
        foreach ((Fact fact, int count) in state.Unordered.Where(entry => entry.Fact.Kind != FactKind.Persistent))
        {
            int spare = count - proof.Taken.Count(fact.Equals);
            if (proof.LeavesNoLinear && fact.Kind == FactKind.Linear)
            {
                ways = ways.ConvertAll(way => way with { Taken = [.. way.Taken, .. Enumerable.Repeat(fact, spare)] });
                continue;
            }

            if (ways.Count * (spare + 1L) > MaxRests)
            {
                throw new LimitReachedException(StopKind.Size, $"the `top` of rule {step.Rule.Name} has more than {MaxRests} choices");
            }

            // Each way with one more copy comes from the one a whole round before it.
            int round = ways.Count;
            for (int way = 0; way < round * spare; way++)
            {
                ways.Add(ways[way] with { Taken = [.. ways[way].Taken, fact] });
            }
        }

        return ways;
    }
}
