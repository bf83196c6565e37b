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

    public static string Not(string formula) => formula switch
    {
        True => False,
        False => True,
        _ => $"(not {formula})",
    };

    public static string And(params IEnumerable<string> formulas) => Join("and", True, False, formulas);

    public static string Or(params IEnumerable<string> formulas) => Join("or", False, True, formulas);

    public static string Implies(string premise, string conclusion) => Or(Not(premise), conclusion);

    /// <summary>The amount if the condition holds, and else zero.</summary>
    public static string When(string condition, string amount) => condition switch
    {
        True => amount,
        False => "0",
        _ => $"(ite {condition} {amount} 0)",
    };

    public static string Sum(params IEnumerable<string> amounts) => Join("+", "0", null, amounts);

    public static string NameOf(Operator op) => op switch
    {
        Operator.Divide => "div",
        Operator.NotEqual => "distinct",
        Operator.Not => "not",
        Operator.And => "and",
        Operator.Or => "or",
        _ => Operators.SymbolOf(op).Name,
    };

    private static string Join(string head, string neutral, string? deciding, IEnumerable<string> parts)
    {
        List<string> kept = [.. parts.Where(part => part != neutral)];
        if (deciding is not null && kept.Contains(deciding))
        {
            return deciding;
        }

        return kept.Count > 1 ? Apply(head, kept) : kept.FirstOrDefault(neutral);
    }
}
