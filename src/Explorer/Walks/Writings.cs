using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>
/// What LolliMon's `write` and its kin say during a step. A search has no use for it, so the premise is proved again here.
/// </summary>
internal sealed class Writings(Specification specification, Stepper stepper)
{
    private readonly bool anyRuleWrites = stepper.Rules.Source.Rules.Concat(stepper.Rules.All.Select(rule => rule.Source))
        .Any(rule => rule.Premise.Parts().Any(part => part is Goal.Write));

    /// <returns>Null if the step writes nothing.</returns>
    public string? Of(Step step, State from)
    {
        if (!anyRuleWrites)
        {
            return null;
        }

        ForwardRule rule = step.Rule;
        foreach (Term?[] captured in Captured(step, from))
        {
            foreach (PremiseProof proof in stepper.Firing.Prover.Prove(rule.Premise, rule.Variables, captured, from))
            {
                if (Explains(proof, step, from))
                {
                    string text = string.Concat(proof.Written.Select(written => written.Text(specification, stepper.Facts.Terms)));
                    return text.Length > 0 ? text : null;
                }
            }
        }

        return null;
    }

    /// <summary>The values that the rule's first slots may have had: none, unless it is a stored rule.</summary>
    private IEnumerable<Term?[]> Captured(Step step, State from) => step.Rule.StoredAs is not { } stored
        ? [[]]
        : step.Taken.Concat(from.Facts.Where(fact => fact.Kind == FactKind.Persistent))
            .Where(fact => fact.Predicate == stored.Symbol)
            .Select(fact => (Term?[])[.. stepper.Facts.AtomOf(fact).Args]);

    private bool Explains(PremiseProof proof, Step step, State from) =>
        proof.Taken.ToHashSet().SetEquals(step.Taken.Where(fact => fact.Predicate != step.Rule.StoredAs?.Symbol))
        && stepper.Firing.Conclude(step.Rule, proof, from.NextName)
            .Exists(effect => MatchedSteps.NewAmong([.. proof.PutBack, .. effect.Given], from).ToHashSet().SetEquals(step.Given));
}
