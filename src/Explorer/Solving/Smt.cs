using System.Globalization;
using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>Spells SMT-LIB expressions.</summary>
internal static class Smt
{
    public const string True = "true";
    public const string False = "false";

    public static string Integer(BigInteger value) =>
        value.Sign < 0 ? $"(- {Integer(-value)})" : value.ToString(CultureInfo.InvariantCulture);

    public static string Apply(string head, params IEnumerable<string> args) =>
        string.Join(' ', args) is { Length: > 0 } all ? $"({head} {all})" : head;

    public static string NameOf(Operator op) => op switch
    {
        Operator.Divide => "div",
        Operator.NotEqual => "distinct",
        Operator.Not => "not",
        Operator.And => "and",
        Operator.Or => "or",
        _ => Operators.SymbolOf(op).Name,
    };
}
