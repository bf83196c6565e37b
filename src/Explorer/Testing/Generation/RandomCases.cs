using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Draws cases that `where` allows, by following its clauses at random and filling in what they leave open.</summary>
internal sealed class RandomCases(Workbench bench)
{
    private const long WorkPerAttempt = 400_000;
    private const int AttemptsByClauses = 5;
    private const int AttemptsByTypes = 2;
    private const int TriesPerChange = 4;

    private readonly CaseSpace space = bench.Space;
    private readonly PremiseProver prover = new(bench.Space.Job.Rules, new FactTable(bench.Terms));

    /// <summary>Cases of about the size that FsCheck asks for.</summary>
    public FsCheck.Gen<Draw> Generator => field ??= Seeded.Generator(Next);

    public Draw Next(Random random, int size)
    {
        int byClauses = space.HasWhere ? AttemptsByClauses : 0;
        int discarded = 0;
        for (int attempt = 0; attempt < byClauses + AttemptsByTypes; attempt++)
        {
            var whim = new Whim(random, space.Integers);
            var trees = new RandomTrees(space.Grammar, whim);
            bench.Meter.Allow(WorkPerAttempt);
            Tree? drawn = attempt < byClauses
                ? Derive(whim, trees, size, isPatient: attempt == byClauses - 1)
                : trees.Draw(space.Type, Scope.Empty, size + 1);
            if (drawn is not null && bench.Allows(drawn) == true)
            {
                return new Draw(WithRepeats(drawn, whim, trees), discarded);
            }

            discarded += drawn is null ? 0 : 1;
        }

        return new Draw(null, discarded);
    }

    /// <summary>Many faults show only where a subterm or a variable occurs twice, which chance alone seldom brings about.</summary>
    private Tree WithRepeats(Tree drawn, Whim whim, RandomTrees trees)
    {
        int Times() => Math.Max(whim.Random.Next(-1, 3), 0);

        // Proofs end in leaves as soon as they may. Wrapping gives the innermost bodies and data some structure too.
        Tree grown = space.HasWhere ? Change(drawn, 2 * Times(), trees.Wrap) : drawn;
        return Change(Change(grown, Times(), trees.Share), Times(), trees.Repeat);
    }

    private Tree Change(Tree drawn, int times, Func<Tree, Tree?> change)
    {
        for (int tries = times * TriesPerChange; times > 0 && tries > 0; tries--)
        {
            if (change(drawn) is { Size: <= Tree.MostNodes } changed && bench.Allows(changed) == true)
            {
                (drawn, times) = (changed, times - 1);
            }
        }

        return drawn;
    }

    private Tree? Derive(Whim whim, RandomTrees trees, int size, bool isPatient)
    {
        var plan = new ProofPlan(space.Clauses, whim, size);
        prover.OnClause = plan.Use;

        // Starting afresh is quicker than backing out of a bad start, but some conditions take long to meet at all.
        prover.MaxInferences = (20 + (2 * size)) * (isPatient ? 20 : 1);
        try
        {
            Sketch? sketch = bench.Sketches(prover, plan.Steering, Outline.OfAll(space)).FirstOrDefault();
            return sketch is null || (sketch.FixedSize > 8 + (2 * size) && !isPatient) ? null : Fill(sketch, whim, trees, size);
        }
        catch (Exception failure) when (bench.IsLocal(failure))
        {
            return null;
        }
    }

    private Tree? Fill(Sketch sketch, Whim whim, RandomTrees trees, int size)
    {
        List<Hole> holes = sketch.Holes.FindAll(hole => hole.Type != SimpleType.Int);
        if (holes.Exists(hole => space.Grammar.LeastSize(hole.Type, Scope.Empty) >= Grammar.Never))
        {
            return null;
        }

        // Holes that are most of the case get its size. Those in a finished program are annotations, and mostly stay small.
        int spare = Math.Max(size - sketch.FixedSize, 0);
        bool IsSmall(Hole hole) => !space.Grammar.CanGrow(hole.Type) || (space.Grammar.IsAnnotation(hole.Type) && sketch.FixedSize > 0);
        int[] shares = whim.Split(spare, [.. holes.Select(hole => IsSmall(hole) ? 0 : 1.0)]);
        Term?[] fillings = sketch.Blanks();
        foreach ((Hole hole, int share) in holes.Zip(shares))
        {
            int own = !space.Grammar.CanGrow(hole.Type) ? size : 1 + ((share + (int)whim.Rank(1)) / hole.Occurrences);
            fillings[hole.Slot] = trees.Draw(hole.Type, Scope.Empty, own).ToTerm(bench.Terms);
        }

        int[] integers = [.. sketch.Holes.Except(holes).Select(hole => hole.Slot)];
        return new IntegerHoles(bench.Terms, whim).Fill(integers, sketch.Condition, fillings) ? sketch.Fill(fillings) : null;
    }
}

/// <param name="Case">Null if every attempt failed.</param>
/// <param name="Discarded">How many candidates `where` refused on the way.</param>
internal sealed record Draw(Tree? Case, int Discarded);
