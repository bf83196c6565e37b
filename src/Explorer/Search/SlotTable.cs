using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssos.Explorer.Search;

/// <summary>
/// The store's index from hashes to ids, with open addressing. A slot is a hash and one more than an id, or 0 if it is free.
/// A hash's top bits give its home, so a stretch of one table fills a stretch of the next: see <see cref="TableGrowth"/>.
/// </summary>
internal sealed unsafe class SlotTable : IDisposable
{
    private const int FirstBits = 6;

    private readonly int bits;
    private readonly long mask;

    private SlotTable(int bits)
    {
        this.bits = bits;
        mask = (1L << bits) - 1;
        Slots = (ulong*)NativeBlock.Allocate(Bytes);
    }

    public ulong* Slots { get; }

    public long Length => mask + 1;

    public long Capacity => Length / 4 * 3;

    public long Bytes => Length * sizeof(ulong);

    public static SlotTable Empty()
    {
        var table = new SlotTable(FirstBits);
        table.Clear(0, table.Length);
        return table;
    }

    public static ulong SlotOf(uint hash, int id) => ((ulong)hash << 32) | (uint)(id + 1);

    /// <summary>A table of twice the length, whose slots are undefined until they are cleared.</summary>
    public SlotTable Doubled() => new(bits + 1);

    public long Home(uint hash) => hash >> (32 - bits);

    public long HomeOf(ulong slot) => (long)(slot >> (64 - bits));

    public void Clear(long start, long end) => NativeMemory.Clear(Slots + start, (nuint)(end - start) * sizeof(ulong));

    /// <summary>The next id with this hash, from a place that it moves on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextWith(uint hash, ref long at)
    {
        while (true)
        {
            ulong slot = Volatile.Read(ref Slots[at]);
            at = (at + 1) & mask;
            if (slot == 0 || (uint)(slot >> 32) == hash)
            {
                return (int)slot - 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(ulong slot)
    {
        long at = HomeOf(slot);
        while (Slots[at] != 0)
        {
            at = (at + 1) & mask;
        }

        Volatile.Write(ref Slots[at], slot);
    }

    public void Dispose() => NativeBlock.Free(Slots);
}
