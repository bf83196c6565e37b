using Ssos.Explorer.Search;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>A condition on one state, with values for the system's parameters and for any quantifiers around it.</summary>
internal sealed class BoundClaim
{
    public BoundClaim(Model model, Condition body, IReadOnlyList<Variable> variables, Term?[] values)
    {
        Body = body;
        Variables = variables;
        Values = values;
        foreach (Term atom in body.Atoms())
        {
            bool usesOtherFacts = model.Rules.Flow.HasClauses(atom.Symbol!) && !model.Rules.Flow.IsPure(new Goal.Atom(atom));
            Predicates |= usesOtherFacts ? ulong.MaxValue : model.Facts.BitOf(atom.Symbol!);
        }

        Trigger = FirstAsked(body) is { HasOperators: false, Symbol: { } first } && !model.Rules.Flow.HasClauses(first)
            ? model.Facts.BitOf(first)
            : 0;
    }

    private BoundClaim(BoundClaim other, Term?[] values) =>
        (Body, Variables, Values, Predicates, Trigger) = (other.Body, other.Variables, values, other.Predicates, other.Trigger);

    public Condition Body { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public Term?[] Values { get; }

    /// <summary>The facts that its truth can depend on.</summary>
    public ulong Predicates { get; }

    /// <summary>It is true of any state with no fact of this predicate, as `forall X. done X => C` is; 0 if there is no such.</summary>
    public ulong Trigger { get; }

    /// <summary>A claim without parameters is bound once for a model, so that what is known of it carries over.</summary>
    public static BoundClaim Of(Claim claim, Model model, Term?[] arguments)
    {
        if (!model.Claims.TryGetValue(claim, out BoundClaim? bound))
        {
            model.Claims[claim] = bound = new BoundClaim(model, claim.Body, claim.Variables, ClaimEvaluator.SlotsFor(claim, arguments));
        }

        return claim.Parameters == 0 ? bound : new BoundClaim(bound, ClaimEvaluator.SlotsFor(claim, arguments));
    }

    /// <summary>The atom that is evaluated first, if its being false makes the whole condition true.</summary>
    private static Term? FirstAsked(Condition condition)
    {
        for (bool isNegated = false; ;)
        {
            switch (condition, isNegated)
            {
                case (Condition.Atom atom, true):
                    return atom.Term;
                case (Condition.Not, _) or (Condition.Forall or Condition.Or, false) or (Condition.Exists or Condition.And, true):
                    (condition, isNegated) = (condition.Children()[0], isNegated ^ condition is Condition.Not);
                    break;
                default:
                    return null;
            }
        }
    }
}
