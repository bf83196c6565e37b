using Ssos.Explorer.Proving;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Shrinking;

/// <summary>
/// The simpler cases that `where` allows. A change to a typed program mostly makes its annotations wrong, so a candidate that is
/// refused gets a second chance: its annotations are left open, and `where` works them out again. For one thread.
/// </summary>
internal sealed class Shrinker(Workbench bench)
{
    /// <summary>Making a candidate, for each of its nodes.</summary>
    private const int WorkPerNode = 4;

    private readonly CaseSpace space = bench.Space;
    private readonly Simplifications simplifications = new(bench.Space.Grammar, bench.Census);

    /// <summary>One entry for each simplification, with a null case if nothing allowed came of it.</summary>
    /// <param name="start">The place at which to begin, as an earlier entry gave it.</param>
    public IEnumerable<(Tree? Case, int Place)> Of(Tree @case, int start = 0)
    {
        bench.Meter.Allow(Allowances.CaseAmongDivergent);
        yield return (Reannotated(@case, @case.Size), start);
        foreach ((Tree candidate, int place) in simplifications.Of(@case, start))
        {
            bench.Meter.Allow(Allowances.CaseAmongDivergent);
            bench.Meter.Spend(WorkPerNode * candidate.Size);
            yield return (bench.Allows(candidate) == true ? candidate : Reannotated(candidate, @case.Size), place);
        }
    }

    /// <summary>Null unless there is an allowed case below this size that differs from the candidate only in its annotations.</summary>
    private Tree? Reannotated(Tree candidate, int below)
    {
        try
        {
            return space.HasWhere && Infer(candidate) is { } inferred && inferred.Size < below && bench.Allows(inferred) == true
                ? inferred
                : null;
        }
        catch (Exception failure) when (bench.IsLocal(failure))
        {
            return null;
        }
    }

    private Tree? Infer(Tree candidate)
    {
        TermTable terms = bench.Terms;
        var outline = Outline.Around(candidate, [], space, terms);
        if (outline.Variables.Count == space.Job.Variables.Count
            || bench.Sketches(bench.Prover, new Steering(), outline).FirstOrDefault() is not { } sketch)
        {
            return null;
        }

        Term?[] fillings = sketch.Blanks();
        foreach (Hole hole in sketch.Holes)
        {
            fillings[hole.Slot] = simplifications.SmallTrees(hole.Type, Scope.Empty).FirstOrDefault()?.ToTerm(terms);
        }

        return sketch.Fill(fillings);
    }
}
