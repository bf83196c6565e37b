using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>One proof of a goal from some of a state's facts.</summary>
/// <param name="Values">Null where a slot is not ground, or is bound by a quantifier of the goal.</param>
/// <param name="Taken">The linear, affine and ordered facts used, those put back among them; the ordered ones from left to right.</param>
/// <param name="Position">Where the ordered facts taken begin; null if there are none.</param>
/// <param name="Residual">
/// The side conditions that are still open: they are symbolic, divide by zero, or have variables. Slots past the goal's stand for
/// variables of the proof's own.
/// </param>
internal sealed record PremiseProof(Term?[] Values, IReadOnlyList<Fact> Taken, IReadOnlyList<Fact> PutBack, int? Position, Term Residual)
{
    /// <summary>
    /// As <see cref="Values"/>, but a value may hold variables, numbered as in <see cref="Residual"/>. A slot that is still unbound
    /// has itself as its value.
    /// </summary>
    public Term?[] OpenValues { get; init; } = Values;

    public IReadOnlyList<Written> Written { get; init; } = [];
}
