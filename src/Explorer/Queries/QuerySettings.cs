using Ssos.Explorer.Reports;

namespace Ssos.Explorer.Queries;

/// <summary>What to find out about a query besides its answer, and with how much work.</summary>
internal sealed record QuerySettings
{
    public static QuerySettings Default { get; } = new();

    /// <summary>How many distinct solutions to list, at least one. With one, the search stops as soon as the answer is known.</summary>
    public int MaxSolutions { get; init; } = SystemReport.Listed;

    /// <summary>How many inferences may go into looking for one more solution, once that cannot change the answer.</summary>
    public long Allowance { get; init; } = 1_000_000;

    /// <summary>Past this many the answer is unknown, with <see cref="Spec.Limits.StopKind.Size"/>, on every machine alike.</summary>
    public long? MaxInferences { get; init; }

    /// <summary>Whether each solution comes with its derivation.</summary>
    public bool ShowsProofs { get; init; }

    /// <summary>Gets each solution as it is found.</summary>
    public Action<QuerySolution>? OnSolution { get; init; }

    /// <summary>Gets the text that goals write.</summary>
    public Action<string>? OnText { get; init; }

    /// <summary>Gets each rule that a `{ }` fires, each time it does.</summary>
    public Action<Spec.Core.ForwardRule>? OnFiring { get; init; }

    /// <summary>Gets each clause whose head meets an atom, each time it does.</summary>
    public Action<Spec.Core.Clause>? OnClause { get; init; }
}
