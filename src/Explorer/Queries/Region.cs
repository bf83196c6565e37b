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
internal sealed class Region(TermTable terms, Dictionary<Term, BigInteger> example)
{
    private readonly Definedness definedness = new(terms);
    private readonly HashSet<Term> known = [];
    private readonly List<Term> decisions = [];

    public Term Condition => terms.All(decisions);

    /// <summary>A term with the example's values in place of the parameters.</summary>
    public Term Concrete(Term term) => terms.Replace(
        term, part => part.Symbol?.Kind == SymbolKind.Parameter ? terms.Integer(example.GetValueOrDefault(part)) : null, part => part.IsSymbolic);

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

    /// <summary>Narrows the region to the example, in the parameters that a condition mentions.</summary>
    public void Pin(Term condition)
    {
        foreach (Term parameter in ParametersOf(condition))
        {
            Add(terms.Apply(Operator.Equal, parameter, Concrete(parameter)));
        }
    }

    /// <summary>Narrows the region to where these values of a condition's variables solve it.</summary>
    public void KeepSolvable(Term condition, Term?[] values) => Add(definedness.WhenTrue(terms.Instantiate(condition, values)));

    private static IEnumerable<Term> ParametersOf(Term term) =>
        term.Parts(part => part.IsSymbolic).Where(part => part.Symbol?.Kind == SymbolKind.Parameter);

    private void Add(Term decision)
    {
        if (known.Add(decision))
        {
            decisions.Add(decision);
        }
    }
}
