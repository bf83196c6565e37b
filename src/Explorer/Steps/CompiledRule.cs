using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Steps;

/// <summary>
/// A forward rule with its premise taken apart. Most rules are local: they ask for some facts, side conditions and goals that do
/// not depend on the state, so the facts alone decide what a firing does. Any other rule goes to the prover, with the whole state.
/// </summary>
internal sealed class CompiledRule
{
    private readonly FactFlow flow;
    private readonly List<Premise> atoms = [];

    public CompiledRule(ForwardRule source, int index, FactFlow flow)
    {
        this.flow = flow;
        Source = source;
        Index = index;
        if (source.StoredAs is { } stored)
        {
            atoms.Add(new Premise(stored, FactKind.Unordered, putsBack: false, position: 0));
        }

        TakeApart(source.Premise, FactKind.Unordered | FactKind.Ordered);
        Premises = MatchOrder.Of(atoms, source.StoredAs is not null);
        PutsBack = atoms.Exists(atom => atom.PutsBack);
        GivesOrdered = source.Conclusion.Facts().Any(fact => fact.Kind == FactKind.Ordered);
    }

    public ForwardRule Source { get; }

    public int Index { get; }

    /// <summary>The atoms as they are written, a stored rule's own fact first.</summary>
    public IReadOnlyList<Premise> Atoms => atoms;

    /// <summary>The same atoms, in the order that they are matched.</summary>
    public Premise[] Premises { get; }

    public List<Goal.Side> Sides { get; } = [];

    /// <summary>The parts of the premise that need the prover.</summary>
    public List<Goal> Goals { get; } = [];

    /// <summary>The side conditions and the goals, as one goal.</summary>
    public Goal BeyondAtoms => field ??= new Goal.Tensor([.. Sides, .. Goals]);

    public bool NeedsProverOnState { get; private set; }

    public bool PutsBack { get; }

    public bool GivesOrdered { get; }

    /// <summary>Whether a firing touches only the molecules of the facts that meet its atoms.</summary>
    public bool IsLocal => !NeedsProverOnState && (!GivesOrdered || atoms.Exists(atom => atom.IsOrdered));

    private void TakeApart(Goal goal, FactKind allowed)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(TakeApart, goal, allowed);
            return;
        }

        switch (goal)
        {
            case Goal.Atom atom when !flow.HasClauses(atom.Term.Symbol!):
                atoms.Add(new Premise(atom.Term, atom.Kinds & allowed, atom.PutsBack, atoms.Count));
                break;
            case Goal.Tensor tensor:
                foreach (Goal part in tensor.Parts)
                {
                    TakeApart(part, allowed);
                }

                break;
            case Goal.Exists exists:
                TakeApart(exists.Body, allowed);
                break;
            case Goal.Bang bang:
                TakeApart(bang.Body, allowed & FactKind.Persistent);
                break;
            case Goal.Affine affine:
                TakeApart(affine.Body, allowed & (FactKind.Affine | FactKind.Persistent));
                break;
            case Goal.Side side:
                Sides.Add(side);
                break;
            default:
                // Goals are proved after the atoms are matched, which changes what `once` would find first.
                NeedsProverOnState |= !flow.IsPure(goal) || goal.Parts().Any(part => part is Goal.Once);
                Goals.Add(goal);
                break;
        }
    }
}
