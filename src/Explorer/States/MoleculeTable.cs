using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Makes each molecule once, and numbers the tokens. Any thread may use it.</summary>
internal sealed class MoleculeTable(FactTable facts)
{
    private const int LargestSlab = 1 << 20;

    private readonly PagedList<Token> tokens = new();
    private readonly BriefLock adding = new();
    private HashSlots ids = new();
    private byte[] slab = [];
    private Secluded slabUsed;

    public FactTable Facts { get; } = facts;

    public ref readonly Molecule this[int id] => ref tokens[id].Molecule;

    public ref readonly Token TokenAt(int token) => ref tokens[token];

    /// <summary>The id of a molecule. Its code may be in a buffer that is used again.</summary>
    public int Intern(in Molecule molecule)
    {
        if (Find(in molecule) is >= 0 and var known)
        {
            return known;
        }

        using (adding.Enter())
        {
            return Find(in molecule) is >= 0 and var justAdded ? justAdded : Add(in molecule);
        }
    }

    /// <summary>The id of the molecule of one unordered fact without names.</summary>
    public int Of(Shape shape)
    {
        if (shape.Alone < 0)
        {
            shape.Alone = Intern(new Molecule { Hash = shape.Hash, Predicates = shape.PredicateBit, Single = shape });
        }

        return shape.Alone;
    }

    /// <summary>The token for the digit after that of another.</summary>
    public int TokenAbove(int token)
    {
        int higher = Volatile.Read(ref tokens[token].Higher);
        return higher != 0 ? higher : AddTokenAbove(token);
    }

    /// <summary>A sum of hashes, so that a successor's is its parent's plus the firing's.</summary>
    public ulong SumOf(ReadOnlySpan<CountedMolecule> molecules)
    {
        ulong sum = 0;
        foreach ((int molecule, int count) in molecules)
        {
            sum += this[molecule].Hash * (ulong)count;
        }

        return sum;
    }

    /// <summary>Adds a molecule to a soup as a part of its own, with new names.</summary>
    /// <param name="copies">The count, for a molecule of one fact without names.</param>
    public void Pour(in Molecule molecule, Soup soup, int copies = 1)
    {
        int firstName = soup.AddPart(molecule.NameCount);
        if (molecule.Single is { } single)
        {
            soup.Add(single, copies, []);
            return;
        }

        Span<int> names = molecule.NameCount <= 64 ? stackalloc int[64] : new int[molecule.NameCount];
        for (var reader = new MoleculeReader(in molecule, Facts, firstName, names); reader.MoveNext();)
        {
            soup.Add(reader.Shape, reader.Count, reader.Names);
        }
    }

    /// <summary>Spells a multiset of molecules out. The order of the facts and the names depend on the structure alone.</summary>
    public State StateOf(ReadOnlySpan<CountedMolecule> present)
    {
        var hashes = new ulong[present.Length];
        var order = new int[present.Length];
        for (int i = 0; i < present.Length; i++)
        {
            (hashes[i], order[i]) = (this[present[i].Molecule].Hash, i);
        }

        KeySort.Sort(hashes, order, 0, order.Length);
        List<CountedFact> spelt = new(present.Length);
        int nextName = 0;
        foreach (int place in order)
        {
            Spell(present[place], spelt, ref nextName);
        }

        return State.OfDistinct([.. spelt], nextName);
    }

    private void Spell(CountedMolecule some, List<CountedFact> spelt, ref int nextName)
    {
        ref readonly Molecule molecule = ref this[some.Molecule];
        if (molecule.Single is { } single)
        {
            spelt.Add(new CountedFact(new Fact(single, []), some.Count));
            return;
        }

        var names = new int[molecule.NameCount];
        for (int copy = 0; copy < some.Count; copy++, nextName += molecule.NameCount)
        {
            for (var reader = new MoleculeReader(in molecule, Facts, nextName, names); reader.MoveNext();)
            {
                spelt.Add(new CountedFact(new Fact(reader.Shape, reader.Names.ToArray()), reader.Count));
            }
        }
    }

    /// <summary>Codes lie side by side in large arrays, which the collector never has to move.</summary>
    private ArraySegment<byte> Keep(ReadOnlySpan<byte> code)
    {
        int start = (int)slabUsed.Value;
        if (start + code.Length > slab.Length)
        {
            (slab, start) = (new byte[Math.Max(code.Length, Math.Clamp(slab.Length * 4, 256, LargestSlab))], 0);
        }

        code.CopyTo(slab.AsSpan(start));
        slabUsed.Value = start + code.Length;
        return new ArraySegment<byte>(slab, start, code.Length);
    }

    /// <returns>-1 if it is not here.</returns>
    private int Find(in Molecule molecule)
    {
        foreach (int id in ids.Candidates(molecule.Hash))
        {
            ref readonly Molecule known = ref this[id];
            if (known.Single == molecule.Single && known.Code.AsSpan().SequenceEqual(molecule.Code))
            {
                return id;
            }
        }

        return -1;
    }

    private int Add(in Molecule molecule)
    {
        int id = tokens.Count;
        tokens.Add(new Token { Molecule = molecule with { Id = id, Code = Keep(molecule.Code) }, Weight = 1 });
        ids.Add(molecule.Hash, id);
        return id;
    }

    private int AddTokenAbove(int token)
    {
        using (adding.Enter())
        {
            if (tokens[token].Higher == 0)
            {
                tokens.Add(tokens[token] with { Weight = tokens[token].Weight * 2 });
                Volatile.Write(ref tokens[token].Higher, tokens.Count - 1);
            }

            return tokens[token].Higher;
        }
    }
}
