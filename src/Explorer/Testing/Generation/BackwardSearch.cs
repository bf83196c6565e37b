using Ssos.Explorer.Proving;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Lists cases by trying every proof of an outline, and every filling of what each leaves open.</summary>
internal sealed class BackwardSearch(Workbench bench, Census census)
{
    public const int WorkPerCandidate = 10;

    /// <summary>What measuring the sketch costs, for each way that is tried and each node.</summary>
    private const int WorkPerNode = 4;

    /// <summary>The cases between two sizes, some perhaps twice. Side conditions on their holes are not checked.</summary>
    /// <exception cref="LimitReachedException">The search cannot list them all, or is out of work.</exception>
    public IEnumerable<Tree> Cases(Outline outline, int least, int most)
    {
        // A proof this deep is recursing on something other than the parameters. Pruning it would hide cases, so the search is given up.
        int deepest = 200 + (8 * most);
        double Watch(Clause? clause, int depth)
        {
            bench.Meter.Spend(WorkPerNode * most);
            return depth < deepest ? 0 : throw Endless();
        }

        IEnumerable<Tree> Fillings(Sketch sketch) =>
            Enumerable.Range(least, most - least + 1).SelectMany(size => Fill(sketch, sketch.Blanks(), 0, size - sketch.FixedSize));

        var steering = new Steering { Rank = Watch, Measured = bench.Space.Open, MaxSize = most };
        return bench.Sketches(bench.Prover, steering, outline).SelectMany(sketch => Fillings(sketch ?? throw Endless()));
    }

    private static LimitReachedException Endless() => new(StopKind.Undecided, "`where` cannot be run backwards");

    /// <summary>Each way to fill the holes from one on, with this size in all.</summary>
    private IEnumerable<Tree> Fill(Sketch sketch, Term?[] fillings, int from, int size)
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
            return Fill(sketch, fillings, from + 1, size - (filling.Size * hole.Occurrences));
        }

        int most = Math.Max(size - sketch.Holes.Skip(from + 1).Sum(later => later.Occurrences), 0) / hole.Occurrences;
        int least = from + 1 == sketch.Holes.Count ? Math.Max(most, 1) : 1;
        return Enumerable.Range(least, most - least + 1).SelectMany(own => census.Trees(hole.Type, Scope.Empty, own)).SelectMany(GoOn);
    }
}
