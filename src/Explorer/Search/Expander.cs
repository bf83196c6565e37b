using System.Runtime.CompilerServices;
using Ssos.Explorer.Properties;
using Ssos.Explorer.Reduction;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Search;

/// <summary>One thread's part in one exploration: it judges states, and stores their successors a batch at a time.</summary>
internal sealed class Expander(Exploration exploration, Kit kit, WorkQueue found)
{
    /// <summary>Enough lookups to overlap their cache misses, and few enough to stay in the cache.</summary>
    private const int BatchSize = 192;

    /// <summary>How many states to have at hand, once the store has more than that. They fit in a core's own cache.</summary>
    private const int RecentStates = 1 << 15;

    /// <summary>Up to this many successors, duplicates are found without sorting.</summary>
    private const int FewSuccessors = 48;

    private const int WorkPerState = 16;

    private readonly StateStore store = exploration.Store;
    private readonly StateGraph? graph = exploration.Graph;
    private readonly Budget budget = exploration.Model.Terms.Budget;
    private readonly StateChecks checks = new(exploration.Findings, kit);
    private readonly Marking marking = kit.Marking;
    private readonly SuccessorBatch batch = kit.Batch;
    private readonly ReductionCache? reductions = exploration.Model.Reduces ? kit.Reductions : null;

    private Level level;
    private Parent[] parents = new Parent[8];
    private int parentCount;
    private ulong[] recent = [];
    private int[] ids = new int[16];

    /// <summary>Counted since it was last set.</summary>
    public long Transitions { get; set; }

    /// <summary>Whether some successor was not stored.</summary>
    public bool MetUnstored { get; private set; }

    public void Expand(Level current, ReadOnlySpan<IdRange> share)
    {
        if (recent.Length == 0 && store.Count > RecentStates)
        {
            recent = new ulong[RecentStates];
        }

        level = current;
        parentCount = 0;
        batch.Truncate(0);
        foreach (IdRange range in share)
        {
            for (int id = range.Start; id < range.End; id++)
            {
                budget.Check();
                Visit(id);
                if (batch.Count >= BatchSize)
                {
                    Flush();
                }
            }
        }

        Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int id)
    {
        marking.Load(store, id);
        budget.Spend(WorkPerState + marking.Present.Length);
        var place = new Witness(level.Depth, marking.Fingerprint, id);
        checks.OnState(place);
        if (level.Mode == LevelMode.AtBound)
        {
            return;
        }

        int first = batch.Count;
        uint hash = PackedState.HashOf(marking.Sum);
        StateTraits traits = AddSuccessors(hash);
        bool branches = checks.WatchesBranching && batch.DiffersFrom(first);
        if (branches || (traits & (StateTraits.Quiescent | StateTraits.HasUndefinedStep)) != 0)
        {
            checks.OnSteps(place, traits, branches);
        }

        if (reductions is not null && batch.Count > first + 1)
        {
            Reduce(first, hash);
        }

        Buffers.Ensure(ref parents, parentCount + 1);
        parents[parentCount++] = new Parent { Id = id, Traits = traits, End = batch.Count };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StateTraits AddSuccessors(uint hash)
    {
        ReadOnlySpan<Net.Held> enabled = kit.Net.EnabledIn(marking);
        StateTraits traits = enabled.IsEmpty ? StateTraits.Expanded | StateTraits.Quiescent : StateTraits.Expanded;
        long[] firings = kit.Firings;
        foreach (Net.Held held in enabled)
        {
            Reaction reaction = held.Reaction;
            firings[reaction.Rule!.Index]++;
            if (reaction.IsSymbolic)
            {
                throw new SymbolicStepException(reaction.Rule.Source.Name);
            }

            if (reaction.Kind == StepKind.Ordinary)
            {
                batch.Add(marking, hash, reaction);
            }
            else
            {
                traits |= reaction.Kind == StepKind.Void ? StateTraits.HasVoidStep : StateTraits.HasUndefinedStep;
            }
        }

        return traits;
    }

    /// <summary>
    /// Swaps a state's successors for those of a stubborn set, unless one of these is in this level or an earlier one.
    /// Every cycle has such an edge, so on every cycle some state is expanded in full, and no step is put off for ever.
    /// </summary>
    private void Reduce(int first, uint hash)
    {
        foreach (List<Reaction> reactions in reductions!.StubbornSets(marking))
        {
            int full = batch.Count;
            AddAll(reactions, hash);
            store.Resolve(batch.States[full..], batch.TailBytes, int.MaxValue, adds: false);
            bool goesBack = false;
            foreach (PackedState successor in batch.States[full..])
            {
                goesBack |= successor.Id != PackedState.Absent && successor.Id < level.End;
            }

            batch.Truncate(goesBack ? full : first);
            if (!goesBack)
            {
                AddAll(reactions, hash);
                return;
            }
        }
    }

    private void AddAll(List<Reaction> reactions, uint hash)
    {
        foreach (Reaction reaction in reactions)
        {
            batch.Add(marking, hash, reaction);
        }
    }

    private void Flush()
    {
        bool adds = level.Mode == LevelMode.Expand && !store.IsFull;
        found.Add(store.Resolve(batch.States, batch.TailBytes, level.End, adds, recent));
        if (graph is null)
        {
            RecordEdges();
        }
        else
        {
            lock (graph.Writing)
            {
                RecordEdges();
            }
        }

        parentCount = 0;
        batch.Truncate(0);
    }

    private void RecordEdges()
    {
        Span<PackedState> states = batch.States;
        Buffers.Ensure(ref ids, states.Length);
        int start = 0;
        foreach (Parent parent in parents.AsSpan(0, parentCount))
        {
            ReadOnlySpan<PackedState> successors = states[start..parent.End];
            int distinct = successors.Length <= FewSuccessors ? DistinctOfFew(successors) : DistinctOfMany(successors);
            StateTraits traits = parent.Traits;
            if (level.Mode == LevelMode.LookAhead && ids.AsSpan(0, distinct).IndexOf(PackedState.Absent) is >= 0 and var unstored)
            {
                ids[unstored] = ids[--distinct];
                traits &= ~StateTraits.Expanded;
                MetUnstored = true;
            }

            Transitions += distinct;
            graph?.Set(parent.Id, traits, ids.AsSpan(0, distinct));
            start = parent.End;
        }
    }

    /// <summary>Puts the distinct ids in <see cref="ids"/>. A Bloom filter of two words spares most of the searches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DistinctOfFew(ReadOnlySpan<PackedState> successors)
    {
        (int distinct, ulong seenLow, ulong seenHigh) = (0, 0, 0);
        foreach (ref readonly PackedState successor in successors)
        {
            uint hash = (uint)successor.Id * 0x9E3779B9;
            (ulong low, ulong high) = (1UL << (int)(hash >> 26), 1UL << (int)(hash >> 20));
            if (((low & ~seenLow) | (high & ~seenHigh)) != 0 || !ids.AsSpan(0, distinct).Contains(successor.Id))
            {
                ids[distinct++] = successor.Id;
            }

            (seenLow, seenHigh) = (seenLow | low, seenHigh | high);
        }

        return distinct;
    }

    private int DistinctOfMany(ReadOnlySpan<PackedState> successors)
    {
        for (int i = 0; i < successors.Length; i++)
        {
            ids[i] = successors[i].Id;
        }

        Array.Sort(ids, 0, successors.Length);
        int distinct = 1;
        for (int i = 1; i < successors.Length; i++)
        {
            if (ids[i] != ids[distinct - 1])
            {
                ids[distinct++] = ids[i];
            }
        }

        return distinct;
    }

    private struct Parent
    {
        public int Id;
        public StateTraits Traits;

        /// <summary>Where its successors end in the batch.</summary>
        public int End;
    }
}
