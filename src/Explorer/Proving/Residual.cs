using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Solving;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>The conditions that a proof has left open, as terms over the variables of one readback.</summary>
internal sealed class Residual
{
    private readonly TermTable terms;
    private readonly List<Suspension> open;
    private readonly List<Term> conditions;

    public Residual(Unifier unifier, Readback? readback = null)
    {
        terms = unifier.Terms;
        Readback = readback ?? new Readback(unifier);
        open = unifier.Constraints.Open();
        conditions = open.ConvertAll(suspension => Readback.Of(suspension.Condition, suspension.Slots));
    }

    public Readback Readback { get; }

    public Term Condition => terms.All(conditions);

    /// <summary>A variable of the conditions whose type is an enumeration.</summary>
    public (Cell Cell, BaseType Type)? Enumerated()
    {
        foreach ((Cell cell, SimpleType type) in TypedCells())
        {
            if (type is BaseType { IsEnumeration: true, GetsFreshNames: false } enumeration)
            {
                return (cell, enumeration);
            }
        }

        return null;
    }

    /// <summary>The conditions on integer variables alone, in groups that share none.</summary>
    public IEnumerable<Term> IntegerGroups()
    {
        HashSet<int> integers = IntegerSlots();
        return Groups().Where(group => group.Slots().All(integers.Contains) && !IsHigherOrder(group));
    }

    /// <summary>Whether every variable that is left is an integer, so that the solver can speak for the whole.</summary>
    public bool IsOnIntegers() => IntegerGroups().Count() == Groups().Count;

    /// <summary>Throws if an equation is still outside the pattern fragment.</summary>
    /// <exception cref="SpecificationException">There is one.</exception>
    public void RequirePatterns(Func<Term, string>? print, SourceLocation? fallback)
    {
        int index = conditions.FindIndex(condition => condition.Operator == Operator.Equal && IsHigherOrder(condition));
        if (index >= 0)
        {
            string equation = print is null ? "an equation" : print(conditions[index]);
            throw new SpecificationException(
                open[index].Origin?.Location ?? fallback,
                $"cannot solve {equation}: an unknown function is applied to something other than distinct bound variables");
        }
    }

    private static bool IsHigherOrder(Term condition) =>
        condition.Contains(part => part is { Kind: TermKind.Variable, Args.Length: > 0 }, part => part.HasVariables);

    /// <summary>The variables of the conditions that some side condition knows by name.</summary>
    private IEnumerable<(Cell Cell, SimpleType Type)> TypedCells()
    {
        HashSet<Cell> mentioned = [.. conditions.SelectMany(condition => condition.Slots()).Select(slot => Readback.Cells[slot])];
        foreach (Origin origin in open.Select(suspension => suspension.Origin).OfType<Origin>())
        {
            for (int slot = 0; slot < origin.Variables.Count; slot++)
            {
                if (origin.Slots[slot].Follow() is Cell cell && mentioned.Contains(cell))
                {
                    yield return (cell, origin.Variables[slot].Type);
                }
            }
        }
    }

    private HashSet<int> IntegerSlots()
    {
        HashSet<int> integers = [.. TypedCells().Where(typed => typed.Type == SimpleType.Int).Select(typed => Readback.SlotOf(typed.Cell))];
        foreach (Term part in conditions.SelectMany(condition => condition.Parts(part => part.HasVariables)))
        {
            bool isOnIntegers = part.Operator is Operator.Equal or Operator.NotEqual
                ? part.Args.Any(arg => arg.Kind == TermKind.Integer || arg.Operator.IsArithmetic() || IsSymbolicLeaf(arg))
                : part.Operator.IsArithmetic() || part.Operator.IsComparison();
            if (isOnIntegers)
            {
                integers.UnionWith(part.Args.Where(arg => arg.Kind == TermKind.Variable).Select(arg => arg.Index));
            }
        }

        return integers;
    }

    private static bool IsSymbolicLeaf(Term term) => term.IsSymbolic && term.Args.Length == 0;

    private List<Term> Groups()
    {
        int[] leaders = [.. Enumerable.Range(0, Readback.Cells.Count)];
        int LeaderOf(int slot)
        {
            while (leaders[slot] != slot)
            {
                slot = leaders[slot] = leaders[leaders[slot]];
            }

            return slot;
        }

        List<Term> withVariables = conditions.FindAll(condition => condition.HasVariables);
        foreach (Term condition in withVariables)
        {
            int first = LeaderOf(condition.Slots().First());
            foreach (int slot in condition.Slots())
            {
                leaders[LeaderOf(slot)] = first;
            }
        }

        return [.. withVariables.GroupBy(condition => LeaderOf(condition.Slots().First())).Select(group => terms.All(group))];
    }
}
