using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>
/// The states seen so far, numbered in the order that they were added. Most successors are known already, and threads find
/// those without a lock, a batch at a time so that the cache misses overlap. The new ones of a batch go in under one lock.
/// A hash only finds candidates: states are always compared in full.
/// </summary>
internal sealed unsafe class StateStore(Budget budget, long maxStates) : IDisposable
{
    /// <summary>The places of a batch up to this length are listed on the stack.</summary>
    private const int LongestOnStack = 256;

    private readonly NativeList<Record> records = new();

    /// <summary>Each tail is its length and its bytes, in whole words so that 32 bits can address 16 GiB of them.</summary>
    private readonly NativeList<int> tails = new();
    private readonly List<SlotTable> outgrown = [];
    private readonly BriefLock adding = new();
    private volatile SlotTable table = SlotTable.Empty();

    /// <summary>The latest, which may be over.</summary>
    private volatile TableGrowth? growth;

    public int Count => (int)records.Count;

    /// <summary>Whether a state was refused since there are too many.</summary>
    public bool IsFull { get; private set; }

    public long Bytes => records.Bytes + tails.Bytes + table.Bytes;

    /// <summary>Gives each state its id, and adds those that are new if it may.</summary>
    /// <param name="firstOfLevel">The first id of the level that is being filled.</param>
    /// <param name="recent">
    /// The thread's own copy of the slots that it used last, by hash; its length is a power of two, or 0. Steps that commute lead
    /// neighbouring states to the same successors, so most are found here, in the core's cache.
    /// </param>
    /// <returns>The ids of the states that it added.</returns>
    public IdRange Resolve(Span<PackedState> batch, byte[] tailBytes, int firstOfLevel, bool adds, scoped Span<ulong> recent = default)
    {
        SlotTable current = table;

        // Each pass lists the states that the next has to look at, since a branch on each state could not be predicted.
        Span<int> places = batch.Length <= LongestOnStack ? stackalloc int[LongestOnStack] : new int[batch.Length];
        recent = recent.IsEmpty ? stackalloc ulong[1] { 0 } : recent;
        int missedCount = GuessFromRecent(batch, current, recent, places);
        GuessFromTable(batch, current, places[..missedCount]);
        int unsettledCount = Confirm(batch, tailBytes, firstOfLevel, recent, places);
        ReadOnlySpan<int> unsettled = places[..unsettledCount];
        IdRange added = default;
        if (adds && AnyAbsent(batch, unsettled))
        {
            added = AddNew(batch, tailBytes, unsettled);

            // The system clears a page when it is first written to, and the other threads need not wait for that.
            records.TouchAhead(added);
        }

        // These come last, since an atomic write waits for all the writes before it, and those overlap best on their own.
        foreach (int place in unsettled)
        {
            ref PackedState state = ref batch[place];
            Remember(in state, recent);
            OfferParent(in state, firstOfLevel);
        }

        return added;
    }

    public ReadOnlySpan<byte> Read(int id, out ulong low, out ulong high)
    {
        Record* record = records[id];
        (low, high) = (record->Low, record->High);
        return TailOf(record);
    }

    /// <summary>The states whose hash is that of a state's parent; one of them is the parent.</summary>
    public List<int> PossibleParents(int id)
    {
        uint hash = records[id]->Parent;
        List<int> found = [];
        for (long at = table.Home(hash); table.NextWith(hash, ref at) is var other and not PackedState.Absent;)
        {
            found.Add(other);
        }

        return found;
    }

    /// <summary>Frees the tables that threads may have been reading. Call it only while none does.</summary>
    public void ReleaseOutgrown()
    {
        outgrown.ForEach(old => old.Dispose());
        outgrown.Clear();
    }

    public void Dispose()
    {
        outgrown.Add(table);
        ReleaseOutgrown();
        records.Dispose();
        tails.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Remember(in PackedState state, Span<ulong> recent) =>
        recent[(int)state.Hash & (recent.Length - 1)] = SlotTable.SlotOf(state.Hash, state.Id);

    private static bool AnyAbsent(ReadOnlySpan<PackedState> batch, ReadOnlySpan<int> places)
    {
        foreach (int place in places)
        {
            if (batch[place].Id == PackedState.Absent)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives each state the id of a recent one with its hash, and lists the places of those that have none.</summary>
    /// <returns>How many it listed.</returns>
    private static int GuessFromRecent(Span<PackedState> batch, SlotTable current, ReadOnlySpan<ulong> recent, Span<int> missed)
    {
        int count = 0;
        for (int place = 0; place < batch.Length; place++)
        {
            ref PackedState state = ref batch[place];
            ulong slot = recent[(int)state.Hash & (recent.Length - 1)];

            // The mask is all ones for a hit, so a miss gives the id of an absent state.
            long isHit = ((long)((uint)(slot >> 32) ^ state.Hash) - 1) >> 63;
            int id = (int)((long)slot & isHit) - 1;
            state.Id = id;
            missed[count] = place;
            count += id == PackedState.Absent ? 1 : 0;
            Prefetch(current.Slots + (current.Home(state.Hash) & ~isHit));
        }

        return count;
    }

    /// <summary>Gives some states the id of one with their hash, if there is one, and starts to fetch that.</summary>
    private void GuessFromTable(Span<PackedState> batch, SlotTable current, ReadOnlySpan<int> places)
    {
        foreach (int place in places)
        {
            ref PackedState state = ref batch[place];
            long at = current.Home(state.Hash);
            state.Id = current.NextWith(state.Hash, ref at);
            int idOrZero = state.Id & ~(state.Id >> 31);
            Prefetch(records[idOrZero]);
        }
    }

    /// <summary>Corrects the guesses, and lists the places of the states that are new or may have a better parent.</summary>
    /// <returns>How many it listed.</returns>
    private int Confirm(Span<PackedState> batch, byte[] tailBytes, int firstOfLevel, Span<ulong> recent, Span<int> unsettled)
    {
        int count = 0;
        for (int place = 0; place < batch.Length; place++)
        {
            ref PackedState state = ref batch[place];
            unsettled[count] = place;
            if (state.Id == PackedState.Absent)
            {
                count++;
                continue;
            }

            Record* record = records[state.Id];
            if (IsStoredAs(record, in state, tailBytes))
            {
                Remember(in state, recent);
                bool hasBetterParent = (state.Id >= firstOfLevel) & (state.Parent < record->Parent);
                count += hasBetterParent ? 1 : 0;
            }
            else
            {
                state.Id = Find(in state, tailBytes);
                count++;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> TailOf(Record* record)
    {
        if (record->Tail == 0)
        {
            return [];
        }

        int* start = tails[record->Tail - 1];
        return new ReadOnlySpan<byte>(start + 1, *start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsStoredAs(Record* record, in PackedState state, byte[] tailBytes)
    {
        if (record->Low != state.Low || record->High != state.High)
        {
            return false;
        }

        return (record->Tail | (uint)state.TailLength) == 0
            || TailOf(record).SequenceEqual(tailBytes.AsSpan(state.TailStart, state.TailLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(in PackedState state, byte[] tailBytes)
    {
        SlotTable current = table;
        long at = current.Home(state.Hash);
        int id;
        do
        {
            id = current.NextWith(state.Hash, ref at);
        }
        while (id != PackedState.Absent && !IsStoredAs(records[id], in state, tailBytes));
        return id;
    }

    /// <summary>A state keeps the least of its parents' hashes, so its trace does not depend on which came first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferParent(in PackedState state, int firstOfLevel)
    {
        if (state.Id < firstOfLevel)
        {
            return;
        }

        ref uint parent = ref records[state.Id]->Parent;
        for (uint seen = parent; state.Parent < seen;)
        {
            uint before = Interlocked.CompareExchange(ref parent, state.Parent, seen);
            seen = before == seen ? state.Parent : before;
        }
    }

    private IdRange AddNew(Span<PackedState> batch, byte[] tailBytes, ReadOnlySpan<int> places)
    {
        using (adding.Enter(whileWaiting: static store => store.growth?.Help(), this))
        {
            int first = Count;
            foreach (int place in places)
            {
                ref PackedState state = ref batch[place];
                if (state.Id != PackedState.Absent)
                {
                    continue;
                }

                state.Id = Find(in state, tailBytes);
                if (state.Id == PackedState.Absent)
                {
                    state.Id = Add(in state, tailBytes);
                }
            }

            return new IdRange(first, Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(in PackedState state, byte[] tailBytes)
    {
        if (records.Count >= maxStates)
        {
            IsFull = true;
            return PackedState.Absent;
        }

        if (records.Count >= table.Capacity)
        {
            Grow();
        }

        uint tail = state.TailLength == 0 ? 0 : AddTail(tailBytes.AsSpan(state.TailStart, state.TailLength));
        int id = (int)records.Append(1);
        *records[id] = new Record { Low = state.Low, High = state.High, Tail = tail, Parent = state.Parent };
        table.Place(SlotTable.SlotOf(state.Hash, id));
        return id;
    }

    private uint AddTail(ReadOnlySpan<byte> tail)
    {
        long start = tails.Append(1 + ((tail.Length + sizeof(int) - 1) / sizeof(int)));
        if (start >= uint.MaxValue)
        {
            throw new LimitReachedException(StopKind.Size, "the states outgrew 16 GiB");
        }

        *tails[start] = tail.Length;
        tail.CopyTo(new Span<byte>(tails[start] + 1, tail.Length));
        return (uint)start + 1;
    }

    private void Grow()
    {
        SlotTable old = table;
        budget.Reserve(old.Bytes * 2);
        growth = new TableGrowth(old);
        table = growth.Finish();
        outgrown.Add(old);
    }

    private struct Record
    {
        public ulong Low;
        public ulong High;

        /// <summary>One more than the tail's place; 0 if there is no tail.</summary>
        public uint Tail;
        public uint Parent;
    }
}
