using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>One proof of a goal from some of a state's facts.</summary>
/// <param name="Values">Null where a slot is not ground, or is bound by a quantifier of the goal.</param>
/// <param name="Position">Where the ordered facts taken begin; null if there are none.</param>
/// <param name="Residual">
/// The side conditions that are still open: they are symbolic, divide by zero, or have variables. Slots past the goal's stand for
/// variables of the proof's own.
/// </param>
internal sealed record PremiseProof(Term?[] Values, Usage Usage, int? Position, Term Residual)
{
    /// <summary>
    /// As <see cref="Values"/>, but a value may hold variables, numbered as in <see cref="Residual"/>. A slot that is still unbound
    /// has itself as its value.
    /// </summary>
    public Term?[] OpenValues { get; init; } = Values;

    public IReadOnlyList<Fact> Taken => Usage.Taken;

    public IReadOnlyList<Fact> PutBack => Usage.PutBack;

    /// <summary>Whether a `top` in it could take any of the other facts as well.</summary>
    public bool HasSlack { get; init; }

    /// <summary>Whether an `output` in it leaves such a `top` no choice but to take all the linear ones.</summary>
    public bool LeavesNoLinear { get; init; }

    public IReadOnlyList<Written> Written { get; init; } = [];

    /// <summary>A copy of <see cref="Values"/> with slots for the proof's own variables too, for solving the residual into.</summary>
    public Term?[] ValuesWithRoom()
    {
        Term?[] values = [.. Values];
        foreach (Term? open in OpenValues.Append(Residual).Where(open => open?.HasVariables == true))
        {
            Array.Resize(ref values, Math.Max(values.Length, open!.Slots().Max() + 1));
        }

        return values;
    }

    /// <summary>Fills in the slots whose values have become ground now that the residual is solved.</summary>
    public Term?[] Completed(TermTable terms, Term?[] solved)
    {
        for (int slot = 0; slot < OpenValues.Length; slot++)
        {
            if (solved[slot] is null && OpenValues[slot] is { } open && terms.Instantiate(open, solved) is { HasVariables: false } value)
            {
                solved[slot] = value;
            }
        }

        return solved;
    }
}
