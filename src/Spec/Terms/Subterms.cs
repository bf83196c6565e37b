namespace Ssos.Spec.Terms;

/// <summary>Questions about the parts of a term.</summary>
internal static class Subterms
{
    /// <summary>Each distinct subterm once, outermost and leftmost first. What <paramref name="enter"/> rejects is skipped whole.</summary>
    public static IEnumerable<Term> Parts(this Term term, Func<Term, bool> enter)
    {
        HashSet<Term> seen = [];
        Stack<Term> open = new([term]);
        while (open.TryPop(out Term? part))
        {
            if (enter(part) && seen.Add(part))
            {
                yield return part;
                for (int i = part.Args.Length - 1; i >= 0; i--)
                {
                    open.Push(part.Args[i]);
                }
            }
        }
    }

    public static bool Contains(this Term term, Func<Term, bool> wanted, Func<Term, bool> enter) => term.Parts(enter).Any(wanted);

    /// <summary>The slots of the variables in a term, in the order that they first occur.</summary>
    public static IEnumerable<int> Slots(this Term term)
    {
        HashSet<int> seen = [];
        foreach (Term part in term.Parts(part => part.HasVariables))
        {
            if (part.Kind == TermKind.Variable && seen.Add(part.Index))
            {
                yield return part.Index;
            }
        }
    }

    /// <summary>Whether two terms differ at most in their arguments, of which they have equally many.</summary>
    public static bool HasSameHead(this Term left, Term right) =>
        left.Kind == right.Kind && left.Symbol == right.Symbol && left.Index == right.Index && left.Args.Length == right.Args.Length
        && (left.Kind != TermKind.Integer || left == right);
}
