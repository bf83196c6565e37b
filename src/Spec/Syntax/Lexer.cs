using System.Text;

namespace Ssos.Spec.Syntax;

/// <summary>Finds the token at a place in a `.ssos` text. Tokens are made on demand, since a notation adds to them.</summary>
internal sealed class Lexer(string text, Notations notations)
{
    /// <summary>The first token that starts at or after <paramref name="offset"/>.</summary>
    public Token At(int offset)
    {
        while (offset < text.Length && text[offset] is ' ' or '\t' or '\n' or '%')
        {
            int next = text[offset] == '%' ? EndOfComment(offset) : offset + 1;
            if (next < 0)
            {
                return new Token(TokenKind.Invalid, "this comment is never closed; end it with `}%`", offset, text.Length);
            }

            offset = next;
        }

        return offset == text.Length ? new Token(TokenKind.End, "", offset, offset) : Read(offset);
    }

    private static (TokenKind Kind, string Text) AsciiSign(ReadOnlySpan<char> rest) => rest switch
    {
        ['-', 'o', ..] when Words.Length(rest[1..]) == 1 => (TokenKind.Lolli, "-o"),
        ['-', '>', ..] => (TokenKind.Arrow, "->"),
        ['<', '-', ..] => (TokenKind.ReverseArrow, "<-"),
        ['<', '=', ..] => (TokenKind.LessOrEqual, "<="),
        ['>', '=', ..] => (TokenKind.GreaterOrEqual, ">="),
        ['=', '>', ..] => (TokenKind.Implies, "=>"),
        ['!', '=', ..] => (TokenKind.NotEqual, "!="),
        ['+', '=', ..] => (TokenKind.PlusEqual, "+="),
        ['/', '\\', ..] => (TokenKind.And, "/\\"),
        ['\\', '/', ..] => (TokenKind.Or, "\\/"),
        _ => (TokenKind.Invalid, ""),
    };

    private static (TokenKind Kind, string Text) OneSign(char sign) => sign switch
    {
        '(' => (TokenKind.OpenParenthesis, "("),
        ')' => (TokenKind.CloseParenthesis, ")"),
        '[' => (TokenKind.OpenBracket, "["),
        ']' => (TokenKind.CloseBracket, "]"),
        '{' => (TokenKind.OpenBrace, "{"),
        '}' => (TokenKind.CloseBrace, "}"),
        '.' => (TokenKind.Dot, "."),
        ',' => (TokenKind.Comma, ","),
        ':' => (TokenKind.Colon, ":"),
        '|' => (TokenKind.Bar, "|"),
        '#' => (TokenKind.Hash, "#"),
        '-' => (TokenKind.Minus, "-"),
        '/' => (TokenKind.Slash, "/"),
        '=' => (TokenKind.Equal, "="),
        '<' => (TokenKind.Less, "<"),
        '>' => (TokenKind.Greater, ">"),
        '&' => (TokenKind.Ampersand, "&"),
        '!' => (TokenKind.Bang, "!"),
        '@' => (TokenKind.At, "@"),
        '$' => (TokenKind.Dollar, "$"),
        '*' or '⊗' or '•' or '×' => (TokenKind.Star, "*"),
        '+' or '⊕' => (TokenKind.Plus, "+"),
        '\\' or 'λ' => (TokenKind.Lambda, "\\"),
        '~' or '¬' => (TokenKind.Not, "~"),
        '⊸' => (TokenKind.Lolli, "-o"),
        '⟜' => (TokenKind.ReverseLolli, "o-"),
        '⊃' or '→' => (TokenKind.Arrow, "->"),
        '⊂' or '←' => (TokenKind.ReverseArrow, "<-"),
        '⊤' => (TokenKind.Name, "top"),
        '∀' => (TokenKind.Forall, "forall"),
        '∃' => (TokenKind.Exists, "exists"),
        '≠' => (TokenKind.NotEqual, "!="),
        '≤' => (TokenKind.LessOrEqual, "<="),
        '≥' => (TokenKind.GreaterOrEqual, ">="),
        '∧' => (TokenKind.And, "/\\"),
        '∨' => (TokenKind.Or, "\\/"),
        '⇒' => (TokenKind.Implies, "=>"),
        _ => (TokenKind.Invalid, ""),
    };

    /// <summary>The `o` of `o->` and `o-o` is a name.</summary>
    private static bool IsReverseLolli(ReadOnlySpan<char> rest) => rest is ['o', '-', ..] && AsciiSign(rest[1..]).Kind == TokenKind.Invalid;

    private Token Read(int start)
    {
        ReadOnlySpan<char> rest = text.AsSpan(start);
        if (IsReverseLolli(rest))
        {
            return new Token(TokenKind.ReverseLolli, "o-", start, start + 2);
        }

        if (Words.Length(rest) is > 0 and var length)
        {
            string word = text.Substring(start, length);
            return new Token(Words.KindOf(word), word, start, start + length);
        }

        return rest[0] switch
        {
            >= '0' and <= '9' => Number(start),
            '"' => Quoted(TokenKind.String, start),
            '`' => Quoted(TokenKind.QuotedName, start),
            _ => Sign(start),
        };
    }

    private Token Number(int start)
    {
        int end = start;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        if (Words.Length(text.AsSpan(end)) is > 0 and var tail && !IsReverseLolli(text.AsSpan(end)))
        {
            return new Token(TokenKind.Invalid, "a number is digits alone, and a name starts with a letter", start, end + tail);
        }

        return new Token(TokenKind.Integer, text[start..end], start, end);
    }

    private Token Quoted(TokenKind kind, int start)
    {
        int length = text.AsSpan(start + 1).IndexOfAny(text[start], '\n');
        if (length < 0 || text[start + 1 + length] == '\n')
        {
            return new Token(TokenKind.Invalid, "this quotation is not closed on its line", start, start + 1);
        }

        return length == 0
            ? new Token(TokenKind.Invalid, "there is nothing between these quotes", start, start + 2)
            : new Token(kind, text.Substring(start + 1, length), start, start + length + 2);
    }

    /// <summary>The longest sign wins, whether it is built in or declared.</summary>
    private Token Sign(int start)
    {
        ReadOnlySpan<char> rest = text.AsSpan(start);
        (TokenKind kind, string ascii) = AsciiSign(rest);
        int length = ascii.Length;
        if (kind == TokenKind.Invalid)
        {
            (kind, ascii) = OneSign(rest[0]);
            length = kind == TokenKind.Invalid ? 0 : 1;
        }

        if (notations.LongestSign(rest) is { } declared && declared.Length > length)
        {
            return new Token(TokenKind.Notation, declared, start, start + declared.Length);
        }

        return length > 0 ? new Token(kind, ascii, start, start + length) : Stray(start);
    }

    private Token Stray(int start)
    {
        Rune.DecodeFromUtf16(text.AsSpan(start), out Rune rune, out int width);
        string message = Rune.IsSymbol(rune) || Rune.IsPunctuation(rune)
            ? $"`{text.Substring(start, width)}` means nothing here; a notation has to be declared before its use, as with `infixl`"
            : $"the character U+{rune.Value:X4} cannot stand here";
        return new Token(TokenKind.Invalid, message, start, start + width);
    }

    /// <summary>The offset after the comment that starts here, or -1 if it is never closed.</summary>
    private int EndOfComment(int start)
    {
        if (!text.AsSpan(start).StartsWith("%{"))
        {
            return text.IndexOf('\n', start) is >= 0 and var end ? end : text.Length;
        }

        int depth = 0;
        for (int i = start; i + 1 < text.Length; i++)
        {
            int change = (text[i], text[i + 1]) switch { ('%', '{') => 1, ('}', '%') => -1, _ => 0 };
            depth += change;
            i += Math.Abs(change);
            if (depth == 0)
            {
                return i + 1;
            }
        }

        return -1;
    }
}
