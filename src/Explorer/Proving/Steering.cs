using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving;

/// <summary>Turns proof search into a generator of terms. What lies beyond a bound here simply has no proof.</summary>
internal sealed record Steering
{
    /// <summary>
    /// Ranks one way to meet an atom, given its clause (null for a fact) and how many clauses deep the atom is. The lowest goes
    /// first, and positive infinity not at all. For a seeded shuffle: <c>(_, _) => random.NextDouble()</c>.
    /// </summary>
    public Func<Clause?, int, double>? Rank { get; init; }

    /// <summary>How many clauses deep a proof may go.</summary>
    public int MaxDepth { get; init; } = int.MaxValue;

    /// <summary>The slots whose sizes, summed, may not pass <see cref="MaxSize"/>. An unbound variable counts as one.</summary>
    public IReadOnlyList<int> Measured { get; init; } = [];

    public int MaxSize { get; init; } = int.MaxValue;

    /// <summary>Whether variables that only side conditions determine take every solution. If not, the conditions stay open.</summary>
    public bool Enumerates { get; init; } = true;
}
