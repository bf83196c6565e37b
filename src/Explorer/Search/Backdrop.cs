using Ssos.Explorer.States;

namespace Ssos.Explorer.Search;

/// <summary>
/// The molecules of a model's first state that come after the dense tokens. In a net with thousands of places most states have
/// nearly all of them, so for these tokens a state's tail lists the ones that it lacks. For most models there are none.
/// </summary>
internal sealed class Backdrop(MoleculeTable molecules)
{
    public const int Start = PackedState.DenseTokens;

    private bool isChosen;

    /// <summary>They follow one another from <see cref="Start"/>.</summary>
    public int[] Ids { get; private set; } = [];

    /// <summary>The <see cref="Molecule.Predicates"/> of each.</summary>
    public ulong[] Predicates { get; private set; } = [];

    /// <summary>See <see cref="MoleculeTable.SumOf"/>.</summary>
    public ulong Sum { get; private set; }

    /// <summary>Only the first call counts, and it has to come before any state is packed.</summary>
    public void Choose(StateKey first)
    {
        if (isChosen)
        {
            return;
        }

        isChosen = true;
        List<int> ids = [];
        foreach (CountedMolecule entry in first.Molecules)
        {
            if (entry.Molecule == Start + ids.Count)
            {
                ids.Add(entry.Molecule);
            }
        }

        Ids = [.. ids];
        Predicates = new ulong[Ids.Length];
        for (int i = 0; i < Ids.Length; i++)
        {
            Predicates[i] = molecules[Ids[i]].Predicates;
            Sum += molecules[Ids[i]].Hash;
        }
    }
}
