using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>A persistent `exists` saturates: it adds nothing if the state has its facts already, with any terms for its names.</summary>
internal static class Witnesses
{
    public static bool AreKnown(IReadOnlyList<Fact> given, State state, FactTable facts)
    {
        TermTable terms = facts.Terms;
        Term[] wanted = [.. given.Select(facts.AtomOf)];
        Term[] known = [.. state.Facts.Where(fact => fact.Kind == FactKind.Persistent).Select(facts.AtomOf)];

        // The new names become the variables to match, and the variables that there are stand in as names.
        int firstNew = state.NextName;
        int limit = wanted.Max(atom => atom.NameLimit);
        int variableCount = wanted.Concat(known).SelectMany(atom => atom.Slots()).DefaultIfEmpty(-1).Max() + 1;
        Term?[] rigid = [.. Enumerable.Range(Math.Max(limit, firstNew), variableCount).Select(name => terms.Name(name))];
        Term? Opened(Term part) =>
            part.Kind == TermKind.Name && part.Index >= firstNew && part.Index < limit ? terms.Variable(part.Index - firstNew) : null;
        Term PatternOf(Term atom) => terms.Replace(terms.Instantiate(atom, rigid), Opened, part => part.NameLimit > firstNew);
        known = Array.ConvertAll(known, atom => terms.Instantiate(atom, rigid));

        IEnumerable<Term?[]> ways = [new Term?[Math.Max(limit - firstNew, 0)]];
        foreach (Term pattern in wanted.Select(PatternOf))
        {
            ways = ways.SelectMany(values => known.Select(atom => Extended(terms, values, pattern, atom))).OfType<Term?[]>();
        }

        return given.All(fact => fact.Kind == FactKind.Persistent) && ways.Any();
    }

    private static Term?[]? Extended(TermTable terms, Term?[] values, Term pattern, Term atom)
    {
        terms.Budget.Check();
        Term?[] more = [.. values];
        return new Matching(terms, more).Against(pattern, atom) == Match.Matched ? more : null;
    }
}
