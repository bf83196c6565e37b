using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Reduction;

/// <summary>A premise with some of its variables filled in: a set of facts, present and future.</summary>
internal sealed class Pattern(Term atom, FactKind kinds, FactTable facts)
{
    private readonly Dictionary<Fact, bool> matches = [];
    private readonly int slotCount = atom.HasVariables ? atom.Slots().Max() + 1 : 0;

    public Term Atom { get; } = atom;

    public FactKind Kinds { get; } = kinds;

    /// <summary>Names that each of its facts holds. One that is the argument of a variable might be dropped, and does not count.</summary>
    public int[] Names { get; } = atom.NameLimit == 0 ? [] :
    [
        .. atom.Parts(part => part.NameLimit > 0 && part.Kind != TermKind.Variable)
            .Where(part => part.Kind == TermKind.Name).Select(name => name.Index),
    ];

    /// <summary>For each way in which a rule could give one of its facts, the premises of that rule.</summary>
    public Pattern[][]? Sources { get; set; }

    /// <summary>The places of the facts that it <see cref="Matches"/>.</summary>
    public int[] PlacesIn(CountedFact[] present)
    {
        int[] places = [];
        int found = 0;
        for (int place = 0; place < present.Length; place++)
        {
            if (present[place].Fact.Predicate == Atom.Symbol && Matches(present[place].Fact))
            {
                Buffers.Ensure(ref places, found + 1);
                places[found++] = place;
            }
        }

        return found == places.Length ? places : places[..found];
    }

    /// <summary>It may say yes where only a firing could tell.</summary>
    public bool Matches(Fact fact)
    {
        if (fact.Predicate != Atom.Symbol || (fact.Kind & Kinds) == 0)
        {
            return false;
        }

        if (Atom is { IsValue: true, NameLimit: 0 } && fact.Shape.Atom.IsValue)
        {
            return fact.Shape.Atom == Atom;
        }

        if (!matches.TryGetValue(fact, out bool found))
        {
            matches[fact] = found = new Matching(facts.Terms, new Term?[slotCount]).Against(Atom, facts.AtomOf(fact)) != Match.Failed;
        }

        return found;
    }
}
