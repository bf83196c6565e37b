using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>A formula as the head of a forward rule, an assumption or an initial state.</summary>
internal abstract record Conclusion
{
    public static Conclusion One { get; } = new Tensor([]);

    public static Conclusion Zero { get; } = new Plus([]);

    /// <summary>
    /// One fact; arithmetic in it is evaluated as it is made. A rule, a clause or a `&amp;` that is concluded is a fact too:
    /// a <see cref="SymbolKind.Stored"/> symbol applied to the variables that it captures.
    /// </summary>
    public sealed record Fact(Term Term, FactKind Kind) : Conclusion;

    /// <summary>All parts; the ordered facts among them stand in this order.</summary>
    public sealed record Tensor(IReadOnlyList<Conclusion> Parts) : Conclusion;

    /// <summary>One case for each part.</summary>
    public sealed record Plus(IReadOnlyList<Conclusion> Parts) : Conclusion;

    /// <summary>The slot's value is a fresh name.</summary>
    /// <param name="IsPersistent">It stands under a `!`, so inside a query it is nothing new if some term already makes it true.</param>
    public sealed record Exists(int Slot, Conclusion Body, bool IsPersistent = false) : Conclusion;
}
