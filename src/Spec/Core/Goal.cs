using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>A formula as a premise or a goal. Its variables are slots of the rule or query that it stands in.</summary>
internal abstract record Goal
{
    public static Goal One { get; } = new Tensor([]);

    public static Goal Zero { get; } = new Plus([]);

    /// <summary>
    /// Met by a fact of one of the <paramref name="Kinds"/>, or by a clause. An atom of an ordered predicate has the kind
    /// <see cref="FactKind.Ordered"/> alone. It holds no arithmetic outside binders: `p (N + 1)` is read as `[M = N + 1] * p M`.
    /// </summary>
    /// <param name="PutsBack">`$`: the fact that is taken is given again.</param>
    public sealed record Atom(Term Term, FactKind Kinds = FactKind.Unordered, bool PutsBack = false) : Goal;

    /// <summary>All parts, first to last, with the resources split.</summary>
    public sealed record Tensor(IReadOnlyList<Goal> Parts) : Goal;

    /// <summary>Any one part, tried first to last.</summary>
    public sealed record Plus(IReadOnlyList<Goal> Parts) : Goal;

    public sealed record With(Goal Left, Goal Right) : Goal;

    public sealed record Top : Goal;

    /// <summary>No linear fact is left.</summary>
    public sealed record Output : Goal;

    /// <summary>`!A`: from persistent facts alone.</summary>
    public sealed record Bang(Goal Body) : Goal;

    /// <summary>`@A`: from affine and persistent facts alone.</summary>
    public sealed record Affine(Goal Body) : Goal;

    public sealed record Exists(int Slot, Goal Body) : Goal;

    public sealed record Forall(int Slot, Goal Body) : Goal;

    /// <summary>`S -o A`. In `B -> A`, the assumption is a persistent fact.</summary>
    public sealed record Assume(Conclusion Assumption, Goal Body) : Goal;

    /// <summary>`{ S }`: run forward to quiescence, or for <see cref="RuleSet.StepBound"/> steps, then prove the body.</summary>
    public sealed record Monad(Goal Body) : Goal;

    /// <summary>`[ C ]`: a term of comparisons and connectives. It waits for its variables; an equation binds them.</summary>
    public sealed record Side(Term Condition, SourceLocation? Location = null) : Goal;

    /// <summary>The first proof of the body, and no other.</summary>
    public sealed record Once(Goal Body) : Goal;

    /// <summary>No persistent fact is this atom, whose variables the other premises determine.</summary>
    public sealed record Absent(Term Term) : Goal;

    /// <summary>Succeeds, and shows something to whoever watches the run.</summary>
    public sealed record Write(WriteKind Kind, Term? Term = null) : Goal;
}

internal enum WriteKind
{
    Term,
    NewLine,
    Context,
    LinearContext,

    /// <summary>The facts of the term's predicate.</summary>
    Predicate,
}
