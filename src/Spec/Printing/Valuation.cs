using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Printing;

/// <summary>
/// What the slots of a rule or a goal print as. One without a value stands for itself, as a symbol with its name, so that it
/// can be passed on to a stored rule like any value.
/// </summary>
internal sealed class Valuation
{
    private readonly TermTable scratch;
    private readonly IReadOnlyList<Variable> variables;
    private readonly Term?[] values;

    /// <param name="newName">Gives a variable a name that nothing around it has.</param>
    public Valuation(TermTable scratch, IReadOnlyList<Variable> variables, ReadOnlySpan<Term?> known, Func<string, string> newName)
    {
        this.scratch = scratch;
        this.variables = variables;
        values = new Term?[Math.Max(variables.Count, known.Length)];
        known.CopyTo(values);
        for (int slot = 0; slot < variables.Count; slot++)
        {
            if (values[slot] is null)
            {
                Open.Add(slot);
                string name = variables[slot].IsAnonymous ? "_" : newName(variables[slot].Name);
                values[slot] = scratch.Apply(new Symbol(name, SymbolKind.Parameter, variables[slot].Type, salt: slot));
            }
        }
    }

    /// <summary>The slots that have no value.</summary>
    public SortedSet<int> Open { get; } = [];

    public string NameOf(int slot) => Open.Contains(slot) ? values[slot]!.Symbol!.Name : variables[slot].Name;

    public SimpleType? TypeOf(Term term) =>
        term is { Kind: TermKind.Variable, Args: [] } && term.Index < variables.Count ? variables[term.Index].Type : null;

    public Term Of(Term term)
    {
        try
        {
            return scratch.Instantiate(term, values);
        }
        catch (LimitReachedException)
        {
            // Its arithmetic would pass the limit on integers.
            return term;
        }
    }

    /// <summary>
    /// Takes an equation that was lifted out of an atom as its variable's value, which puts the arithmetic back in its place.
    /// </summary>
    public bool Absorbs(Goal goal)
    {
        if (goal is not Goal.Side { Condition: { Operator: Operator.Equal, Args: [{ Kind: TermKind.Variable } lifted, var arithmetic] } }
            || lifted.Index >= variables.Count || variables[lifted.Index] is not { IsAnonymous: true, Location: null })
        {
            return false;
        }

        if (Open.Remove(lifted.Index))
        {
            values[lifted.Index] = Of(arithmetic);
        }

        return true;
    }
}
