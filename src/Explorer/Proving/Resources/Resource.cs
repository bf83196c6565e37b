using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>A fact that a proof may use: an assumption, or a fact of the state that it starts from.</summary>
/// <param name="id">Grows with each assumption, so it tells which scopes, fences and `top`s came after it.</param>
internal sealed class Resource(long id, Symbol predicate, FactKind kind, int count) : Trailed
{
    public long Id { get; } = id;

    public Symbol Predicate { get; } = predicate;

    public FactKind Kind { get; } = kind;

    /// <summary>How many copies are still there. A persistent fact keeps its one.</summary>
    public int Left { get; set; } = count;

    /// <summary>Null for a fact of the state that no goal has looked at yet, and for a quantified fact.</summary>
    public Value[]? Args { get; set; }

    /// <summary>Set for a persistent fact with variables of its own, which each use gets afresh.</summary>
    public Closure? Quantified { get; init; }

    /// <summary>Set for a fact of the state.</summary>
    public Fact? Fact { get; init; }

    /// <summary>Set for a fact that a `{ }` made. Like those of the state, its equals were merged into its count.</summary>
    public bool IsFromRun { get; init; }

    /// <summary>For an ordered fact: the assumption that put it, or the facts that it replaced, into the sequence.</summary>
    public long Segment { get; init; }

    public override void Restore(object? old, int number) => Left = number;
}

internal enum UseKind : byte
{
    Taken,

    /// <summary>Taken by a `$` in a forward rule's premise, to be given again by the firing.</summary>
    Borrowed,

    /// <summary>Taken and put back at once.</summary>
    Read,
}

/// <summary>One use of one copy of a fact that is not persistent.</summary>
internal readonly record struct Use(Resource Resource, UseKind Kind);
