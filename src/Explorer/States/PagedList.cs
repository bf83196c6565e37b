using System.Runtime.CompilerServices;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>
/// A list that one thread at a time extends, while others read the items that they already know of.
/// Only its first page is ever copied: it starts small, for the sake of small searches.
/// </summary>
internal sealed class PagedList<T>
    where T : struct
{
    private const int PageBits = 12;
    private const int PageLength = 1 << PageBits;

    private T[][] pages = [new T[32]];
    private Secluded count;

    public int Count => (int)count.Value;

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref pages[index >> PageBits][index & (PageLength - 1)];
    }

    public void Add(in T item)
    {
        (int page, int place) = (Count >> PageBits, Count & (PageLength - 1));
        if (page == pages.Length)
        {
            Volatile.Write(ref pages, [.. pages, .. new T[pages.Length][]]);
        }

        if (pages[page] is null || place == pages[page].Length)
        {
            var larger = new T[page == 0 ? place * 2 : PageLength];
            pages[page]?.CopyTo(larger, 0);
            Volatile.Write(ref pages[page], larger);
        }

        pages[page][place] = item;
        count.Value++;
    }
}
