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
    }

    public Condition Body { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public Term?[] Values { get; }

    /// <summary>The facts that its truth can depend on.</summary>
    public ulong Predicates { get; }

    /// <summary>A claim without parameters is bound once for a model, so that what is known of it carries over.</summary>
    public static BoundClaim Of(Claim claim, Model model, Term?[] arguments)
    {
        if (claim.Parameters > 0 || !model.Claims.TryGetValue(claim, out BoundClaim? bound))
        {
            model.Claims[claim] = bound = new BoundClaim(model, claim.Body, claim.Variables, ClaimEvaluator.SlotsFor(claim, arguments));
        }

        return bound;
    }
}
