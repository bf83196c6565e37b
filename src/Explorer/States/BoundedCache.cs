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

    private Slot[] slots = new Slot[16];
    private int[] numbers = new int[64];
    private int count;
    private int used;

    public T? Find(ReadOnlySpan<int> key)
    {
        int hash = HashOf(key);
        int mask = slots.Length - 1;
        for (int at = hash & mask; slots[at].Value is not null; at = (at + 1) & mask)
        {
            ref Slot slot = ref slots[at];
            if (slot.Hash == hash && key.SequenceEqual(numbers.AsSpan(slot.Start, slot.Length)))
            {
                return slot.Value;
            }
        }

        return null;
    }

    public T Add(ReadOnlySpan<int> key, T value)
    {
        if (count >= maxEntries || used >= maxEntries * NumbersPerEntry)
        {
            Array.Clear(slots);
            (count, used) = (0, 0);
        }

        if (++count > slots.Length / 2)
        {
            Grow();
        }

        Buffers.Ensure(ref numbers, used + key.Length);
        key.CopyTo(numbers.AsSpan(used));
        Place(new Slot { Hash = HashOf(key), Start = used, Length = key.Length, Value = value });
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
        Slot[] old = slots;
        slots = new Slot[old.Length * 2];
        foreach (Slot slot in old)
        {
            if (slot.Value is not null)
            {
                Place(slot);
            }
        }
    }

    private void Place(Slot slot)
    {
        int at = slot.Hash & (slots.Length - 1);
        while (slots[at].Value is not null)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = slot;
    }

    private struct Slot
    {
        public T? Value;
        public int Hash;
        public int Start;
        public int Length;
    }
}
