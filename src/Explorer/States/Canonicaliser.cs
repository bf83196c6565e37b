namespace Ssos.Explorer.States;

/// <summary>Splits facts into molecules, each in its canonical form. One for each thread.</summary>
internal sealed class Canonicaliser
{
    private readonly MoleculeTable molecules;
    private readonly MoleculeCode code;
    private readonly Labelling labelling = new();
    private readonly Walk walk;
    private readonly Soup whole = new();

    private Soup soup = new();
    private bool[] factSeen = new bool[16];
    private bool[] nameSeen = new bool[16];

    // The facts at hand, the ordered ones first, and their names.
    private int[] facts = new int[16];
    private int[] names = new int[16];
    private int factCount;
    private int nameCount;

    public Canonicaliser(MoleculeTable molecules)
    {
        this.molecules = molecules;
        code = new MoleculeCode(molecules);
        walk = new Walk(labelling);
    }

    private SymmetryBreaking SymmetryBreaking => field ??= new SymmetryBreaking(labelling, molecules.Facts.Terms.Budget);

    /// <summary>Equal for two states exactly if they differ only in their fresh names.</summary>
    public StateKey KeyOf(State state)
    {
        var tally = new Tally();
        whole.Load(state);
        Split(whole, tally);
        CountedMolecule[] totals = tally.Totals().ToArray();
        return new StateKey(totals, molecules.SumOf(totals));
    }

    /// <summary>Adds each molecule of a soup to a tally.</summary>
    public void Split(Soup mixed, Tally tally)
    {
        const int WorkPerFact = 8;
        molecules.Facts.Terms.Budget.Spend(WorkPerFact * (mixed.Length + 1));
        soup = mixed;
        int ordered = ListFacts(tally);
        if (factCount == 0)
        {
            return;
        }

        // Most often they are all one molecule, which the walk finds out on its way.
        labelling.Reset(soup);
        walk.Reset(soup);
        if (TryWalk(ordered) && walk.Facts.Length == factCount)
        {
            tally.Add(Finish(walk.Facts), 1);
            return;
        }

        labelling.Release(0);
        SplitApart(ordered, tally);
    }

    /// <summary>Lists the ordered facts and then those with names. Each other fact is a molecule by itself.</summary>
    /// <returns>How many are ordered.</returns>
    private int ListFacts(Tally tally)
    {
        ReadOnlySpan<Soup.Entry> entries = soup.Entries;
        Buffers.Ensure(ref facts, entries.Length + 1);
        int listed = 0;
        for (int fact = 0; soup.HasOrdered && fact < entries.Length; fact++)
        {
            if (entries[fact] is { IsOrdered: true, Count: > 0 })
            {
                facts[listed++] = fact;
            }
        }

        int ordered = listed;
        for (int fact = 0; fact < entries.Length; fact++)
        {
            ref readonly Soup.Entry entry = ref entries[fact];
            if (entry.Arity > 0)
            {
                facts[listed] = fact;
                listed += entry.Count > 0 & !entry.IsOrdered ? 1 : 0;
            }
            else if (entry is { IsOrdered: false, Count: > 0 })
            {
                tally.Add(molecules.Of(entry.Shape), entry.Count);
            }
        }

        factCount = listed;
        return ordered;
    }

    private void SplitApart(int ordered, Tally tally)
    {
        Buffers.Ensure(ref factSeen, soup.Length);
        Buffers.Ensure(ref nameSeen, soup.NameCount);
        Buffers.Ensure(ref names, soup.NameCount);
        factSeen.AsSpan(0, soup.Length).Clear();
        nameSeen.AsSpan(0, soup.NameCount).Clear();
        if (ordered > 0)
        {
            factCount = ordered;
            tally.Add(Connected(ordered), 1);
        }

        for (int fact = 0; fact < soup.Length; fact++)
        {
            if (!factSeen[fact] && soup.Entries[fact] is { Arity: > 0, Count: > 0 })
            {
                (facts[0], factCount) = (fact, 1);
                tally.Add(Connected(ordered: 0), 1);
            }
        }
    }

    /// <summary>The molecule that the facts at hand are in.</summary>
    private int Connected(int ordered)
    {
        Gather();
        if (TryWalk(ordered))
        {
            return Finish(walk.Facts);
        }

        labelling.Release(0);
        foreach (int fact in Start(ordered))
        {
            labelling.Fix(soup.NamesOf(fact));
        }

        labelling.Spread(0);
        SymmetryBreaking.Finish(names[..nameCount]);
        facts.AsSpan(ordered..factCount).Sort(labelling.Compare);
        return Finish(facts.AsSpan(0, factCount));
    }

    private bool TryWalk(int ordered) => Start(ordered) is { IsEmpty: false } start && walk.From(start);

    /// <summary>The facts whose names are labelled first: the ordered ones, or one that stands out, or none.</summary>
    private ReadOnlySpan<int> Start(int ordered)
    {
        if (ordered > 0)
        {
            return facts.AsSpan(0, ordered);
        }

        int unique = labelling.FindUnique(facts.AsSpan(0, factCount));
        return unique < 0 ? [] : facts.AsSpan(unique, 1);
    }

    private int Finish(ReadOnlySpan<int> inOrder)
    {
        int molecule = code.Intern(soup, inOrder, labelling.Labels, labelling.Count);
        labelling.Release(0);
        return molecule;
    }

    private void Gather()
    {
        nameCount = 0;
        foreach (int fact in facts.AsSpan(0, factCount))
        {
            factSeen[fact] = true;
        }

        for (int next = 0; next < factCount; next++)
        {
            foreach (int name in soup.NamesOf(facts[next]))
            {
                if (!nameSeen[name])
                {
                    GatherHolders(name);
                }
            }
        }
    }

    private void GatherHolders(int name)
    {
        nameSeen[name] = true;
        names[nameCount++] = name;
        foreach (int holder in soup.Holders(name))
        {
            if (!factSeen[holder])
            {
                factSeen[holder] = true;
                facts[factCount++] = holder;
            }
        }
    }
}
