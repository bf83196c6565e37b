using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

/// <summary>
/// A formula of any dialect with its names resolved, before it is known whether it is proved or assumed.
/// Its variables are slots of the whole declaration, and each quantifier has a slot of its own. A slot that no quantifier binds
/// belongs to the declaration, and a stored rule captures it.
/// </summary>
internal abstract record Formula
{
    /// <summary>The limit on what a short text unfolds to, by abbreviations or by sharing among heads.</summary>
    public const int MostParts = 2_000_000;

    /// <summary>Where errors about this formula point; by default, at the declaration.</summary>
    public SourceLocation? Location { get; init; }

    /// <summary>
    /// As a premise, it is met by a fact of one of the <paramref name="Kinds"/>. As a conclusion, it makes an ordered fact
    /// if that is its only kind, and else a linear one.
    /// </summary>
    public sealed record Atom(Term Term, FactKind Kinds = FactKind.Unordered, bool PutsBack = false) : Formula;

    /// <summary>With no parts, `1`.</summary>
    public sealed record Tensor(IReadOnlyList<Formula> Parts) : Formula;

    /// <summary>With no parts, `0`.</summary>
    public sealed record Plus(IReadOnlyList<Formula> Parts) : Formula;

    /// <summary>With no parts, `top`.</summary>
    public sealed record With(IReadOnlyList<Formula> Parts) : Formula;

    /// <summary>
    /// `S -o A`; `B -> A` is `!B -o A`. A clause solves the premise nearest its head first.
    /// A forward rule solves its premises as they are written, which is why it matters whether this was `A o- S`.
    /// </summary>
    public sealed record Lolli(Formula Premise, Formula Head, bool IsReversed = false) : Formula;

    public sealed record Bang(Formula Body) : Formula;

    public sealed record Affine(Formula Body) : Formula;

    public sealed record Forall(int Slot, Formula Body) : Formula;

    public sealed record Exists(int Slot, Formula Body, bool IsPersistent = false) : Formula;

    public sealed record Monad(Formula Body) : Formula;

    public sealed record Side(Term Condition) : Formula;

    public sealed record Once(Formula Body) : Formula;

    /// <summary>
    /// A goal with no formula in it, such as <see cref="Goal.Output"/> or <see cref="Goal.Write"/>. It cannot be assumed.
    /// </summary>
    public sealed record Primitive(Goal Goal) : Formula;
}
