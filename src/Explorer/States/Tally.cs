namespace Ssos.Explorer.States;

/// <summary>Adds up molecules, with counts that may be negative.</summary>
internal sealed class Tally
{
    private const int FewEntries = 16;

    private CountedMolecule[] entries = new CountedMolecule[8];
    private int length;

    public void Add(int molecule, int count)
    {
        Buffers.Ensure(ref entries, length + 1);
        entries[length++] = new CountedMolecule(molecule, count);
    }

    public void Add(ReadOnlySpan<CountedMolecule> molecules, int times)
    {
        foreach ((int molecule, int count) in molecules)
        {
            Add(molecule, count * times);
        }
    }

    /// <summary>The totals that are not zero, in the order of the molecules' ids. The next to be added starts anew.</summary>
    public ReadOnlySpan<CountedMolecule> Totals()
    {
        Sort();
        int kept = 0;
        for (int i = 0; i < length;)
        {
            (int molecule, int total) = entries[i];
            for (i++; i < length && entries[i].Molecule == molecule; i++)
            {
                total += entries[i].Count;
            }

            if (total != 0)
            {
                entries[kept++] = new CountedMolecule(molecule, total);
            }
        }

        length = 0;
        return entries.AsSpan(0, kept);
    }

    private void Sort()
    {
        if (length > FewEntries)
        {
            entries.AsSpan(0, length).Sort((left, right) => left.Molecule - right.Molecule);
            return;
        }

        for (int i = 1; i < length; i++)
        {
            for (int j = i; j > 0 && entries[j - 1].Molecule > entries[j].Molecule; j--)
            {
                (entries[j - 1], entries[j]) = (entries[j], entries[j - 1]);
            }
        }
    }
}
