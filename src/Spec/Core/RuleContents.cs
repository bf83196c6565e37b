using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>What stands in one rule, not counting the rules that it stores.</summary>
internal static class RuleContents
{
    /// <summary>Its atoms, facts and side conditions.</summary>
    public static IEnumerable<Term> Terms(this Rule rule)
    {
        IEnumerable<Term?> asked = rule.Premise.Parts().Select(part => part switch
        {
            Goal.Atom atom => atom.Term,
            Goal.Side side => side.Condition,
            Goal.Absent absent => absent.Term,
            Goal.Write write => write.Term,
            _ => null,
        });
        IEnumerable<Term> given = Conclusions(rule).OfType<Conclusion.Fact>().Select(fact => fact.Term);
        return asked.Append((rule as Clause)?.Head).OfType<Term>().Concat(given);
    }

    /// <summary>The slots that a quantifier binds, which are all but the universal ones.</summary>
    public static IEnumerable<int> QuantifiedSlots(this Rule rule) =>
        rule.Premise.Parts().OfType<Goal.Exists>().Select(exists => exists.Slot)
            .Concat(rule.Premise.Parts().OfType<Goal.Forall>().Select(forall => forall.Slot))
            .Concat(Conclusions(rule).OfType<Conclusion.Exists>().Select(exists => exists.Slot));

    private static IEnumerable<Conclusion> Conclusions(Rule rule) =>
        rule.Premise.Parts().OfType<Goal.Assume>().Select(assume => assume.Assumption)
            .Append((rule as ForwardRule)?.Conclusion ?? Conclusion.One)
            .SelectMany(conclusion => conclusion.Parts());
}
