using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>What stands in one rule or goal, not counting the rules that it stores.</summary>
internal static class RuleContents
{
    /// <summary>Its atoms, facts and side conditions.</summary>
    public static IEnumerable<Term> Terms(this Rule rule) =>
        rule.Premise.Terms()
            .Concat(rule is ForwardRule forward ? forward.Conclusion.Facts().Select(fact => fact.Term) : [((Clause)rule).Head]);

    /// <summary>Its atoms and side conditions, and the facts that it assumes.</summary>
    public static IEnumerable<Term> Terms(this Goal goal) => goal.Parts().SelectMany(part => part switch
    {
        Goal.Atom atom => [atom.Term],
        Goal.Side side => [side.Condition],
        Goal.Absent absent => [absent.Term],
        Goal.Write { Term: { } term } => [term],
        Goal.Assume assume => assume.Assumption.Facts().Select(fact => fact.Term),
        _ => [],
    });

    /// <summary>The slots that a quantifier binds, which are all but the universal ones.</summary>
    public static IEnumerable<int> QuantifiedSlots(this Rule rule)
    {
        foreach (Goal part in rule.Premise.Parts().Where(part => part is Goal.Exists or Goal.Forall))
        {
            yield return part is Goal.Exists exists ? exists.Slot : ((Goal.Forall)part).Slot;
        }

        foreach (Conclusion.Exists exists in Conclusions(rule).OfType<Conclusion.Exists>())
        {
            yield return exists.Slot;
        }
    }

    private static IEnumerable<Conclusion> Conclusions(Rule rule) =>
        rule.Premise.Parts().OfType<Goal.Assume>().Select(assume => assume.Assumption)
            .Append((rule as ForwardRule)?.Conclusion ?? Conclusion.One)
            .SelectMany(conclusion => conclusion.Parts());
}
