using Ssos.Explorer.Proving.Unification;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>Something that happened on the way to a proof, and that matters at its end.</summary>
internal abstract record ProofEvent
{
    /// <summary>An atom was met by a clause, whose premises come next and end with a <see cref="Closed"/>.</summary>
    public sealed record ByClause(Symbol Predicate, Value[] Args, Clause Clause) : ProofEvent;

    public sealed record ByFact(Symbol Predicate, Value[] Args, FactKind Kind) : ProofEvent;

    public sealed record Closed : ProofEvent;

    /// <summary>A `forall` gave an enumeration one more value.</summary>
    public sealed record Named(Term Name, SimpleType Type) : ProofEvent;
}

/// <summary>What a goal wrote: a term, the end of a line, or some facts.</summary>
internal sealed record Written(WriteKind Kind, Term? Term, IReadOnlyList<(Term Atom, FactKind Kind)> Facts) : ProofEvent
{
    public string Text(Specification specification, TermTable terms)
    {
        if (Kind == WriteKind.Term)
        {
            // A string is written without its quotes.
            string text = Term is { Args: [], Symbol.Name: ['"', ..] name } ? name : specification.Dialect.Print(Term!);
            return Term!.Args.Length == 0 && text is ['"', .., '"'] ? StringLiteral.Content(text) : text;
        }

        return Kind == WriteKind.NewLine
            ? "\n"
            : string.Concat(Facts.Select(fact => specification.Dialect.PrintFact(fact.Atom, fact.Kind, terms) + "\n"));
    }
}
