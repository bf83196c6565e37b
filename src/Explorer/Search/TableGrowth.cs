namespace Ssos.Explorer.Search;

/// <summary>
/// The copying of a full table into one of twice the length, a stretch at a time. Threads that would otherwise wait for it take
/// stretches too. Nothing may be added to the old table meanwhile.
/// </summary>
internal sealed unsafe class TableGrowth
{
    /// <summary>One huge page, so that no two threads wait for the system to clear the same one.</summary>
    private const long LongestStretch = NativeBlock.HugePage / sizeof(ulong);

    private readonly SlotTable old;
    private readonly SlotTable larger;
    private readonly int stretches;
    private int claimed;
    private int filled;

    public TableGrowth(SlotTable old)
    {
        this.old = old;
        larger = old.Doubled();
        stretches = (int)Math.Max(larger.Length / LongestStretch, 1);
    }

    /// <summary>Fills stretches until each has been claimed. Any thread may call it, even after the growth is over.</summary>
    public void Help()
    {
        while (Volatile.Read(ref claimed) < stretches)
        {
            int stretch = Interlocked.Increment(ref claimed) - 1;
            if (stretch < stretches)
            {
                Fill(stretch);
                Interlocked.Increment(ref filled);
            }
        }
    }

    /// <summary>The larger table, once it is whole. One thread calls this, once.</summary>
    public SlotTable Finish()
    {
        Help();
        SpinWait wait = default;
        while (Volatile.Read(ref filled) < stretches)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        for (int stretch = 0; stretch < stretches; stretch++)
        {
            Copy(StartOf(stretch), FirstFree(stretch));
        }

        return larger;
    }

    /// <summary>Where a stretch begins in the old table.</summary>
    private long StartOf(int stretch) => old.Length / stretches * stretch;

    /// <summary>The first free slot of a stretch in the old table, or else the stretch's end.</summary>
    private long FirstFree(int stretch)
    {
        long at = StartOf(stretch);
        while (at < StartOf(stretch + 1) && old.Slots[at] != 0)
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// Leaves the slots before the first free one to <see cref="Finish"/>, since their homes may be in another stretch. The others
    /// have their homes in this one and had room before its end, so with twice the room they stay within it too.
    /// </summary>
    private void Fill(int stretch)
    {
        larger.Clear(2 * StartOf(stretch), 2 * StartOf(stretch + 1));
        Copy(FirstFree(stretch), StartOf(stretch + 1));
    }

    private void Copy(long start, long end)
    {
        ulong* slots = old.Slots;
        for (long at = start; at < end; at++)
        {
            if (slots[at] != 0)
            {
                larger.Place(slots[at]);
            }
        }
    }
}
