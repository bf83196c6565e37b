using System.Runtime.CompilerServices;
using Ssos.Spec.Core;

namespace Ssos.Explorer.States;

/// <summary>
/// Facts laid out in flat arrays for matching and labelling: a whole state, or a few of its molecules, each a part.
/// Names are numbered from 0, and each knows the facts that hold it. Ordered facts stand side by side, in their order.
/// A fact that is removed keeps its place, with the count 0.
/// </summary>
internal sealed class Soup
{
    private Entry[] entries = new Entry[16];
    private int[] names = new int[32];
    private Use[] uses = new Use[32];
    private int[] firstUse = new int[16];
    private int[] degrees = new int[16];
    private int used;

    /// <summary>The number of distinct facts.</summary>
    public int Length { get; private set; }

    public int NameCount { get; private set; }

    public int Parts { get; private set; }

    public bool HasOrdered { get; private set; }

    public ReadOnlySpan<Entry> Entries => new(entries, 0, Length);

    /// <summary>The names of all the facts, one fact after another.</summary>
    public ReadOnlySpan<int> AllNames => new(names, 0, used);

    public void Clear() => (Length, NameCount, Parts, used, HasOrdered) = (0, 0, 0, 0, false);

    public void CopyFrom(Soup other)
    {
        (Length, NameCount, Parts, used, HasOrdered) = (other.Length, other.NameCount, other.Parts, other.used, other.HasOrdered);
        Copy(other.entries, ref entries, Length);
        Copy(other.names, ref names, used);
        Copy(other.uses, ref uses, used);
        Copy(other.firstUse, ref firstUse, NameCount);
        Copy(other.degrees, ref degrees, NameCount);
    }

    public void Remove(int fact, int copies)
    {
        ref Entry entry = ref entries[fact];
        entry.Count -= copies;
        for (int use = entry.Start; entry.Count == 0 && use < entry.Start + entry.Arity; use++)
        {
            degrees[names[use]]--;
            ref int link = ref firstUse[names[use]];
            while (link != use)
            {
                link = ref uses[link].Next;
            }

            link = uses[use].Next;
        }
    }

    /// <summary>Starts a part, and makes room for its names.</summary>
    /// <returns>The number of its first name.</returns>
    public int AddPart(int nameCount)
    {
        int first = NameCount;
        Parts++;
        NameCount += nameCount;
        Buffers.Ensure(ref firstUse, NameCount);
        Buffers.Ensure(ref degrees, NameCount);
        for (int name = first; name < NameCount; name++)
        {
            (firstUse[name], degrees[name]) = (-1, 0);
        }

        return first;
    }

    /// <summary>Adds a fact that is not here yet to the last part.</summary>
    public void Add(Shape shape, int count, ReadOnlySpan<int> itsNames)
    {
        int fact = Length++;
        Buffers.Ensure(ref entries, Length);
        Buffers.Ensure(ref names, used + itsNames.Length);
        Buffers.Ensure(ref uses, used + itsNames.Length);
        ref Entry entry = ref entries[fact];
        (entry.Shape, entry.ShapeHash, entry.IsOrdered) = (shape, shape.Hash, shape.Kind == FactKind.Ordered);
        (entry.Count, entry.Start, entry.Arity, entry.Part) = (count, used, itsNames.Length, Parts - 1);
        HasOrdered |= entry.IsOrdered;
        foreach (int name in itsNames)
        {
            names[used] = name;
            uses[used] = new Use { Fact = fact, Next = firstUse[name] };
            firstUse[name] = used++;
            degrees[name]++;
        }
    }

    /// <summary>Adds one copy of an unordered fact with names, which may be here already.</summary>
    public void Merge(Shape shape, ReadOnlySpan<int> itsNames)
    {
        int fact = Find(shape, itsNames);
        if (fact < 0)
        {
            Add(shape, 1, itsNames);
        }
        else if (shape.Kind != FactKind.Persistent)
        {
            entries[fact].Count++;
        }
    }

    /// <summary>Finds a fact that has names; -1 if it is not here.</summary>
    public int Find(Shape shape, ReadOnlySpan<int> itsNames)
    {
        if (itsNames[0] < NameCount)
        {
            foreach (int fact in Holders(itsNames[0]))
            {
                if (entries[fact].Shape == shape && NamesOf(fact).SequenceEqual(itsNames))
                {
                    return fact;
                }
            }
        }

        return -1;
    }

    public Shape ShapeOf(int fact) => entries[fact].Shape;

    public int CountOf(int fact) => entries[fact].Count;

    public int PartOf(int fact) => entries[fact].Part;

    public bool IsOrdered(int fact) => entries[fact].IsOrdered;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NamesOf(int fact)
    {
        ref Entry entry = ref entries[fact];
        return new ReadOnlySpan<int>(names, entry.Start, entry.Arity);
    }

    /// <summary>How many distinct facts hold a name.</summary>
    public int DegreeOf(int name) => degrees[name];

    public HolderList Holders(int name) => new(uses, firstUse[name]);

    /// <summary>Replaces the contents by a state, as one part.</summary>
    /// <returns>For each name here, its number in the state.</returns>
    public List<int> Load(State state)
    {
        List<int> spellings = [];
        Dictionary<int, int> numbers = [];
        foreach (CountedFact entry in state.Counted)
        {
            foreach (int name in entry.Fact.Names)
            {
                if (numbers.TryAdd(name, spellings.Count))
                {
                    spellings.Add(name);
                }
            }
        }

        Clear();
        AddPart(spellings.Count);
        foreach ((Fact fact, int count) in state.Counted)
        {
            Add(fact.Shape, count, Array.ConvertAll(fact.Names, name => numbers[name]));
        }

        return spellings;
    }

    private static void Copy<T>(T[] from, ref T[] to, int length)
    {
        Buffers.Ensure(ref to, length);
        new ReadOnlySpan<T>(from, 0, length).CopyTo(to);
    }

    internal struct Use
    {
        public int Fact;
        public int Next;
    }

    internal struct HolderList(Use[] uses, int next)
    {
        public int Current { get; private set; }

        public readonly HolderList GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (next < 0)
            {
                return false;
            }

            Use use = uses[next];
            (Current, next) = (use.Fact, use.Next);
            return true;
        }
    }

    internal struct Entry
    {
        public Shape Shape;
        public ulong ShapeHash;
        public bool IsOrdered;
        public int Count;
        public int Start;
        public int Arity;
        public int Part;

        /// <summary>A hash of its shape and its count.</summary>
        public readonly ulong Key => ShapeHash + (ulong)Count;
    }
}
