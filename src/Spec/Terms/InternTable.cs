namespace Ssos.Spec.Terms;

internal interface IInterned
{
    ulong Hash { get; }
}

/// <summary>Describes an item without making it, so that finding one allocates nothing.</summary>
internal interface IInternKey<T>
{
    ulong Hash { get; }

    bool Matches(T item);

    /// <param name="ordinal">How many items the table already has.</param>
    T Create(int ordinal);
}

/// <summary>A set that hands out the one copy of each item. Threads read without a lock, and take one only to add.</summary>
internal sealed class InternTable<T>
    where T : class, IInterned
{
    private readonly Lock adding = new();
    private Slot[] slots = new Slot[64];

    public int Count { get; private set; }

    public T? Find<TKey>(scoped in TKey key)
        where TKey : IInternKey<T>, allows ref struct
    {
        Slot[] table = Volatile.Read(ref slots);
        ulong hash = key.Hash;
        int mask = table.Length - 1;
        for (int at = (int)hash & mask; Volatile.Read(ref table[at].Item) is { } item; at = (at + 1) & mask)
        {
            if (table[at].Hash == hash && key.Matches(item))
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

        lock (adding)
        {
            return Find(key) ?? Add(key.Create(Count));
        }
    }

    private static void Place(Slot[] table, T item, ulong hash)
    {
        int mask = table.Length - 1;
        int at = (int)hash & mask;
        while (table[at].Item is not null)
        {
            at = (at + 1) & mask;
        }

        table[at].Hash = hash;
        Volatile.Write(ref table[at].Item, item);
    }

    private T Add(T item)
    {
        if (++Count > slots.Length / 4 * 3)
        {
            Grow();
        }

        Place(slots, item, item.Hash);
        return item;
    }

    private void Grow()
    {
        var larger = new Slot[slots.Length * 2];
        foreach (Slot slot in slots)
        {
            if (slot.Item is not null)
            {
                Place(larger, slot.Item, slot.Hash);
            }
        }

        Volatile.Write(ref slots, larger);
    }

    private struct Slot
    {
        public ulong Hash;
        public T? Item;
    }
}
