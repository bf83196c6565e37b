namespace Ssos.Spec.Terms;

/// <summary>Describes an item without making it, so that finding one allocates nothing.</summary>
internal interface IInternKey<T>
{
    ulong Hash { get; }

    bool Matches(T item);

    /// <param name="ordinal">How many items the table already has.</param>
    T Create(int ordinal);
}

/// <summary>
/// A set that hands out the one copy of each item. Threads read without a lock, and take one only to add.
/// The slots hold numbers and the items stand in the order of their making: new references scattered over a large array
/// would make every collection scan it.
/// </summary>
internal sealed class InternTable<T>
    where T : class
{
    private readonly BriefLock adding = new();

    /// <summary>Half a hash, and one more than an ordinal.</summary>
    private ulong[] slots = new ulong[64];
    private Held[] items = new Held[48];

    public int Count { get; private set; }

    public T this[int ordinal] => items[ordinal].Item;

    public T? Find<TKey>(scoped in TKey key)
        where TKey : IInternKey<T>, allows ref struct
    {
        ulong[] table = Volatile.Read(ref slots);
        uint hash = (uint)key.Hash;
        int mask = table.Length - 1;
        for (int at = (int)hash & mask; Volatile.Read(ref table[at]) is var slot and not 0; at = (at + 1) & mask)
        {
            if ((uint)(slot >> 32) == hash && this[(int)slot - 1] is var item && key.Matches(item))
            {
                return item;
            }
        }

        return null;
    }

    public T Intern<TKey>(scoped in TKey key)
        where TKey : IInternKey<T>, allows ref struct
    {
        if (Find(key) is { } known)
        {
            return known;
        }

        using (adding.Enter())
        {
            return Find(key) ?? Add(key.Create(Count), (uint)key.Hash);
        }
    }

    private static void Place(ulong[] table, ulong slot)
    {
        int mask = table.Length - 1;
        int at = (int)(slot >> 32) & mask;
        while (table[at] != 0)
        {
            at = (at + 1) & mask;
        }

        Volatile.Write(ref table[at], slot);
    }

    private T Add(T item, uint hash)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count++].Item = item;
        Place(slots, ((ulong)hash << 32) | (uint)Count);
        return item;
    }

    private void Grow()
    {
        var moreItems = new Held[items.Length * 2];
        items.CopyTo(moreItems, 0);
        Volatile.Write(ref items, moreItems);
        var moreSlots = new ulong[slots.Length * 2];
        foreach (ulong slot in slots)
        {
            if (slot != 0)
            {
                Place(moreSlots, slot);
            }
        }

        Volatile.Write(ref slots, moreSlots);
    }

    private struct Held
    {
        public T Item;
    }
}
