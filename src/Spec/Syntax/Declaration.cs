using Ssos.Spec.Diagnostics;
using Ssos.Spec.Printing;
using Ssos.Spec.Text;
using Word = Ssos.Spec.Syntax.Expression.Word;

namespace Ssos.Spec.Syntax;

/// <summary>One declaration of a `.ssos` file as it is written. A line with no name of its own goes by its keyword.</summary>
internal abstract record Declaration(SourceText Source, Word Name)
{
    public SourceLocation Location => Source.Locate(Name.Start, Name.End - Name.Start);

    /// <summary>Its name is the path.</summary>
    public sealed record Import(SourceText Source, Word Name) : Declaration(Source, Name);

    public sealed record Type(SourceText Source, Word Name, bool Extends, IReadOnlyList<Signature> Constructors)
        : Declaration(Source, Name);

    /// <summary>Its name is the constructor's.</summary>
    public sealed record Notation(SourceText Source, Word Name, Fixity Fixity) : Declaration(Source, Name);

    public sealed record Definition(SourceText Source, Word Name, Expression Body) : Declaration(Source, Name);

    public sealed record Predicate(SourceText Source, Signature Signature, bool IsOrdered) : Declaration(Source, Signature.Name);

    public sealed record Rule(SourceText Source, Word Name, Expression Formula) : Declaration(Source, Name);

    public sealed record Job(
        SourceText Source, Word Name, JobKind Kind, IReadOnlyList<Binder> Parameters, Expression? Where, Expression Body)
        : Declaration(Source, Name);

    /// <param name="Systems">Those after `in`; none for all.</param>
    /// <param name="Condition">Null for a built-in check.</param>
    public sealed record Property(SourceText Source, Word Name, PropertyKind Kind, IReadOnlyList<Word> Systems, Expression? Condition)
        : Declaration(Source, Name);

    public sealed record Observe(SourceText Source, Word Name, IReadOnlyList<Word> Predicates) : Declaration(Source, Name);

    /// <summary>
    /// One with a syntax error. It may have been meant to declare any of its words, so their uses get no errors of their own.
    /// </summary>
    public sealed record Broken(SourceText Source, Word Name, IReadOnlyList<string> Words) : Declaration(Source, Name);
}

/// <summary>A constructor or a predicate, with the types of its arguments.</summary>
internal sealed record Signature(Word Name, IReadOnlyList<Expression> Arguments);

internal enum JobKind
{
    System,
    Query,
    Refute,
}

internal enum PropertyKind
{
    Invariant,
    Final,
    Check,
}
