using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

/// <summary>The ways to put one term into another. Each result is in normal form.</summary>
internal static class Substitution
{
    /// <summary>Puts each variable's value in its place. A variable without one stays.</summary>
    public static Term Instantiate(this TermTable terms, Term term, Term?[] values) =>
        term.HasVariables ? new Instantiation(terms, values).Rewrite(term) : term;

    /// <summary>Applies a function to arguments, and β-reduces.</summary>
    public static Term Call(this TermTable terms, Term function, params ReadOnlySpan<Term> args)
    {
        for (; args.Length > 0 && function.Kind == TermKind.Lambda; args = args[1..])
        {
            function = Reduce(terms, function, args[0]);
        }

        return args.IsEmpty ? function : terms.WithArgs(function, [.. function.Args, .. args]);
    }

    /// <summary>Adds to every de Bruijn index that points out of the term.</summary>
    public static Term Shift(this TermTable terms, Term term, int by) =>
        by == 0 || term.LooseLimit == 0 ? term : new Shifting(terms, by).Rewrite(term);

    /// <summary>Gives each fresh name and unknown another number. They are met from left to right, a head after its arguments.</summary>
    public static Term Rename(this TermTable terms, Term term, Func<int, int> renamed) =>
        term.NameLimit == 0 ? term : new Renaming(terms, renamed).Rewrite(term);

    /// <summary>Puts closed terms in place of heads. <paramref name="replacement"/> gives null for a head that stays.</summary>
    public static Term Replace(this TermTable terms, Term term, Func<Term, Term?> replacement, Func<Term, bool> concerns) =>
        new Replacement(terms, replacement, concerns).Rewrite(term);

    /// <summary>Puts a value in place of every occurrence of one operator's application.</summary>
    public static Term ReplaceOperation(this TermTable terms, Term term, Term operation, Term value) =>
        new OperationReplacement(terms, operation, value).Rewrite(term);

    /// <summary>Whether a de Bruijn index, counted from outside the term, occurs in it.</summary>
    public static bool Mentions(this TermTable terms, Term term, int index)
    {
        var search = new Mention(terms, index);
        search.Rewrite(term);
        return search.Found;
    }

    private static Term Reduce(TermTable terms, Term lambda, Term argument)
    {
        // In a language without types, reduction can go on for ever on small terms.
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Reduce, terms, lambda, argument);
        }

        terms.Budget.Check();
        return new Reduction(terms, argument).Rewrite(lambda.Body);
    }

    private sealed class Instantiation(TermTable terms, Term?[] values) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.HasVariables;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term.Kind == TermKind.Variable && values[term.Index] is { } value ? Terms.Call(value, args) : Terms.WithArgs(term, args);
    }

    private sealed class Reduction(TermTable terms, Term argument) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.LooseLimit > depth;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            if (term.Kind != TermKind.Bound || term.Index < depth)
            {
                return Terms.WithArgs(term, args);
            }

            return term.Index == depth ? Terms.Call(Terms.Shift(argument, depth), args) : Terms.Bound(term.Index - 1, args);
        }
    }

    private sealed class Shifting(TermTable terms, int by) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.LooseLimit > depth;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term.Kind == TermKind.Bound && term.Index >= depth ? Terms.Bound(term.Index + by, args) : Terms.WithArgs(term, args);
    }

    private sealed class Renaming(TermTable terms, Func<int, int> renamed) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.NameLimit > 0;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term.Kind is TermKind.Name or TermKind.Unknown ? Terms.WithIndex(term, renamed(term.Index), args) : Terms.WithArgs(term, args);
    }

    private sealed class Replacement(TermTable terms, Func<Term, Term?> replacement, Func<Term, bool> concerns) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => concerns(term);

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            replacement(term) is { } head ? Terms.Call(head, args) : Terms.WithArgs(term, args);
    }

    private sealed class OperationReplacement(TermTable terms, Term operation, Term value) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => term.HasOperators;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term == operation ? value : Terms.WithArgs(term, args);
    }

    private sealed class Mention(TermTable terms, int index) : Rewriter(terms)
    {
        public bool Found { get; private set; }

        protected override bool Concerns(Term term, int depth)
        {
            Found |= term.LooseLimit == index + depth + 1 || (term.Kind == TermKind.Bound && term.Index == index + depth);
            return !Found && term.LooseLimit > index + depth;
        }

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) => term;
    }
}
