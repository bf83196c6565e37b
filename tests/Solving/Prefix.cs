using System.Globalization;
using System.Numerics;
using Ssos.Explorer.Solving;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Solving;

/// <summary>Reads a condition in prefix notation, over the variables x, y and z.</summary>
internal static class Prefix
{
    public static Term Read(TermTable terms, string text) => Read(terms, SExpression.Parse(text));

    private static Term Read(TermTable terms, SExpression expression) => expression.Word switch
    {
        "x" or "y" or "z" => terms.Variable(expression.Word[0] - 'x'),
        { } digits => terms.Integer(BigInteger.Parse(digits, CultureInfo.InvariantCulture)),
        null => terms.Apply(
            Enum.GetValues<Operator>().First(op => Smt.NameOf(op) == expression.Head),
            [.. expression.Items.Skip(1).Select(item => Read(terms, item))]),
    };
}
