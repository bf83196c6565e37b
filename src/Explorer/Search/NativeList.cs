using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>
/// A list in blocks that double in size. Items never move, so one thread at a time may add while others read,
/// and a small search pays for one small block.
/// </summary>
internal sealed unsafe class NativeList<T> : IDisposable
    where T : unmanaged
{
    private const int FirstBlockBits = 6;
    private const long FirstBlock = 1 << FirstBlockBits;

    /// <summary>Block k has the items whose index, plus <see cref="FirstBlock"/>, has k as its top bit.</summary>
    private readonly nint[] blocks = new nint[48];
    private Secluded count;

    public long Count => count.Value;

    public long Bytes => Count * sizeof(T);

    public T* this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            long shifted = index + FirstBlock;
            int block = BitOperations.Log2((ulong)shifted);
            return (T*)blocks[block] + (shifted - (1L << block));
        }
    }

    /// <summary>Adds items that lie side by side, skipping the rest of a block that is too small. Their contents are undefined.</summary>
    /// <returns>The index of the first.</returns>
    public long Append(int length)
    {
        long shifted = Count + FirstBlock;
        int block = BitOperations.Log2((ulong)shifted);
        while (shifted + length > 2L << block)
        {
            shifted = 1L << ++block;
        }

        if (blocks[block] == 0)
        {
            blocks[block] = (nint)NativeBlock.Allocate((1L << block) * sizeof(T));
        }

        count.Value = shifted + length - FirstBlock;
        return shifted - FirstBlock;
    }

    /// <summary>If some new items reach a new huge page, makes the system provide the page after it. Others may add meanwhile.</summary>
    public void TouchAhead(IdRange added)
    {
        long perPage = NativeBlock.HugePage / sizeof(T);
        long ahead = added.End + perPage;
        bool isInBlock = BitOperations.Log2((ulong)(ahead + FirstBlock)) == BitOperations.Log2((ulong)(added.End - 1 + FirstBlock));
        if (isInBlock && added.Start / perPage != added.End / perPage)
        {
            Interlocked.Or(ref *(int*)this[ahead], 0);
        }
    }

    public void Dispose()
    {
        for (int block = FirstBlockBits; block < blocks.Length; block++)
        {
            if (blocks[block] != 0)
            {
                NativeBlock.Free((void*)blocks[block]);
                blocks[block] = 0;
            }
        }

        count.Value = 0;
    }
}
