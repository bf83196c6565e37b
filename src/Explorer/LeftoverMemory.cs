using System.Runtime;

namespace Ssos.Explorer;

/// <summary>Gives back what one job has left behind before the next, which has a memory limit of its own.</summary>
internal static class LeftoverMemory
{
    private const long WorthReleasing = 32 << 20;

    /// <summary>What the last collection could not free. Without it, every job of a large file would collect in vain.</summary>
    private static long inUse;

    public static void Release()
    {
        long heap = GC.GetTotalMemory(forceFullCollection: false);
        if (heap > Volatile.Read(ref inUse) + WorthReleasing)
        {
            GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Volatile.Write(ref inUse, GC.GetTotalMemory(forceFullCollection: false));
        }
        else if (heap < Volatile.Read(ref inUse))
        {
            Volatile.Write(ref inUse, heap);
        }
    }
}
