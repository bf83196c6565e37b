using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>
/// Warns of an invariant that is true just because nothing could ever produce one of its atoms.
/// An atom that some rule produces is left alone: that it is never reached may be the very point of the invariant.
/// </summary>
internal sealed class VacuousInvariants(Specification specification, Producers producers, DiagnosticList diagnostics)
{
    private readonly TermTable terms = specification.Terms;

    public void Check(Property.Invariant invariant)
    {
        List<Term> dead = [.. invariant.Claim.Body.Atoms().Where(atom => !producers.MayHold(atom))];
        if (dead.Count > 0 && Truth(invariant.Claim.Body, [.. dead]) == true)
        {
            string atom = specification.Dialect.Print(dead[0], invariant.Claim.Variables);
            string message = $"invariant `{invariant.Name}` is vacuous: `{atom}` never matches, since nothing produces it";
            diagnostics.Warning(invariant.Location, message);
        }
    }

    /// <summary>The condition's truth in every state, as far as the dead atoms decide it.</summary>
    private bool? Truth(Condition condition, HashSet<Term> dead)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Truth, condition, dead);
        }

        return condition switch
        {
            Condition.Atom atom => dead.Contains(atom.Term) ? false : null,
            Condition.Test test => Truth(test.Term, dead),
            Condition.Not not => !Truth(not.Body, dead),
            Condition.And and => Truth(and.Left, dead) & Truth(and.Right, dead),
            Condition.Or or => Truth(or.Left, dead) | Truth(or.Right, dead),

            // A range may be empty, so each quantifier passes on only one of the truth values.
            Condition.Forall forall => Truth(forall.Body, dead) == true ? true : null,
            Condition.Exists exists => Truth(exists.Body, dead) == false ? false : null,
            _ => null,
        };
    }

    private bool? Truth(Term test, HashSet<Term> dead)
    {
        Term value = new NoFacts(terms, dead).Rewrite(test);
        return value.IsTrue ? true : value.IsFalse ? false : null;
    }

    /// <summary>Counts the dead atoms as 0. A comparison stays open while it has another count in it.</summary>
    private sealed class NoFacts(TermTable terms, HashSet<Term> dead) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.HasOperators;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            if (term.Operator != Operator.Count)
            {
                return Terms.WithArgs(term, args);
            }

            return dead.Contains(term.Args[0]) ? Terms.Integer(0) : Terms.Variable(0);
        }
    }
}
