using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>The binders around a place, innermost first. Scopes with the same types are equal; one object stands for one binder.</summary>
internal sealed record Scope(SimpleType Innermost, Scope? Outer)
{
    public static Scope Empty { get; } = new(SimpleType.Any, null);

    public Scope With(SimpleType type) => new(type, this);

    /// <summary>In the order of their de Bruijn indices.</summary>
    public IEnumerable<Scope> Binders()
    {
        for (Scope binder = this; binder.Outer is not null; binder = binder.Outer)
        {
            yield return binder;
        }
    }

    /// <summary>The whole type of a constructor or a bound variable; null for any other head.</summary>
    public SimpleType? TypeOfHead(Term term) => term switch
    {
        { Symbol.Kind: SymbolKind.Constructor } => term.Symbol.Type,
        { Kind: TermKind.Bound } => Binders().ElementAt(term.Index).Innermost,
        _ => null,
    };
}
