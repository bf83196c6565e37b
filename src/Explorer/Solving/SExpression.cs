using System.Globalization;
using System.Numerics;

namespace Ssos.Explorer.Solving;

/// <summary>A part of Z3's reply: a word, or a list.</summary>
internal sealed record SExpression(string? Word, IReadOnlyList<SExpression> Items)
{
    /// <summary>The word itself, or the one that a list starts with.</summary>
    public string? Head => Word ?? (Items.Count > 0 ? Items[0].Word : null);

    /// <summary>The value of a numeral, negated or not; null for anything else.</summary>
    public BigInteger? Integer => this switch
    {
        { Word: [>= '0' and <= '9', ..] digits } when digits.All(char.IsAsciiDigit) =>
            BigInteger.Parse(digits, CultureInfo.InvariantCulture),
        { Items: [{ Word: "-" }, { Word: not null } positive] } => -positive.Integer,
        _ => null,
    };

    /// <summary>Reads one expression. All names sent to Z3 are plain, so none comes back quoted.</summary>
    public static SExpression Parse(string text)
    {
        Stack<List<SExpression>> open = new([[]]);
        string spaced = text.Replace("(", " ( ", StringComparison.Ordinal).Replace(")", " ) ", StringComparison.Ordinal);
        foreach (string token in spaced.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (token == "(")
            {
                open.Push([]);
                continue;
            }

            SExpression done = token == ")" ? new SExpression(null, open.Pop()) : new SExpression(token, []);
            open.Peek().Add(done);
        }

        return open.Peek()[0];
    }
}
