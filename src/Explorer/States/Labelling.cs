using System.Runtime.CompilerServices;

namespace Ssos.Explorer.States;

/// <summary>
/// Numbers the names of a molecule so that the numbers depend on its structure alone. Every choice made here and in
/// <see cref="SymmetryBreaking"/> is the same for two molecules that differ only in their names. Hashes only rank the choices:
/// where they collide there is a tie, which costs time and never exactness.
/// </summary>
internal sealed class Labelling
{
    private const int Open = -1;

    private int[] labels = new int[16];
    private int[] order = new int[16];
    private int[] candidates = new int[16];
    private ulong[] keys = new ulong[16];

    public Soup Soup { get; private set; } = new();

    /// <summary>How many names have a label.</summary>
    public int Count { get; private set; }

    /// <summary>The names that have a label, in its order.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, Count);

    public int this[int name] => labels[name];

    /// <summary>By name.</summary>
    public ReadOnlySpan<int> Labels => labels;

    public int NameAt(int label) => order[label];

    public bool IsOpen(int name) => labels[name] == Open;

    public void Reset(Soup soup)
    {
        Soup = soup;
        Count = 0;
        Buffers.Ensure(ref labels, soup.NameCount);
        Buffers.Ensure(ref order, soup.NameCount + 1);
        Buffers.Ensure(ref candidates, soup.Length);
        Buffers.Ensure(ref keys, soup.Length);
        for (int name = 0; name < soup.NameCount; name++)
        {
            labels[name] = Open;
        }
    }

    /// <summary>Gives the next labels to those of the names that have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fix(ReadOnlySpan<int> names)
    {
        (int[] labelOf, int[] nameAt, int next) = (labels, order, Count);
        foreach (int name in names)
        {
            // Written without a branch, since it could not be predicted: the mask is all ones for an open name.
            int isOpen = labelOf[name] >> 31;
            labelOf[name] += (next - Open) & isOpen;
            nameAt[next] = name;
            next -= isOpen;
        }

        Count = next;
    }

    /// <summary>Takes back all labels but the first few.</summary>
    public void Release(int kept)
    {
        while (Count > kept)
        {
            labels[order[--Count]] = Open;
        }
    }

    /// <summary>The place of a fact that looks like no other, by its shape or else by its key; -1 if there is none.</summary>
    public int FindUnique(ReadOnlySpan<int> facts)
    {
        Span<ulong> all = keys.AsSpan(0, facts.Length);
        ReadOnlySpan<Soup.Entry> entries = Soup.Entries;
        for (int i = 0; i < facts.Length; i++)
        {
            all[i] = entries[facts[i]].Key;
        }

        if (LeastUnique(all) is >= 0 and var byShape)
        {
            return byShape;
        }

        for (int i = 0; i < facts.Length; i++)
        {
            all[i] = KeyOf(facts[i]);
        }

        return LeastUnique(all);
    }

    /// <summary>
    /// Walks outwards from the names labelled since <paramref name="from"/>, through every fact that its key tells from the others
    /// at the same name. That alone labels a stack, a tree or a list, in linear time.
    /// </summary>
    public void Spread(int from)
    {
        for (int next = from; next < Count; next++)
        {
            int found = 0;
            foreach (int fact in Soup.Holders(order[next]))
            {
                if (HasOpenName(fact))
                {
                    candidates[found++] = fact;
                }
            }

            if (found == 1)
            {
                Fix(Soup.NamesOf(candidates[0]));
            }
            else if (found > 1)
            {
                FixDistinguished(found);
            }
        }
    }

    /// <summary>All that is known of a fact so far: its shape, its count, its labels and how many facts hold its other names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong KeyOf(int fact)
    {
        ulong key = Soup.Entries[fact].Key;
        foreach (int name in Soup.NamesOf(fact))
        {
            key = MoleculeCode.Stir(key, labels[name] == Open ? -Soup.DegreeOf(name) : labels[name]);
        }

        return key;
    }

    /// <summary>A total order on facts whose names all have labels.</summary>
    public int Compare(int left, int right)
    {
        (Shape leftShape, Shape rightShape) = (Soup.ShapeOf(left), Soup.ShapeOf(right));
        if (leftShape != rightShape)
        {
            return leftShape.Hash != rightShape.Hash ? leftShape.Hash.CompareTo(rightShape.Hash) : leftShape.Id - rightShape.Id;
        }

        ReadOnlySpan<int> leftNames = Soup.NamesOf(left);
        ReadOnlySpan<int> rightNames = Soup.NamesOf(right);
        int same = leftNames.CommonPrefixLength(rightNames);
        return same == leftNames.Length ? 0 : labels[leftNames[same]] - labels[rightNames[same]];
    }

    private static int LeastUnique(ReadOnlySpan<ulong> keys)
    {
        // Keys that are ruled out wrap round to the top when the floor is taken from them.
        ulong floor = 0;
        for (int ruledOut = 0; ruledOut < keys.Length;)
        {
            ulong least = ulong.MaxValue;
            foreach (ulong key in keys)
            {
                least = Math.Min(least, key - floor);
            }

            least += floor;
            (int copies, int places) = (0, 0);
            for (int i = 0; i < keys.Length; i++)
            {
                int isLeast = keys[i] == least ? 1 : 0;
                (copies, places) = (copies + isLeast, places + (i * isLeast));
            }

            if (copies == 1)
            {
                return places;
            }

            (ruledOut, floor) = (ruledOut + copies, least + 1);
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasOpenName(int fact)
    {
        foreach (int name in Soup.NamesOf(fact))
        {
            if (labels[name] == Open)
            {
                return true;
            }
        }

        return false;
    }

    private void FixDistinguished(int found)
    {
        for (int i = 0; i < found; i++)
        {
            keys[i] = KeyOf(candidates[i]);
        }

        KeySort.Sort(keys, candidates, 0, found);
        for (int i = 0; i < found; i++)
        {
            bool tied = (i > 0 && keys[i - 1] == keys[i]) || (i + 1 < found && keys[i + 1] == keys[i]);
            if (!tied)
            {
                Fix(Soup.NamesOf(candidates[i]));
            }
        }
    }
}
