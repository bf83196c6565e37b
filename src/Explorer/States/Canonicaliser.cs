using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Splits facts into molecules, each in its canonical form. One for each thread.</summary>
internal sealed class Canonicaliser
{
    private readonly MoleculeTable molecules;
    private readonly Labelling labelling = new();
    private readonly SymmetryBreaking symmetryBreaking;
    private readonly Comparison<int> compareFacts;
    private readonly Soup whole = new();

    private Soup soup = new();
    private Mark[] factMarks = new Mark[16];
    private bool[] nameSeen = new bool[16];

    // The molecule at hand: its facts, the ordered ones first, and its names.
    private int[] facts = new int[16];
    private int[] names = new int[16];
    private int factCount;
    private int nameCount;

    // Its code, as far as it is written.
    private byte[] code = new byte[64];
    private int codeLength;
    private ulong hash;
    private ulong predicates;

    public Canonicaliser(MoleculeTable molecules)
    {
        this.molecules = molecules;
        symmetryBreaking = new SymmetryBreaking(labelling, molecules.Facts.Terms.Budget);
        compareFacts = labelling.Compare;
    }

    private enum Mark : byte
    {
        Unseen,
        Gathered,
        Written,
    }

    /// <summary>Equal for two states exactly if they differ only in their fresh names.</summary>
    public StateKey KeyOf(State state)
    {
        var tally = new Tally();
        whole.Load(state);
        Split(whole, tally);
        return new StateKey(tally.Totals());
    }

    /// <summary>Adds each molecule of a soup to a tally.</summary>
    public void Split(Soup mixed, Tally tally)
    {
        Reset(mixed);
        for (int fact = 0; fact < soup.Length; fact++)
        {
            if (soup.IsOrdered(fact))
            {
                Gather(fact);
            }
        }

        if (factCount > 0)
        {
            tally.Add(Finish(ordered: factCount), 1);
        }

        for (int fact = 0; fact < soup.Length; fact++)
        {
            if (factMarks[fact] != Mark.Unseen)
            {
                continue;
            }

            if (soup.ShapeOf(fact).Arity == 0)
            {
                tally.Add(molecules.Of(soup.ShapeOf(fact)), soup.CountOf(fact));
                continue;
            }

            Gather(fact);
            tally.Add(Finish(ordered: 0), 1);
        }
    }

    private void Reset(Soup mixed)
    {
        soup = mixed;
        labelling.Reset(soup);
        Buffers.Ensure(ref factMarks, soup.Length);
        Buffers.Ensure(ref facts, soup.Length);
        Buffers.Ensure(ref nameSeen, soup.NameCount);
        Buffers.Ensure(ref names, soup.NameCount);
        factMarks.AsSpan(0, soup.Length).Clear();
        nameSeen.AsSpan(0, soup.NameCount).Clear();
        (factCount, nameCount) = (0, 0);
    }

    private void Gather(int fact)
    {
        factMarks[fact] = Mark.Gathered;
        facts[factCount++] = fact;
    }

    /// <summary>The molecule of the facts gathered so far.</summary>
    private Molecule Finish(int ordered)
    {
        GatherConnected();
        Label(ordered);
        Write(ordered);
        Molecule molecule = molecules.Intern(code.AsSpan(0, codeLength), nameCount, Hashing.Mix(hash), predicates);
        labelling.Release(0);
        (factCount, nameCount) = (0, 0);
        return molecule;
    }

    private void GatherConnected()
    {
        for (int next = 0; next < factCount; next++)
        {
            foreach (int name in soup.NamesOf(facts[next]))
            {
                if (nameSeen[name])
                {
                    continue;
                }

                nameSeen[name] = true;
                names[nameCount++] = name;
                foreach (int holder in soup.Holders(name))
                {
                    if (factMarks[holder] == Mark.Unseen)
                    {
                        Gather(holder);
                    }
                }
            }
        }
    }

    private void Label(int ordered)
    {
        for (int i = 0; i < ordered; i++)
        {
            labelling.Fix(soup.NamesOf(facts[i]));
        }

        if (ordered == 0)
        {
            labelling.FixUniqueFact(facts.AsSpan(0, factCount));
        }

        labelling.Spread(0);
        if (labelling.Count < nameCount)
        {
            symmetryBreaking.Finish(names[..nameCount]);
        }
    }

    /// <summary>Writes the ordered facts, and then name by name the facts that are not written yet.</summary>
    private void Write(int ordered)
    {
        (codeLength, hash, predicates) = (0, 0, 0);
        for (int i = 0; i < ordered; i++)
        {
            WriteFact(facts[i]);
        }

        foreach (int name in labelling.Order)
        {
            int found = 0;
            foreach (int holder in soup.Holders(name))
            {
                if (factMarks[holder] != Mark.Written)
                {
                    facts[found++] = holder;
                }
            }

            SortFirstFacts(found);
            for (int i = 0; i < found; i++)
            {
                WriteFact(facts[i]);
            }
        }
    }

    private void SortFirstFacts(int count)
    {
        if (count > 2)
        {
            facts.AsSpan(0, count).Sort(compareFacts);
        }
        else if (count == 2 && labelling.Compare(facts[0], facts[1]) > 0)
        {
            (facts[0], facts[1]) = (facts[1], facts[0]);
        }
    }

    private void WriteFact(int fact)
    {
        factMarks[fact] = Mark.Written;
        Shape shape = soup.ShapeOf(fact);
        int count = soup.CountOf(fact);
        Buffers.Ensure(ref code, codeLength + ((shape.Arity + 2) * Varint.MaxBytes));
        (byte[] bytes, int at) = (code, codeLength);
        Varint.Write(bytes, ref at, (shape.Id << 1) | (count > 1 ? 1 : 0));
        if (count > 1)
        {
            Varint.Write(bytes, ref at, count);
        }

        ulong factHash = shape.Hash + (ulong)count;
        foreach (int name in soup.NamesOf(fact))
        {
            Varint.Write(bytes, ref at, labelling[name]);
            factHash = (BitOperations.RotateLeft(factHash, 23) + (ulong)labelling[name]) * 0x9E3779B97F4A7C15;
        }

        hash = (BitOperations.RotateLeft(hash, 31) + factHash) * 0xD6E8FEB86659FD93;
        predicates |= shape.PredicateBit;
        codeLength = at;
    }
}
