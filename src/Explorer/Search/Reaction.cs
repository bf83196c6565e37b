using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Search;

/// <summary>A firing as a transition of a Petri net: what it does to the counts of molecules.</summary>
internal sealed class Reaction(CompiledRule? rule, StepKind kind, CountedMolecule[] changes, MoleculeTable molecules)
{
    /// <summary>Null where it builds an initial state from nothing.</summary>
    public CompiledRule? Rule { get; } = rule;

    public StepKind Kind { get; } = kind;

    /// <summary>The net change of each count.</summary>
    public CountedMolecule[] Changes { get; } = changes;

    /// <summary>What it adds to a state's <see cref="Marking.Sum"/>.</summary>
    public ulong Sum { get; } = molecules.SumOf(changes);

    /// <summary>The molecules of persistent facts without names. Each is added only to a state that lacks it.</summary>
    public int[] Ensures { get; init; } = [];

    /// <summary>The facts without names that it takes more than once, and how often.</summary>
    public CountedMolecule[] Needs { get; init; } = [];

    /// <summary>Whether it is no step in a state that has all of <see cref="Ensures"/>.</summary>
    public bool MayBeIdle { get; init; }

    /// <summary>Whether it makes an integer with infinitely many values, which only a symbolic search can follow.</summary>
    public bool IsSymbolic { get; init; }

    public bool IsPossibleIn(Marking marking)
    {
        foreach ((int molecule, int count) in Needs)
        {
            if (marking.CountOf(molecule) < count)
            {
                return false;
            }
        }

        foreach (int molecule in Ensures)
        {
            if (marking.CountOf(molecule) == 0)
            {
                return true;
            }
        }

        return !MayBeIdle;
    }
}
