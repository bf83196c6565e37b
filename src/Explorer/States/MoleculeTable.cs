using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Makes each molecule once, and numbers the tokens. Any thread may use it.</summary>
internal sealed class MoleculeTable(FactTable facts)
{
    private readonly InternTable<Molecule> molecules = new();
    private readonly GrowingArray<Token> tokens = new();
    private readonly Lock numbering = new();
    private int tokenCount;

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

        ReadOnlySpan<byte> code = molecule.Code;
        Span<int> names = molecule.NameCount <= 64 ? stackalloc int[64] : new int[molecule.NameCount];
        for (int at = 0; at < code.Length;)
        {
            int head = Varint.Read(code, ref at);
            Shape shape = Facts[head >> 1];
            int count = (head & 1) == 0 ? 1 : Varint.Read(code, ref at);
            for (int i = 0; i < shape.Arity; i++)
            {
                names[i] = firstName + Varint.Read(code, ref at);
            }

            soup.Add(shape, count, names[..shape.Arity]);
        }
    }

    /// <summary>Spells a multiset of molecules out. The order of the facts and the names depend on the structure alone.</summary>
    public State StateOf(ReadOnlySpan<CountedMolecule> present)
    {
        CountedMolecule[] sorted = [.. present];
        Array.Sort(sorted, (left, right) => left.Molecule.Hash.CompareTo(right.Molecule.Hash));
        var soup = new Soup();
        foreach ((Molecule molecule, int count) in sorted)
        {
            for (int left = molecule.Single is null ? count : 1; left > 0; left--)
            {
                Pour(molecule, soup, count);
            }
        }

        var facts = new CountedFact[soup.Length];
        for (int i = 0; i < facts.Length; i++)
        {
            facts[i] = new CountedFact(new Fact(soup.ShapeOf(i), soup.NamesOf(i).ToArray()), soup.CountOf(i));
        }

        return State.OfDistinct(facts, soup.NameCount);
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
                var molecule = new Molecule(table.tokenCount, code.ToArray(), nameCount, hash, predicates, single);
                table.tokens.Set(table.tokenCount++, new Token(molecule, 1));
                return molecule;
            }
        }
    }
}
