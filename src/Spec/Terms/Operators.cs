using System.Numerics;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

internal enum Operator : byte
{
    None,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Negate,

    /// <summary>`#(atom)`, in conditions only: the number of facts that match its one argument.</summary>
    Count,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    And,
    Or,
    Implies,
    True,
    False,
}

/// <summary>The built-in symbols, and what they compute on integers.</summary>
internal static class Operators
{
    /// <summary>A product beyond this is refused: one multiplication cannot be interrupted, so it has to stay short.</summary>
    public const int MaxIntegerBits = 1 << 20;

    private static readonly Symbol[] Symbols = MakeSymbols();

    public static Symbol SymbolOf(Operator op) => Symbols[(int)op];

    /// <summary>Whether it gives an integer rather than a truth value.</summary>
    public static bool IsArithmetic(this Operator op) => op is >= Operator.Add and <= Operator.Count;

    public static bool IsComparison(this Operator op) => op is >= Operator.Equal and <= Operator.GreaterOrEqual;

    /// <summary>A binary operation; null for a division by zero. Division is Euclidean: the remainder is never negative.</summary>
    public static BigInteger? Compute(Operator op, BigInteger left, BigInteger right) => op switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => Multiply(left, right),
        _ when right.IsZero => null,
        Operator.Divide => (left - Remainder(left, right)) / right,
        Operator.Modulo => Remainder(left, right),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static bool Compare(Operator op, BigInteger left, BigInteger right) => op switch
    {
        Operator.Equal => left == right,
        Operator.NotEqual => left != right,
        Operator.Less => left < right,
        Operator.LessOrEqual => left <= right,
        Operator.Greater => left > right,
        Operator.GreaterOrEqual => left >= right,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    private static BigInteger Multiply(BigInteger left, BigInteger right) =>
        left.GetBitLength() + right.GetBitLength() > MaxIntegerBits
            ? throw new LimitReachedException(StopKind.Size, $"an integer grew past {MaxIntegerBits} bits")
            : left * right;

    private static BigInteger Remainder(BigInteger left, BigInteger right)
    {
        BigInteger remainder = left % right;
        return remainder.Sign < 0 ? remainder + BigInteger.Abs(right) : remainder;
    }

    private static Symbol[] MakeSymbols()
    {
        string[] names =
            ["", "+", "-", "*", "/", "mod", "-", "#", "=", "!=", "<", "<=", ">", ">=", "~", "/\\", "\\/", "=>", "true", "false"];
        var symbols = new Symbol[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            symbols[i] = new Symbol(names[i], SymbolKind.Operator, SimpleType.Any, salt: i) { Operator = (Operator)i };
        }

        return symbols;
    }
}
