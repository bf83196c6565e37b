using System.Runtime.InteropServices;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;

namespace Ssos.Explorer.States;

internal readonly record struct CountedFact(Fact Fact, int Count);

/// <summary>
/// A state with its fresh names spelt out, as a trace or a proof sees it. It never changes. Facts stand in the order that they
/// were made. The search stores states in another form, without names.
/// </summary>
internal sealed class State
{
    /// <summary>Up to this many facts, looking at all is faster than an index.</summary>
    private const int FewFacts = 32;

    private State(CountedFact[] unordered, Fact[] ordered, int nextName)
    {
        Unordered = unordered;
        Ordered = ordered;
        NextName = nextName;
    }

    /// <summary>The distinct linear, affine and persistent facts. A persistent one has the count 1.</summary>
    public CountedFact[] Unordered { get; }

    public Fact[] Ordered { get; }

    /// <summary>No name from this one on was ever used on the way here.</summary>
    public int NextName { get; }

    /// <summary>Each fact with its count, the ordered ones first.</summary>
    public CountedFact[] Counted => field ??= Ordered.Length == 0 ? Unordered : [.. Once(Ordered), .. Unordered];

    /// <summary>Each fact as often as it is there, the ordered ones first.</summary>
    public IEnumerable<Fact> Facts => Counted.SelectMany(entry => Enumerable.Repeat(entry.Fact, entry.Count));

    private Dictionary<Fact, int> Places => field ??= Unordered.Index().ToDictionary(entry => entry.Item.Fact, entry => entry.Index);

    public static State Of(IEnumerable<Fact> facts, int nextName = 0) => Of(Once(facts as Fact[] ?? [.. facts]), nextName);

    /// <summary>Ordered facts keep their order, and equal others are merged.</summary>
    public static State Of(IEnumerable<CountedFact> facts, int nextName = 0)
    {
        List<Fact> ordered = [];
        List<CountedFact> unordered = [];
        Dictionary<Fact, int> places = [];
        foreach (CountedFact entry in facts as CountedFact[] ?? [.. facts])
        {
            nextName = NameAfter(entry.Fact, nextName);
            if (entry.Fact.Kind == FactKind.Ordered)
            {
                ordered.Add(entry.Fact);
            }
            else
            {
                Add(unordered, places.TryAdd(entry.Fact, unordered.Count) ? -1 : places[entry.Fact], entry);
            }
        }

        return new State([.. unordered], [.. ordered], nextName);
    }

    /// <summary>As <see cref="Of(IEnumerable{CountedFact}, int)"/>, for facts that need no merging.</summary>
    public static State OfDistinct(CountedFact[] facts, int nextName)
    {
        CountedFact[] ordered = Array.FindAll(facts, entry => entry.Fact.Kind == FactKind.Ordered);
        CountedFact[] unordered = ordered.Length == 0 ? facts : Array.FindAll(facts, entry => entry.Fact.Kind != FactKind.Ordered);
        return new State(unordered, Array.ConvertAll(ordered, entry => entry.Fact), nextName);
    }

    public bool Contains(Fact unordered) => PlaceOf(unordered) >= 0;

    /// <summary>Where a fact stands in <see cref="Unordered"/>; -1 if it is not there.</summary>
    public int PlaceOf(Fact fact) => Unordered.Length > FewFacts ? Places.GetValueOrDefault(fact, -1) : PlaceOf(Unordered, fact);

    /// <summary>The state that a step from this one leads to.</summary>
    public State After(Step step)
    {
        List<CountedFact> unordered = new(Unordered.Length + step.Given.Count);
        unordered.AddRange(Unordered.AsSpan());
        int nextName = NextName;
        for (int i = 0; i < step.Taken.Count; i++)
        {
            Change(unordered, step.Taken[i], -1);
        }

        for (int i = 0; i < step.Given.Count; i++)
        {
            nextName = NameAfter(step.Given[i], nextName);
            Change(unordered, step.Given[i], 1);
        }

        unordered.RemoveAll(entry => entry.Count == 0);
        return new State([.. unordered], OrderedAfter(step), nextName);
    }

    private static CountedFact[] Once(Fact[] facts) => Array.ConvertAll(facts, fact => new CountedFact(fact, 1));

    private static int NameAfter(Fact fact, int nextName)
    {
        foreach (int name in fact.Names)
        {
            nextName = Math.Max(nextName, name + 1);
        }

        return nextName;
    }

    private static int PlaceOf(ReadOnlySpan<CountedFact> entries, Fact fact)
    {
        int place = entries.Length - 1;
        while (place >= 0 && !entries[place].Fact.Equals(fact))
        {
            place--;
        }

        return place;
    }

    private static void Change(List<CountedFact> unordered, Fact fact, int copies)
    {
        if (fact.Kind != FactKind.Ordered)
        {
            Add(unordered, PlaceOf(CollectionsMarshal.AsSpan(unordered), fact), new CountedFact(fact, copies));
        }
    }

    private static void Add(List<CountedFact> entries, int place, CountedFact added)
    {
        if (place < 0)
        {
            entries.Add(added);
        }
        else if (added.Fact.Kind != FactKind.Persistent)
        {
            entries[place] = added with { Count = checked(entries[place].Count + added.Count) };
        }
    }

    private Fact[] OrderedAfter(Step step)
    {
        if (step.Position is not { } position)
        {
            return Ordered;
        }

        int taken = step.Taken.Count(fact => fact.Kind == FactKind.Ordered);
        IEnumerable<Fact> given = step.Given.Where(fact => fact.Kind == FactKind.Ordered);
        return [.. Ordered.AsSpan(0, position), .. given, .. Ordered.AsSpan(position + taken)];
    }
}
