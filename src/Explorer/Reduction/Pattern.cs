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

    /// <summary>It may say yes where only a firing could tell.</summary>
    public bool Matches(Fact fact)
    {
        if (fact.Predicate != Atom.Symbol || (fact.Kind & Kinds) == 0)
        {
            return false;
        }

        if (!matches.TryGetValue(fact, out bool found))
        {
            matches[fact] = found = new Matching(facts.Terms, new Term?[slotCount]).Against(Atom, facts.AtomOf(fact)) != Match.Failed;
        }

        return found;
    }
}
