using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>What the `{ }` goals of one search share, however they nest. Nothing is set up before the first of them.</summary>
internal sealed class RunSpace(Procedures procedures, TermTable terms, Effort effort)
{
    private FactTable? facts;
    private MoleculeTable? molecules;
    private Canonicaliser? canonicaliser;

    public Procedures Procedures { get; } = procedures;

    public Effort Effort { get; } = effort;

    public int MaxDepth { get; init; } = Machine.DeepestProof;

    /// <summary>Decides symbolic conditions. Without it, a run that depends on one is undecided.</summary>
    public Func<Term, bool>? Oracle { get; init; }

    /// <summary>Gives the repertoire, if that is the same for every `{ }`.</summary>
    public Func<Repertoire>? Repertoire { get; init; }

    /// <summary>Gives the steps of a state as a system has them; null where the prover has to find them itself.</summary>
    public Func<State, List<Step>?>? SystemSteps { get; set; }

    public Action<Spec.Core.ForwardRule>? OnFiring { get; init; }

    /// <summary>Whether some state has had more than one move to follow.</summary>
    public bool HasBranched { get; set; }

    /// <summary>The effort at which the search for a state's moves began, while there is one.</summary>
    public long? MovingSince { get; set; }

    public FactTable Facts => facts ??= new FactTable(terms);

    public MoleculeTable Molecules => molecules ??= new MoleculeTable(Facts);

    public StateKey KeyOf(State state) => (canonicaliser ??= new Canonicaliser(Molecules)).KeyOf(state);

    public Machine NewMachine(Scheduler scheduler)
    {
        var machine = new Machine(Procedures, Facts, Effort) { Scheduler = scheduler, MaxDepth = MaxDepth };
        machine.Unifier.Constraints.Oracle = Oracle;
        return machine;
    }
}
