using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>The declared clauses of one predicate, indexed by their first argument. They are compiled when they are first needed.</summary>
/// <param name="id">Counts from 0 within one set of rules.</param>
internal sealed class Procedure(Procedures rules, Symbol symbol, int id, IEnumerable<Clause> declared)
{
    private const int WorthIndexing = 8;

    private CompiledClause[]? clauses;
    private CompiledClause[]? stored;
    private Index? index;

    public Symbol Symbol { get; } = symbol;

    public int Id { get; } = id;

    /// <summary>For a stored symbol: the clauses, of other predicates, that a fact of it stands for.</summary>
    public CompiledClause[] StoredClauses => stored ??= Compile(Symbol.Rules.OfType<Clause>());

    /// <summary>The clauses that may match these arguments, in the order of the source.</summary>
    public CompiledClause[] ClausesFor(Value[] args)
    {
        CompiledClause[] all = clauses ??= Compile(declared);
        if (all.Length < WorthIndexing || args.Length == 0 || args[0].Key is not { } key)
        {
            return all;
        }

        Index byKey = index ??= new Index(all);
        return byKey.Find(key);
    }

    private CompiledClause[] Compile(IEnumerable<Clause> some) => [.. some.Select(clause => new CompiledClause(rules, clause))];

    private sealed class Index
    {
        private const long MostEntries = 1 << 22;

        private readonly Dictionary<object, CompiledClause[]> byKey = new(ReferenceEqualityComparer.Instance);
        private readonly CompiledClause[] others;

        public Index(CompiledClause[] all)
        {
            ILookup<object?, int> places = Enumerable.Range(0, all.Length).ToLookup(place => all[place].FirstKey);
            int[] general = [.. places[null]];
            if ((long)general.Length * places.Count > MostEntries)
            {
                others = all;
                return;
            }

            others = Array.ConvertAll(general, place => all[place]);
            foreach (IGrouping<object?, int> group in places.Where(group => group.Key is not null))
            {
                byKey[group.Key!] = [.. group.Concat(general).Order().Select(place => all[place])];
            }
        }

        public CompiledClause[] Find(object key) => byKey.GetValueOrDefault(key, others);
    }
}
