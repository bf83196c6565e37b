using System.Globalization;
using System.Text;

namespace Ssos.Spec.Syntax;

/// <summary>What a name is made of.</summary>
internal static class Words
{
    /// <summary>The length of the name or variable that the text starts with; 0 if there is none.</summary>
    public static int Length(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length)
        {
            Rune.DecodeFromUtf16(text[length..], out Rune rune, out int width);
            if (!Starts(rune) && (length == 0 || !Continues(rune)))
            {
                break;
            }

            length += width;
        }

        return length;
    }

    public static TokenKind KindOf(string word) => word switch
    {
        "_" => TokenKind.Wildcard,
        "forall" => TokenKind.Forall,
        "exists" => TokenKind.Exists,
        "where" => TokenKind.Where,
        "mod" => TokenKind.Mod,
        "always" => TokenKind.Always,
        "eventually" => TokenKind.Eventually,
        "reachable" => TokenKind.Reachable,
        _ when word[0] == '_' || IsCapital(Rune.GetRuneAt(word, 0)) => TokenKind.Variable,
        _ => TokenKind.Name,
    };

    /// <summary>Whether the text is one word of this kind.</summary>
    public static bool Is(TokenKind kind, string text) => text.Length > 0 && Length(text) == text.Length && KindOf(text) == kind;

    private static bool IsCapital(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.UppercaseLetter or UnicodeCategory.TitlecaseLetter;

    private static bool Starts(Rune rune) => rune.Value == '_' || (Rune.IsLetter(rune) && rune.Value != 'λ');

    private static bool Continues(Rune rune) =>
        rune.Value is '\'' or (>= '₀' and <= '₎') || Rune.IsDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
