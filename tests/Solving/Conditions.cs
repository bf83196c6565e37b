using FsCheck;
using FsCheck.Fluent;

namespace Ssos.Tests.Solving;

/// <summary>Generates conditions for <see cref="Prefix"/> to read, over x and y.</summary>
internal static class Conditions
{
    /// <summary>Any operator on any operands, so a divisor may be negative or zero.</summary>
    public static Gen<string> Any { get; } = Condition(2, Integer(2, isLinear: false));

    /// <summary>Factors and divisors are constants other than zero.</summary>
    public static Gen<string> Linear { get; } = Condition(2, Integer(2, isLinear: true));

    private static Gen<string> Condition(int depth, Gen<string> integer)
    {
        Gen<string> comparison = Binary(Gen.Elements("=", "distinct", "<", "<=", ">", ">="), integer, integer);
        if (depth == 0)
        {
            return comparison;
        }

        Gen<string> part = Condition(depth - 1, integer);
        return Gen.OneOf(comparison, part.Select(body => $"(not {body})"), Binary(Gen.Elements("and", "and", "or", "=>"), part, part));
    }

    private static Gen<string> Integer(int depth, bool isLinear)
    {
        Gen<string> leaf = Gen.Elements("x", "x", "x", "y", "y", "y", "-7", "-2", "-1", "0", "1", "3");
        if (depth == 0)
        {
            return leaf;
        }

        Gen<string> part = Integer(depth - 1, isLinear);
        Gen<string> factor = isLinear ? Gen.Elements("-3", "-1", "2", "3") : part;
        return Gen.OneOf(leaf, Binary(Gen.Elements("+", "-"), part, part), Binary(Gen.Elements("*", "div", "mod"), part, factor));
    }

    private static Gen<string> Binary(Gen<string> heads, Gen<string> lefts, Gen<string> rights) =>
        from head in heads
        from left in lefts
        from right in rights
        select $"({head} {left} {right})";
}
