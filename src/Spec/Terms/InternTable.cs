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
    private HashSlots ordinals = new();
    private Held[] items = new Held[48];

    public int Count => ordinals.Count;

    public T this[int ordinal] => items[ordinal].Item;

    public T? Find<TKey>(scoped in TKey key)
        where TKey : IInternKey<T>, allows ref struct
    {
        foreach (int ordinal in ordinals.Candidates(key.Hash))
        {
            if (this[ordinal] is var item && key.Matches(item))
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
            return Find(key) ?? Add(key.Create(Count), key.Hash);
        }
    }

    private T Add(T item, ulong hash)
    {
        if (Count == items.Length)
        {
            var larger = new Held[items.Length * 2];
            items.CopyTo(larger, 0);
            Volatile.Write(ref items, larger);
        }

        items[Count].Item = item;
        ordinals.Add(hash, Count);
        return item;
    }

    private struct Held
    {
        public T Item;
    }
}
