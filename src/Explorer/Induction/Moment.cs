using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>By how much, as an expression, a firing changes the number of copies of a fact.</summary>
internal sealed record Change(Term Atom, FactKind Kind, string Amount);

/// <summary>A state as it is, or as it is after some changes.</summary>
internal sealed class Moment(Problem problem, AbstractState state, IEnumerable<Change> changes)
{
    private readonly ILookup<Symbol?, Change> changes = changes.ToLookup(change => change.Atom.Symbol);

    public AbstractState State { get; } = state;

    public string Count(Term pattern, int witnesses) => problem.Define("Int", Smt.Sum(State.Count(pattern, witnesses), Gain(pattern)));

    public string Has(Term pattern) => $"(> {Count(pattern, 1)} 0)";

    /// <summary>The sum of the changes to the facts that match.</summary>
    public string Gain(Term pattern, FactKind kinds = FactKind.Unordered | FactKind.Ordered) => Smt.Sum(
        changes[pattern.Symbol]
            .Where(change => (change.Kind & kinds) != 0)
            .Select(change => Smt.When(problem.Matches(pattern, change.Atom), change.Amount)));
}
