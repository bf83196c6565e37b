using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// An endless supply of symbolic integers, numbered from 0. Unlike unknowns, they are never renamed along with fresh names.
/// </summary>
/// <param name="prefix">What their names start with; no two series of a job share it.</param>
internal sealed class Series(TermTable terms, string prefix)
{
    private readonly List<Term> members = [];
    private readonly Dictionary<Term, int> numbers = [];

    public Term this[int number]
    {
        get
        {
            while (members.Count <= number)
            {
                Term member = terms.Apply(new Symbol($"{prefix}{members.Count + 1}", SymbolKind.Parameter, SimpleType.Int, salt: 1));
                numbers[member] = members.Count;
                members.Add(member);
            }

            return members[number];
        }
    }

    public bool Has(Term leaf) => numbers.ContainsKey(leaf);

    public int? NumberOf(Term leaf) => numbers.TryGetValue(leaf, out int number) ? number : null;
}
