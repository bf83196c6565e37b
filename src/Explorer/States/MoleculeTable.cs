using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Makes each molecule once, and numbers the tokens. Any thread may use it.</summary>
internal sealed class MoleculeTable(FactTable facts)
{
    private const int LargestSlab = 1 << 20;

    private readonly InternTable<Molecule> molecules = new();
    private readonly GrowingArray<Token> tokens = new();
    private readonly Lock numbering = new();
    private int tokenCount;
    private byte[] slab = [];
    private int slabUsed;

    public FactTable Facts { get; } = facts;

    public int Count => molecules.Count;

    public Token this[int token] => tokens[token];

    public Molecule Intern(ReadOnlySpan<byte> code, int nameCount, ulong hash, ulong predicates) =>
        molecules.Intern(new MoleculeKey(this, code, nameCount, hash, predicates, null));

    /// <summary>The molecule of one unordered fact without names.</summary>
    public Molecule Of(Shape shape) =>
        shape.Alone ??= molecules.Intern(new MoleculeKey(this, [], 0, shape.Hash, shape.PredicateBit, shape));

    public int TokenOf(Molecule molecule, int digit)
    {
        if (digit == 0)
        {
            return molecule.Id;
        }

        if (molecule.HigherTokens.Length < digit)
        {
            AddTokens(molecule, digit);
        }

        return molecule.HigherTokens[digit - 1];
    }

    /// <summary>Adds a molecule to a soup as a part of its own, with new names.</summary>
    /// <param name="copies">The count, for a molecule of one fact without names.</param>
    public void Pour(Molecule molecule, Soup soup, int copies = 1)
    {
        int firstName = soup.AddPart(molecule.NameCount);
        if (molecule.Single is { } single)
        {
            soup.Add(single, copies, []);
            return;
        }

        Span<int> names = molecule.NameCount <= 64 ? stackalloc int[64] : new int[molecule.NameCount];
        for (var reader = new MoleculeReader(molecule, Facts, firstName, names); reader.MoveNext();)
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
            (hashes[i], order[i]) = (present[i].Molecule.Hash, i);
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
        (Molecule molecule, int count) = some;
        if (molecule.Single is { } single)
        {
            spelt.Add(new CountedFact(new Fact(single, []), count));
            return;
        }

        var names = new int[molecule.NameCount];
        for (int copy = 0; copy < count; copy++, nextName += molecule.NameCount)
        {
            for (var reader = new MoleculeReader(molecule, Facts, nextName, names); reader.MoveNext();)
            {
                spelt.Add(new CountedFact(new Fact(reader.Shape, reader.Names.ToArray()), reader.Count));
            }
        }
    }

    /// <summary>Codes lie side by side in large arrays, which the collector never has to move.</summary>
    private ArraySegment<byte> Keep(ReadOnlySpan<byte> code)
    {
        if (slabUsed + code.Length > slab.Length)
        {
            (slab, slabUsed) = (new byte[Math.Max(code.Length, Math.Clamp(slab.Length * 4, 256, LargestSlab))], 0);
        }

        code.CopyTo(slab.AsSpan(slabUsed));
        slabUsed += code.Length;
        return new ArraySegment<byte>(slab, slabUsed - code.Length, code.Length);
    }

    private void AddTokens(Molecule molecule, int digit)
    {
        lock (numbering)
        {
            while (molecule.HigherTokens.Length < digit)
            {
                tokens.Set(tokenCount, new Token(molecule, 2 << molecule.HigherTokens.Length));
                molecule.HigherTokens = [.. molecule.HigherTokens, tokenCount++];
            }
        }
    }

    private readonly ref struct MoleculeKey(
        MoleculeTable table, ReadOnlySpan<byte> code, int nameCount, ulong hash, ulong predicates, Shape? single) : IInternKey<Molecule>
    {
        private readonly ReadOnlySpan<byte> code = code;

        public ulong Hash => hash;

        public bool Matches(Molecule item) => item.Single == single && code.SequenceEqual(item.Code);

        public Molecule Create(int ordinal)
        {
            lock (table.numbering)
            {
                var molecule = new Molecule(table.tokenCount, table.Keep(code), nameCount, hash, predicates, single);
                table.tokens.Set(table.tokenCount++, new Token(molecule, 1));
                return molecule;
            }
        }
    }
}
