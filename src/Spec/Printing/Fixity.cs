namespace Ssos.Spec.Printing;

internal enum Associativity
{
    None,
    Left,
    Right,
}

/// <summary>How an infix sign is spelt and how it groups. A higher level binds tighter.</summary>
internal sealed record Fixity(string Sign, int Level, Associativity Associativity)
{
    /// <summary>Whether an operand with <paramref name="inner"/> on top needs no parentheses on that side of this sign.</summary>
    public bool Admits(Fixity inner, Associativity side) =>
        inner.Level > Level || (inner.Level == Level && Associativity == side && inner.Associativity == side);
}
