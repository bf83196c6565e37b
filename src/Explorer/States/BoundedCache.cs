using System.Numerics;

namespace Ssos.Explorer.States;

/// <summary>
/// Remembers values by a list of numbers, and forgets everything when it is full: in some specifications no key ever comes twice.
/// One for each thread.
/// </summary>
internal sealed class BoundedCache<T>(int maxEntries)
    where T : class
{
    private const int NumbersPerEntry = 16;

    /// <summary>One more than the place of an entry.</summary>
    private int[] slots = new int[16];
    private Entry[] entries = new Entry[8];
    private int[] numbers = new int[64];
    private int count;
    private int used;

    public T? Find(ReadOnlySpan<int> key)
    {
        int hash = HashOf(key);
        int mask = slots.Length - 1;
        for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask)
        {
            ref Entry entry = ref entries[slots[at] - 1];
            if (entry.Hash == hash && key.SequenceEqual(numbers.AsSpan(entry.Start, entry.Length)))
            {
                return entry.Value;
            }
        }

        return null;
    }

    public T Add(ReadOnlySpan<int> key, T value)
    {
        if (count >= maxEntries || used >= maxEntries * NumbersPerEntry)
        {
            Array.Clear(slots);
            Array.Clear(entries);
            (count, used) = (0, 0);
        }

        if (count == entries.Length)
        {
            Grow();
        }

        Buffers.Ensure(ref numbers, used + key.Length);
        key.CopyTo(numbers.AsSpan(used));
        entries[count] = new Entry { Hash = HashOf(key), Start = used, Length = key.Length, Value = value };
        Place(count++);
        used += key.Length;
        return value;
    }

    private static int HashOf(ReadOnlySpan<int> key)
    {
        ulong hash = 0;
        foreach (int number in key)
        {
            hash = (BitOperations.RotateLeft(hash, 23) + (ulong)number + 1) * 0x9E3779B97F4A7C15;
        }

        return (int)(hash >> 33);
    }

    private void Grow()
    {
        Array.Resize(ref entries, entries.Length * 2);
        slots = new int[entries.Length * 2];
        for (int entry = 0; entry < count; entry++)
        {
            Place(entry);
        }
    }

    private void Place(int entry)
    {
        int at = entries[entry].Hash & (slots.Length - 1);
        while (slots[at] != 0)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = entry + 1;
    }

    private struct Entry
    {
        public T Value;
        public int Hash;
        public int Start;
        public int Length;
    }
}
