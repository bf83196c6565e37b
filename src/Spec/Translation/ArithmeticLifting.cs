using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

/// <summary>Reads the atom `p (N + 1)` as `[M = N + 1] * p M`. Arithmetic on a λ-bound variable has to stay where it is.</summary>
internal sealed class ArithmeticLifting(TermTable terms, List<Variable> variables, SourceLocation? location)
{
    private readonly Dictionary<Term, Term> lifted = [];

    public List<Goal> Equations { get; } = [];

    public Term Lift(Term term)
    {
        if (!term.HasOperators)
        {
            return term;
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Lift, term);
        }

        if (!lifted.TryGetValue(term, out Term? result))
        {
            bool isClosedArithmetic = term.Operator.IsArithmetic() && term.LooseLimit == 0;
            result = isClosedArithmetic ? VariableFor(term) : terms.WithArgs(term, Array.ConvertAll(term.Args, Lift));
            lifted[term] = result;
        }

        return result;
    }

    private Term VariableFor(Term arithmetic)
    {
        Term variable = terms.Variable(variables.Count);
        variables.Add(new Variable("_", SimpleType.Int));
        Equations.Add(new Goal.Side(terms.Apply(Operator.Equal, variable, arithmetic), location));
        return variable;
    }
}
