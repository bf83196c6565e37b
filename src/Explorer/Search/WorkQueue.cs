using Ssos.Explorer.States;

namespace Ssos.Explorer.Search;

/// <summary>The ids from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct IdRange(int Start, int End);

/// <summary>
/// The states that one thread found, for it to expand in the next level. They and their successors are then mostly in its own
/// cache, and the threads seldom meet. A thread that runs out takes shares from the others.
/// </summary>
internal sealed class WorkQueue
{
    private const int LongestRange = 32;
    private const int MostRangesInShare = 32;

    private readonly Lock taking = new();
    private IdRange[] current = new IdRange[4];
    private IdRange[] next = new IdRange[4];
    private int nextCount;
    private int front;
    private int back;
    private int shareSize;

    /// <summary>Only its own thread adds.</summary>
    public void Add(IdRange found)
    {
        for (int start = found.Start; start < found.End; start += Math.Min(LongestRange, found.End - start))
        {
            Buffers.Ensure(ref next, nextCount + 1);
            next[nextCount++] = new IdRange(start, start + Math.Min(LongestRange, found.End - start));
        }
    }

    /// <summary>Makes what has been added the work to take. Call it between levels.</summary>
    public void StartLevel(int threads)
    {
        (current, next) = (next, current);
        (front, back, nextCount) = (0, nextCount, 0);
        shareSize = threads == 1 ? MostRangesInShare : Math.Clamp(back / (8 * threads), 1, MostRangesInShare);
    }

    /// <summary>A share of the level; empty if none is left. Other threads take from the far end, away from the owner's work.</summary>
    public ReadOnlySpan<IdRange> Take(bool isOwner)
    {
        lock (taking)
        {
            int size = Math.Min(shareSize, back - front);
            (front, back) = isOwner ? (front + size, back) : (front, back - size);
            return current.AsSpan(isOwner ? front - size : back, size);
        }
    }
}
