using Ssos.Explorer.Proving;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// Lists the candidates of one size, among which is every case that `where` allows. It runs `where` backwards for as long as that
/// search ends, and from then on lists all that the types allow.
/// </summary>
internal sealed class SmallCases(CaseSpace space)
{
    /// <summary>How much work may pass without a new candidate before the backward search counts as endless.</summary>
    private const long Patience = 30_000_000;

    /// <summary>What measuring the sketch costs, for each way that is tried and each node.</summary>
    private const int WorkPerNode = 4;
    private const int WorkPerCandidate = 10;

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
            Work += WorkPerCandidate;
            if (!derived.Contains(candidate))
            {
                yield return candidate;
            }
        }
    }

    private static LimitReachedException Endless() => new(StopKind.Undecided, "`where` cannot be run backwards");

    private IEnumerable<Tree> Derive(int size, HashSet<Tree> derived)
    {
        var bench = new Workbench(space);
        bench.Meter.Allow(Patience);
        using IEnumerator<Tree> search = Search(bench, size).Where(derived.Add).GetEnumerator();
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

    private IEnumerable<Tree> Search(Workbench bench, int size)
    {
        // A proof this deep is recursing on something other than the parameters. Pruning it would hide cases, so the search is given up.
        int deepest = 200 + (8 * size);
        double Watch(Clause? clause, int depth)
        {
            bench.Meter.Spend(WorkPerNode * size);
            return depth < deepest ? 0 : throw Endless();
        }

        var steering = new Steering { Rank = Watch, Measured = space.Open, MaxSize = size };
        return bench.Sketches(bench.Prover, steering)
            .Select(sketch => sketch ?? throw Endless())
            .SelectMany(sketch => Fill(sketch, sketch.Blanks(), 0, size - sketch.FixedSize, bench))
            .Where(candidate => candidate.HasSmallIntegers);
    }

    /// <summary>Each way to fill the holes from one on, with this size in all.</summary>
    private IEnumerable<Tree> Fill(Sketch sketch, Term?[] fillings, int from, int size, Workbench bench)
    {
        bench.Meter.Spend(WorkPerCandidate);
        if (from == sketch.Holes.Count)
        {
            bench.Meter.Spend(size == 0 ? WorkPerCandidate * sketch.FixedSize : 0);
            return size == 0 ? [sketch.Fill(fillings) ?? throw Endless()] : [];
        }

        Hole hole = sketch.Holes[from];
        IEnumerable<Tree> GoOn(Tree filling)
        {
            fillings[hole.Slot] = filling.ToTerm(bench.Terms);
            return Fill(sketch, fillings, from + 1, size - (filling.Size * hole.Occurrences), bench);
        }

        int most = Math.Max(size - sketch.Holes.Skip(from + 1).Sum(later => later.Occurrences), 0) / hole.Occurrences;
        int least = from + 1 == sketch.Holes.Count ? Math.Max(most, 1) : 1;
        return Enumerable.Range(least, most - least + 1).SelectMany(own => census.Trees(hole.Type, Scope.Empty, own)).SelectMany(GoOn);
    }
}
