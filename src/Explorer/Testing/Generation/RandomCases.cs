using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Draws cases that `where` allows, by following its clauses at random and filling in what they leave open.</summary>
internal sealed class RandomCases(Workbench bench)
{
    private const long WorkPerAttempt = 300_000;
    private const int AttemptsByClauses = 4;
    private const int AttemptsByTypes = 2;
    private const int TriesPerRepeat = 4;

    /// <summary>How much deeper than planned a proof may go in order to end.</summary>
    private const int DepthToEnd = 12;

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
            Tree? drawn = attempt < byClauses ? Derive(whim, trees, size) : trees.Draw(space.Type, Scope.Empty, size + 1);
            if (drawn is not null && bench.Allows(drawn) == true)
            {
                return new Draw(WithRepeats(drawn, whim, trees), discarded);
            }

            discarded += drawn is null ? 0 : 1;
        }

        return new Draw(null, discarded);
    }

    private Tree WithRepeats(Tree drawn, Whim whim, RandomTrees trees)
    {
        int wanted = Math.Max(whim.Random.Next(-1, 3), 0);
        for (int tries = wanted * TriesPerRepeat; wanted > 0 && tries > 0; tries--)
        {
            if (trees.Repeat(drawn) is { Size: <= Tree.MostNodes } repeating && bench.Allows(repeating) == true)
            {
                (drawn, wanted) = (repeating, wanted - 1);
            }
        }

        return drawn;
    }

    private Tree? Derive(Whim whim, RandomTrees trees, int size)
    {
        try
        {
            return bench.Sketches(prover, Steer(whim, size)).FirstOrDefault() is { } sketch ? Fill(sketch, whim, trees, size) : null;
        }
        catch (Exception failure) when (bench.IsLocal(failure))
        {
            return null;
        }
    }

    /// <summary>A proof grows until it is deep or large enough, and from there prefers the clauses that end it soonest.</summary>
    private Steering Steer(Whim whim, int size)
    {
        // Bushy terms need a small depth, and chains a large one.
        int planned = 2 + (int)(Math.Log2(size + 1) * whim.Random.NextDouble()) + (whim.Random.Next(4) == 0 ? whim.Random.Next(size + 1) : 0);
        int used = 0;
        prover.OnClause = _ => used++;
        prover.MaxInferences = 100 + (10 * size);
        double WeightOf(Clause? clause, int depth)
        {
            double cost = clause is null ? 0 : space.Clauses.CostOf(clause);
            double liking = clause is null ? 3 : whim.LikingFor(clause);
            if (depth >= planned || used >= size)
            {
                return liking * Math.Exp(-4 * Math.Min(cost, 10));
            }

            return cost > 0 ? liking : liking * (depth + 0.1) / planned;
        }

        return new Steering { Rank = (clause, depth) => whim.Rank(WeightOf(clause, depth)), MaxDepth = planned + DepthToEnd + size };
    }

    private Tree? Fill(Sketch sketch, Whim whim, RandomTrees trees, int size)
    {
        List<Hole> holes = sketch.Holes.FindAll(hole => hole.Type != SimpleType.Int);
        if (holes.Exists(hole => space.Grammar.LeastSize(hole.Type, Scope.Empty) >= Grammar.Never))
        {
            return null;
        }

        // A hole that is a whole parameter, or most of one, is no afterthought.
        int spare = Math.Max(size - sketch.FixedSize, 0);
        double[] weights = [.. holes.Select(hole => space.Grammar.CanGrow(hole.Type) ? 1.0 : 0)];
        int[] shares = whim.Split(whim.Random.Next(2) == 0 ? spare : spare / 4, weights);
        Term?[] fillings = sketch.Blanks();
        foreach ((Hole hole, int share) in holes.Zip(shares))
        {
            int own = space.Grammar.CanGrow(hole.Type) ? 1 + (share / hole.Occurrences) : size;
            fillings[hole.Slot] = trees.Draw(hole.Type, Scope.Empty, own).ToTerm(bench.Terms);
        }

        int[] integers = [.. sketch.Holes.Except(holes).Select(hole => hole.Slot)];
        return new IntegerHoles(bench.Terms, whim).Fill(integers, sketch.Condition, fillings) ? sketch.Fill(fillings) : null;
    }
}

/// <param name="Case">Null if every attempt failed.</param>
/// <param name="Discarded">How many candidates `where` refused on the way.</param>
internal sealed record Draw(Tree? Case, int Discarded);
