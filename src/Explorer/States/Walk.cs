namespace Ssos.Explorer.States;

/// <summary>
/// The quick way to a canonical form, for molecules without symmetry: one walk outwards from a fact that stands out, which labels
/// names as it meets them. It gives up if two facts at one name look alike. Whether it does depends on the molecule's structure
/// alone, so each molecule always gets its form in the same way.
/// </summary>
internal sealed class Walk(Labelling labelling)
{
    private int[] facts = new int[16];
    private bool[] visited = new bool[16];
    private ulong[] keys = new ulong[16];
    private int count;

    /// <summary>The facts that the last walk came to, in its order.</summary>
    public ReadOnlySpan<int> Facts => facts.AsSpan(0, count);

    public void Reset(Soup soup)
    {
        Buffers.Ensure(ref facts, soup.Length + 1);
        Buffers.Ensure(ref visited, soup.Length);
        Buffers.Ensure(ref keys, soup.Length);
        visited.AsSpan(0, soup.Length).Clear();
        count = 0;
    }

    /// <summary>Labels all that is connected to some facts, unless it meets a tie.</summary>
    public bool From(ReadOnlySpan<int> first)
    {
        foreach (int fact in Facts)
        {
            visited[fact] = false;
        }

        Soup soup = labelling.Soup;
        (int[] order, bool[] seen) = (facts, visited);
        int end = 0;
        foreach (int fact in first)
        {
            (order[end++], seen[fact]) = (fact, true);
            labelling.Fix(soup.NamesOf(fact));
        }

        for (int label = 0; label < labelling.Count; label++)
        {
            int start = end;
            foreach (int holder in soup.Holders(labelling.NameAt(label)))
            {
                // Written without a branch, since it could not be predicted.
                order[end] = holder;
                end += seen[holder] ? 0 : 1;
                seen[holder] = true;
            }

            if (end - start > 1 && !Arrange(start, end))
            {
                count = end;
                return false;
            }

            for (; start < end; start++)
            {
                labelling.Fix(soup.NamesOf(order[start]));
            }
        }

        count = end;
        return true;
    }

    /// <summary>Sorts the facts that one name leads to by their keys; false if two have the same.</summary>
    private bool Arrange(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            keys[i] = labelling.KeyOf(facts[i]);
        }

        KeySort.Sort(keys, facts, start, end - start);
        for (int i = start + 1; i < end; i++)
        {
            if (keys[i - 1] == keys[i])
            {
                return false;
            }
        }

        return true;
    }
}
