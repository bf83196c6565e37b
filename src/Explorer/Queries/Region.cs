using System.Numerics;
using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>
/// The values of a query's open parameters for which one search speaks. The search is symbolic, but decides each condition as it
/// comes out for one example. Any values that make all those decisions alike give the very same search, and so the same answer.
/// </summary>
/// <param name="example">A value for each open parameter.</param>
internal sealed class Region(Reasoner reasoner, Dictionary<Term, BigInteger> example)
{
    private readonly TermTable terms = reasoner.Terms;
    private readonly Definedness definedness = new(reasoner.Terms);
    private readonly HashSet<Term> known = [];
    private readonly List<Term> decisions = [];

    public Term Condition => terms.All(decisions);

    /// <summary>A term with the example's values in place of the parameters.</summary>
    public Term Concrete(Term term) => terms.Assign(term, leaf => leaf.IsSymbolic ? terms.Integer(example.GetValueOrDefault(leaf)) : null);

    /// <exception cref="LimitReachedException">The condition divides by zero.</exception>
    public bool Decide(Term condition)
    {
        Term value = Concrete(condition);
        if (!value.IsTrue && !value.IsFalse)
        {
            Add(definedness.WhenUndefined(condition));
            throw new LimitReachedException(StopKind.Undecided, "a side condition divides by zero");
        }

        Add(value.IsTrue ? definedness.WhenTrue(condition) : definedness.WhenFalse(condition));
        return value.IsTrue;
    }

    /// <summary>Decides whether a two-valued condition with variables has a solution.</summary>
    public bool HasSolution(Term condition)
    {
        if (reasoner.ForSome(condition, leaf => leaf.Kind == TermKind.Variable) is { } solvable)
        {
            return Decide(solvable);
        }

        // With no formula for where it has one, the answer speaks for the example alone.
        foreach (Term parameter in condition.Leaves().Where(leaf => leaf.IsSymbolic))
        {
            Add(terms.Apply(Operator.Equal, parameter, Concrete(parameter)));
        }

        return reasoner.IsPossible(Concrete(condition));
    }

    private void Add(Term decision)
    {
        if (known.Add(decision))
        {
            decisions.Add(decision);
        }
    }
}
