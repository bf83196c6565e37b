using System.Runtime.CompilerServices;

namespace Ssos.Spec.Terms;

/// <summary>
/// Finds numbers by a hash, for a table that keeps its items elsewhere and compares them itself. Threads read without a lock,
/// while one at a time adds. It is a field of its table, and must not be copied.
/// </summary>
internal struct HashSlots()
{
    /// <summary>Half a hash and one more than a number, or 0 if the slot is free.</summary>
    private ulong[] slots = new ulong[64];
    private Secluded count;

    public readonly int Count => (int)count.Value;

    /// <summary>The numbers that were added with this hash, and seldom any others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe Candidates(ulong hash) => new(Volatile.Read(ref slots), (uint)hash);

    /// <summary>Readers may find the number at once, so its item has to be in place.</summary>
    public void Add(ulong hash, int number)
    {
        if (Count == slots.Length / 4 * 3)
        {
            Grow();
        }

        count.Value++;
        Place(slots, (hash << 32) | (uint)(number + 1));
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

    private void Grow()
    {
        var larger = new ulong[slots.Length * 2];
        foreach (ulong slot in slots)
        {
            if (slot != 0)
            {
                Place(larger, slot);
            }
        }

        Volatile.Write(ref slots, larger);
    }

    internal struct Probe(ulong[] table, uint hash)
    {
        private int next = (int)hash;

        public int Current { get; private set; }

        public readonly Probe GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (true)
            {
                ulong slot = Volatile.Read(ref table[next++ & (table.Length - 1)]);
                if (slot == 0 || (uint)(slot >> 32) == hash)
                {
                    Current = (int)slot - 1;
                    return slot != 0;
                }
            }
        }
    }
}
