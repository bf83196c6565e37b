using Ssos.Explorer.Properties;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>Works out for which values a temporal condition is true of each node.</summary>
internal sealed class TemporalClaim(Inquiry inquiry, Fixpoints fixpoints, Claim claim)
{
    private readonly TermTable terms = inquiry.Space.Terms;

    public Estimate Evaluate() => Evaluate(claim.Body, ClaimEvaluator.SlotsFor(claim, inquiry.Inputs.Arguments), negated: false);

    /// <param name="negated">Whether an odd number of negations stand around it.</param>
    private Estimate Evaluate(Condition condition, Term?[] values, bool negated)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Evaluate, condition, values, negated);
        }

        Estimate Part(Condition part) => Evaluate(part, values, negated);
        return condition switch
        {
            _ when !condition.IsTemporal() => OfEachState(condition, values, negated),
            Condition.Not not => fixpoints.Not(Evaluate(not.Body, values, !negated)),
            Condition.And and => fixpoints.And(Part(and.Left), Part(and.Right)),
            Condition.Or or => fixpoints.Or(Part(or.Left), Part(or.Right)),
            Condition.Forall forall => Instances(forall.Slot, forall.Body, values, negated).Aggregate(fixpoints.And),
            Condition.Exists exists => Instances(exists.Slot, exists.Body, values, negated).Aggregate(fixpoints.Or),
            Condition.Reachable reachable => fixpoints.Reachable(Part(reachable.Body)),
            Condition.Always always => fixpoints.Not(fixpoints.Reachable(fixpoints.Not(Part(always.Body)))),
            _ => fixpoints.Eventually(Part(((Condition.Eventually)condition).Body)),
        };
    }

    /// <summary>As in <see cref="TemporalCheck"/>, a division by zero counts against the property, on whichever side that is.</summary>
    private Estimate OfEachState(Condition condition, Term?[] values, bool negated)
    {
        Condition needed = negated ? new Condition.Not(condition) : condition;
        Estimate isMet = fixpoints.Exactly(node => inquiry.TruthOf(needed, claim.Variables, values, node.State));
        return negated ? fixpoints.Not(isMet) : isMet;
    }

    private IEnumerable<Estimate> Instances(int slot, Condition body, Term?[] values, bool negated)
    {
        foreach (Symbol constant in ((BaseType)claim.Variables[slot].Type).Constructors)
        {
            Term?[] extended = [.. values];
            extended[slot] = terms.Apply(constant);
            yield return Evaluate(body, extended, negated);
        }
    }
}
