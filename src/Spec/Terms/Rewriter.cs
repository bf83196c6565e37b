using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

/// <summary>Rebuilds a term from the leaves up, skipping what it does not concern and visiting a large shared subterm once.</summary>
internal abstract class Rewriter(TermTable terms)
{
    private const int WorthRemembering = 32;

    private Dictionary<(Term, int), Term>? done;

    protected TermTable Terms { get; } = terms;

    /// <param name="depth">How many binders have been entered.</param>
    public Term Rewrite(Term term, int depth = 0)
    {
        if (!Concerns(term, depth))
        {
            return term;
        }

        if (term.Size < WorthRemembering)
        {
            return RewriteNode(term, depth);
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Rewrite, term, depth);
        }

        Terms.Budget.Check();
        done ??= [];
        if (!done.TryGetValue((term, depth), out Term? result))
        {
            result = RewriteNode(term, depth);
            done[(term, depth)] = result;
        }

        return result;
    }

    protected abstract bool Concerns(Term term, int depth);

    /// <summary>What becomes of a node other than a binder, given its rewritten arguments.</summary>
    protected abstract Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth);

    private Term RewriteNode(Term term, int depth)
    {
        switch (term.Args)
        {
            case [var body] when term.Kind == TermKind.Lambda:
                return Terms.Lambda(Rewrite(body, depth + 1));
            case []:
                return Rebuild(term, [], depth);
            case [var only]:
                return Rebuild(term, [Rewrite(only, depth)], depth);
            case [var first, var second]:
                return Rebuild(term, [Rewrite(first, depth), Rewrite(second, depth)], depth);
        }

        var args = new Term[term.Args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            args[i] = Rewrite(term.Args[i], depth);
        }

        return Rebuild(term, args, depth);
    }
}
