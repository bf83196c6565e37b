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
    public static IEnumerable<Term> Conjuncts(this Term condition) => condition.Operands(Operator.And).Where(part => !part.IsTrue);

    /// <summary>The distinct conditions that one connective, however it is nested, joins into this one.</summary>
    public static IEnumerable<Term> Operands(this Term condition, Operator connective)
    {
        HashSet<Term> seen = [];
        Stack<Term> open = new([condition]);
        while (open.TryPop(out Term? part))
        {
            if (!seen.Add(part))
            {
                continue;
            }

            if (part.Operator == connective)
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

    /// <summary>The parameters, unknowns and variables of a term, in the order that they first occur.</summary>
    public static IEnumerable<Term> Leaves(this Term term) =>
        term.Parts(part => part.IsSymbolic || part.HasVariables).Where(IntegerScript.IsLeaf);

    /// <summary>
    /// Puts terms in place of parameters and unknowns, all at once. <paramref name="valueOf"/> gives null for one that stays.
    /// </summary>
    public static Term Assign(this TermTable terms, Term term, Func<Term, Term?> valueOf) =>
        terms.Replace(term, part => IntegerScript.IsLeaf(part) ? valueOf(part) : null, part => part.IsSymbolic);
}
