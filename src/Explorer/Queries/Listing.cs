using Ssos.Explorer.Proving;
using Ssos.Explorer.Reports;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>The values of a query's variables in one proof.</summary>
/// <param name="Values">Equal for two solutions exactly if they are the same but for the names of unbound variables.</param>
/// <param name="Events">The way to the proof.</param>
internal sealed record Solution(Term Values, Func<QuerySolution> Show, Stacked<ProofEvent>? Events)
{
    /// <summary>Whether it is one of infinitely many solutions of the side conditions.</summary>
    public bool IsExample { get; init; }
}

/// <summary>
/// The distinct solutions of a query, and how much work may still go into looking for more where that cannot change its answer.
/// The allowance starts afresh with each new solution, so that a search which has no more and does not end is given up.
/// </summary>
/// <param name="most">How many to list.</param>
internal sealed class Listing(int most, long allowance, Action<QuerySolution>? announce)
{
    private readonly HashSet<Term> seen = [];
    private long charged;
    private long chargedInAll;

    public List<QuerySolution> Solutions { get; } = [];

    /// <summary>The first one found.</summary>
    public Solution? First { get; private set; }

    /// <summary>Whether no part of the search has been left out.</summary>
    public bool IsComplete { get; set; } = true;

    public bool IsFull => Solutions.Count == most;

    public void Add(Solution solution)
    {
        First ??= solution;
        IsComplete &= !solution.IsExample;
        if (IsFull)
        {
            IsComplete &= seen.Contains(solution.Values);
        }
        else if (seen.Add(solution.Values))
        {
            charged = 0;
            Solutions.Add(solution.Show());
            announce?.Invoke(Solutions[^1]);
        }
    }

    public void Charge(long work) => (charged, chargedInAll) = (charged + work, chargedInAll + work);

    /// <summary>A query that took much work to answer may take as much again for its next solution.</summary>
    public bool IsSpent(long workInAll) => charged > allowance + (workInAll - chargedInAll);

    public bool WantsMore(long workInAll) => !IsFull && !IsSpent(workInAll);
}
