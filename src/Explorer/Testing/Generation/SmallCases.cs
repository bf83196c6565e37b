using Ssos.Explorer.Testing.Trees;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// Lists the candidates of one size, among which is every case that `where` allows. It runs `where` backwards for as long as that
/// search ends, and from then on lists all that the types allow.
/// </summary>
internal sealed class SmallCases(CaseSpace space)
{
    /// <summary>How much work may pass without a new candidate before the backward search counts as endless.</summary>
    private const long Patience = 30_000_000;

    private readonly Census census = new(space.Grammar, space.Budget);

    /// <summary>Whether candidates come from the clauses of `where`.</summary>
    public bool RunsBackwards { get; private set; } = space.HasWhere && space.Clauses.IsReversible;

    /// <summary>All the work so far.</summary>
    public long Work { get; private set; }

    /// <summary>How many candidates a size has; null if only listing them can tell.</summary>
    public double? Count(int size) => RunsBackwards ? null : census.Count(space.Type, Scope.Empty, size + 1);

    public IEnumerable<Tree> OfSize(int size)
    {
        if (census.Count(space.Type, Scope.Empty, size + 1) == 0)
        {
            yield break;
        }

        HashSet<Tree> derived = [];
        foreach (Tree candidate in RunsBackwards ? Derive(size, derived) : [])
        {
            yield return candidate;
        }

        foreach (Tree candidate in RunsBackwards ? [] : census.Trees(space.Type, Scope.Empty, size + 1))
        {
            Work += BackwardSearch.WorkPerCandidate;
            if (!derived.Contains(candidate))
            {
                yield return candidate;
            }
        }
    }

    private IEnumerable<Tree> Derive(int size, HashSet<Tree> derived)
    {
        var bench = new Workbench(space);
        bench.Meter.Allow(Patience);
        IEnumerable<Tree> all = new BackwardSearch(bench, census).Cases(Outline.OfAll(space), size, size);
        using IEnumerator<Tree> search = all.Where(candidate => candidate.HasSmallIntegers && derived.Add(candidate)).GetEnumerator();
        while (Advance(search, bench))
        {
            bench.Meter.Allow(Patience);
            yield return search.Current;
        }
    }

    private bool Advance(IEnumerator<Tree> search, Workbench bench)
    {
        long before = bench.Meter.Spent;
        try
        {
            return search.MoveNext();
        }
        catch (Exception failure) when (bench.IsLocal(failure))
        {
            return RunsBackwards = false;
        }
        finally
        {
            Work += bench.Meter.Spent - before;
        }
    }
}
