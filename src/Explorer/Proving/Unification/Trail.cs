namespace Ssos.Explorer.Proving.Unification;

/// <summary>Something that a proof changes in place, and that backtracking changes back.</summary>
internal abstract class Trailed
{
    /// <summary>Takes back one change, given what was saved for it.</summary>
    public abstract void Restore(object? old, int number);
}

/// <summary>The changes to undo on backtracking, oldest first.</summary>
internal sealed class Trail
{
    private Entry[] entries = new Entry[64];

    public int Height { get; private set; }

    /// <summary>Advances with each choice. A cell takes it as its birth.</summary>
    public long Clock { get; private set; }

    /// <summary>When the latest choice was made. A cell born since then is garbage after backtracking, so it needs no entry.</summary>
    public long Barrier { get; set; }

    /// <summary>Makes sure that changes to every cell that exists now are recorded.</summary>
    public long RaiseBarrier() => Barrier = ++Clock;

    public void Save(Cell cell)
    {
        if (cell.Birth < Barrier)
        {
            Save(cell, cell.Waiting, cell.Level);
        }
    }

    public void Save(Trailed target, object? old, int number)
    {
        if (Height == entries.Length)
        {
            Array.Resize(ref entries, Height * 2);
        }

        entries[Height++] = new Entry(target, old, number);
    }

    public void UndoTo(int height)
    {
        while (Height > height)
        {
            ref Entry entry = ref entries[--Height];
            entry.Target.Restore(entry.Old, entry.Number);
            entry = default;
        }
    }

    private readonly record struct Entry(Trailed Target, object? Old, int Number);
}
