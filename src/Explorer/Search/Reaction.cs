using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Search;

/// <summary>A firing as a transition of a Petri net: what it does to the counts of molecules.</summary>
internal sealed class Reaction
{
    private CountedMolecule[] changes = [];
    private int changeCount;

    /// <summary>Null where it builds an initial state from nothing.</summary>
    public CompiledRule? Rule { get; private set; }

    public StepKind Kind { get; private set; }

    /// <summary>The net change of each count.</summary>
    public ReadOnlySpan<CountedMolecule> Changes => new(changes, 0, changeCount);

    /// <summary>What it adds to a state's <see cref="Marking.Sum"/>.</summary>
    public ulong Sum { get; private set; }

    /// <summary>The molecules of persistent facts without names. Each is added only to a state that lacks it.</summary>
    public int[] Ensures { get; set; } = [];

    /// <summary>The facts without names that it takes more than once, and how often.</summary>
    public CountedMolecule[] Needs { get; set; } = [];

    /// <summary>Whether it is no step in a state that has all of <see cref="Ensures"/>.</summary>
    public bool MayBeIdle { get; set; }

    /// <summary>Whether it makes an integer with infinitely many values, which only a symbolic search can follow.</summary>
    public bool IsSymbolic { get; set; }

    /// <summary>Forgets all that it was, so that it can be used again.</summary>
    public Reaction Become(CompiledRule? rule, StepKind kind, ReadOnlySpan<CountedMolecule> totals, MoleculeTable molecules)
    {
        if (changes.Length < totals.Length)
        {
            changes = new CountedMolecule[totals.Length];
        }

        totals.CopyTo(changes);
        (Rule, Kind, changeCount, Sum) = (rule, kind, totals.Length, molecules.SumOf(totals));
        (Ensures, Needs, MayBeIdle, IsSymbolic) = ([], [], false, false);
        return this;
    }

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
