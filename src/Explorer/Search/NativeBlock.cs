using System.Runtime.InteropServices;

namespace Ssos.Explorer.Search;

/// <summary>Memory outside the collected heap, which the collector neither scans nor copies and which is given back at once.</summary>
internal static unsafe partial class NativeBlock
{
    public const int HugePage = 2 << 20;

    private const int CacheLine = 64;
    private const int AdviseHugePages = 14;

    /// <summary>The contents are undefined. Pages of a large block count as used only once they are touched.</summary>
    public static void* Allocate(long bytes)
    {
        bool isLarge = bytes >= HugePage;
        void* block = NativeMemory.AlignedAlloc((nuint)bytes, (nuint)(isLarge ? HugePage : CacheLine));
        if (isLarge && OperatingSystem.IsLinux())
        {
            // Probes land anywhere in the table, so with small pages each would miss the TLB as well. A refusal does no harm.
            _ = Advise(block, (nuint)bytes, AdviseHugePages);
        }

        return block;
    }

    public static void Free(void* block) => NativeMemory.AlignedFree(block);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
