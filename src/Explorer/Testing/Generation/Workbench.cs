using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// One thread's table of terms, meter and prover for a short stretch of work. Each stretch starts on a new one, so that nothing
/// it counts depends on what the thread did before, and all that it made is freed with it.
/// </summary>
internal sealed class Workbench
{
    /// <param name="job">The budget to heed, if not that of the space.</param>
    public Workbench(CaseSpace space, Budget? job = null)
    {
        Space = space;
        Terms = new TermTable((job ?? space.Budget).Metered(), space.Terms);
    }

    public CaseSpace Space { get; }

    public TermTable Terms { get; }

    public Meter Meter => Terms.Budget.Meter!;

    public PremiseProver Prover => field ??= new PremiseProver(Space.Job.Rules, new FactTable(Terms));

    /// <summary>What it keeps is cheap next to the cases made from it, so its work is not counted.</summary>
    public Census Census => field ??= new Census(Space.Grammar, Meter.Job);

    /// <summary>Whether a failure concerns one case or one search alone, and not the whole job.</summary>
    public bool IsLocal(Exception failure) =>
        failure is SpecificationException || (failure is LimitReachedException && Meter.Job.Stopped is null);

    /// <summary>Whether `where` allows a case; null if that could not be decided.</summary>
    public bool? Allows(Tree @case)
    {
        try
        {
            return !Space.HasWhere || JobSelection.IsAllowed(Space.Job, Space.Arguments(@case, Terms), Terms, Prover);
        }
        catch (LimitReachedException limit) when (IsLocal(limit))
        {
            return null;
        }
    }

    /// <summary>Runs `where` backwards. Null stands for a proof that makes no sketch.</summary>
    public IEnumerable<Sketch?> Sketches(PremiseProver prover, Steering steering, Outline outline) => prover
        .Prove(outline.Goal, outline.Variables, Space.Given, State.Of(Array.Empty<Fact>()), steering with { Enumerates = false })
        .Select(proof => Sketch.Of(Space, proof, Terms));
}
