using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>Builds conditions, and takes them apart.</summary>
internal static class Connectives
{
    public static Term Not(this TermTable terms, Term condition) => terms.Apply(Operator.Not, condition);

    public static Term And(this TermTable terms, Term left, Term right) => left == right ? left : terms.Apply(Operator.And, left, right);

    public static Term Or(this TermTable terms, Term left, Term right) => left == right ? left : terms.Apply(Operator.Or, left, right);

    public static Term All(this TermTable terms, params IEnumerable<Term> conditions) => conditions.Aggregate(terms.True, terms.And);

    public static Term Any(this TermTable terms, params IEnumerable<Term> conditions) => conditions.Aggregate(terms.False, terms.Or);

    /// <summary>The distinct conditions that this one is the conjunction of; none for `true`.</summary>
    public static IEnumerable<Term> Conjuncts(this Term condition)
    {
        HashSet<Term> seen = [];
        Stack<Term> open = new([condition]);
        while (open.TryPop(out Term? part))
        {
            if (part.IsTrue || !seen.Add(part))
            {
                continue;
            }

            if (part.Operator == Operator.And)
            {
                open.Push(part.Args[1]);
                open.Push(part.Args[0]);
            }
            else
            {
                yield return part;
            }
        }
    }
}
