using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

/// <summary>Ordered so that the outcome for a whole term is the least of those for its parts.</summary>
internal enum Match
{
    Failed,

    /// <summary>
    /// Nothing clashes, but a part is arithmetic, symbolic or no higher-order pattern. The values found are forced;
    /// the equation as a whole has to be evaluated again once more is known.
    /// </summary>
    Deferred,
    Matched,
}

/// <summary>Matches higher-order patterns against terms without variables.</summary>
internal sealed class Matching(TermTable terms, Term?[] values)
{
    /// <summary>Gives values to the pattern's variables that lack one. Some may be set even if the match fails.</summary>
    public Match Against(Term pattern, Term term)
    {
        if (!pattern.HasVariables)
        {
            return Compare(pattern, term);
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Against, pattern, term);
        }

        if (pattern.Kind == TermKind.Variable)
        {
            return Variable(pattern, term);
        }

        if (pattern.Operator != Operator.None)
        {
            Term evaluated = terms.Instantiate(pattern, values);
            return evaluated.HasVariables ? Match.Deferred : Compare(evaluated, term);
        }

        if (pattern.Kind == TermKind.Lambda || term.Kind == TermKind.Lambda)
        {
            return Against(BodyOf(pattern), BodyOf(term));
        }

        return pattern.HasSameHead(term) ? Arguments(pattern, term) : Match.Failed;
    }

    private Match Arguments(Term pattern, Term term)
    {
        Match all = Match.Matched;
        for (int i = 0; i < pattern.Args.Length && all != Match.Failed; i++)
        {
            Match one = Against(pattern.Args[i], term.Args[i]);
            all = one < all ? one : all;
        }

        return all;
    }

    private Match Compare(Term left, Term right)
    {
        if (left == right)
        {
            return Match.Matched;
        }

        bool isOpen = !left.IsValue || !right.IsValue;
        return isOpen && !terms.Apply(Operator.Equal, left, right).IsFalse ? Match.Deferred : Match.Failed;
    }

    /// <summary>The body of a binder; any other term is η-expanded first.</summary>
    private Term BodyOf(Term term) => term.Kind == TermKind.Lambda ? term.Body : terms.Call(terms.Shift(term, 1), terms.Bound(0));

    private Match Variable(Term pattern, Term term)
    {
        if (values[pattern.Index] is { } value)
        {
            return Against(terms.Call(value, pattern.Args), term);
        }

        if (pattern.Args.Length == 0 && term.LooseLimit == 0)
        {
            values[pattern.Index] = term;
            return Match.Matched;
        }

        Term[] args = Array.ConvertAll(pattern.Args, arg => terms.Instantiate(arg, values));
        if (!Array.TrueForAll(args, arg => arg is { Kind: TermKind.Bound, Args: [] }) || args.Distinct().Count() < args.Length)
        {
            return Match.Deferred;
        }

        var abstraction = new Abstraction(terms, args);
        Term function = abstraction.Rewrite(term);
        if (abstraction.Escapes)
        {
            return Match.Failed;
        }

        values[pattern.Index] = args.Aggregate(function, (body, _) => terms.Lambda(body));
        return Match.Matched;
    }

    /// <summary>Turns the bound variables that a pattern's variable is applied to into the parameters of its value.</summary>
    private sealed class Abstraction(TermTable terms, Term[] parameters) : Rewriter(terms)
    {
        public bool Escapes { get; private set; }

        protected override bool Concerns(Term term, int depth) => term.LooseLimit > depth;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            if (term.Kind != TermKind.Bound || term.Index < depth)
            {
                return Terms.WithArgs(term, args);
            }

            int position = Array.IndexOf(parameters, Terms.Bound(term.Index - depth));
            Escapes |= position < 0;
            return Terms.Bound(depth + parameters.Length - 1 - position, args);
        }
    }
}
