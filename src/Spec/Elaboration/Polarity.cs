using Ssos.Spec.Syntax;

namespace Ssos.Spec.Elaboration;

/// <summary>The side that a formula stands on.</summary>
internal enum Polarity
{
    Goal,
    Conclusion,

    /// <summary>On the way from the top of a rule to its head.</summary>
    Rule,
}

internal static class Polarities
{
    public static bool IsArrow(this TokenKind kind) =>
        kind is TokenKind.Lolli or TokenKind.Arrow or TokenKind.ReverseLolli or TokenKind.ReverseArrow;

    /// <summary>Whether a rule starts here that is concluded or assumed. It owns the variables that occur in it alone.</summary>
    public static bool IsStoredRule(this Expression formula, Polarity polarity) =>
        polarity == Polarity.Conclusion
        && formula is Expression.Compound { Kind: var kind } && (kind.IsArrow() || kind == TokenKind.OpenBrace);

    public static Polarity OfPart(this Expression.Compound formula, int part, Polarity polarity) => polarity switch
    {
        Polarity.Goal when part == 0 && formula.Kind.IsArrow() => Polarity.Conclusion,
        Polarity.Rule when part == 0 && formula.Kind.IsArrow() => Polarity.Goal,
        Polarity.Rule when formula.Kind == TokenKind.OpenBrace => Polarity.Conclusion,
        _ => polarity,
    };
}
