using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>A statement about a state, or about the runs from it. A slot that nothing binds is a `_`, and matches anything.</summary>
internal abstract record Condition
{
    /// <summary>A fact of any kind matches, or the clauses prove it from the persistent facts. It may hold arithmetic.</summary>
    public sealed record Atom(Term Term) : Condition;

    /// <summary>A comparison, `true` or `false`. Its terms may hold <see cref="Operator.Count"/>.</summary>
    public sealed record Test(Term Term) : Condition;

    public sealed record Not(Condition Body) : Condition;

    public sealed record And(Condition Left, Condition Right) : Condition;

    /// <summary>`A => B` is read as `~A \/ B`.</summary>
    public sealed record Or(Condition Left, Condition Right) : Condition;

    public sealed record Forall(int Slot, Condition Body) : Condition;

    public sealed record Exists(int Slot, Condition Body) : Condition;

    public sealed record Always(Condition Body) : Condition;

    public sealed record Eventually(Condition Body) : Condition;

    public sealed record Reachable(Condition Body) : Condition;
}

/// <summary>A condition with its slots. The first <paramref name="Parameters"/> are the system's: none, or all in order.</summary>
internal sealed record Claim(Condition Body, IReadOnlyList<Variable> Variables, int Parameters = 0);
