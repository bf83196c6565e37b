using System.Runtime.CompilerServices;
using Ssos.Spec.Core;

namespace Ssos.Explorer.States;

/// <summary>
/// Facts laid out in flat arrays for matching and labelling: a whole state, or a few of its molecules, each a part.
/// Names are numbered from 0, and each knows the facts that hold it. Ordered facts stand side by side, in their order.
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

    public void Clear() => (Length, NameCount, Parts, used) = (0, 0, 0, 0);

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
        entries[fact] = new Entry { Shape = shape, Count = count, Start = used, Arity = itsNames.Length, Part = Parts - 1 };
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

    public bool IsOrdered(int fact) => entries[fact].Shape.Kind == FactKind.Ordered;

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

    private struct Entry
    {
        public Shape Shape;
        public int Count;
        public int Start;
        public int Arity;
        public int Part;
    }
}
