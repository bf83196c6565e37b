using System.Globalization;
using Ssos.Spec.Foreign;
using Ssos.Spec.Text;

namespace Ssos.Spec.LolliMon;

/// <summary>
/// Cuts LolliMon text into tokens. Letters and symbols make separate tokens, so `X::Xs` and `N-1` need no spaces.
/// A name that mixes them, or that starts like a connective, is one token from its declaration on.
/// </summary>
/// <param name="oddNames">Such names, as declared so far; the scanner adds those that it meets.</param>
internal sealed class LolliMonScanner(SourceText source, HashSet<string> oddNames) : Scanner(source, source.Text)
{
    private const string Delimiters = "(){},;.\\\"";
    private const int LongestOddName = 100;

    private static readonly string[] Marks =
        ["@-", "<=", ":-", "-@", "=>", "->", "::", "(", ")", "{", "}", ",", ";", ".", "\\", "&", "=", ">", "+", "-", "*", ":", "!", "@"];

    private bool startsStatement = true;

    protected override bool SkipComment() => SkipNestedComment("(*", "*)");

    protected override Lexeme Scan()
    {
        if (startsStatement && DeclaredName() is { } name && !name.All(IsLetterLike))
        {
            oddNames.Add(name);
        }

        int start = Position;
        int oddLength = OddNameLength();
        Lexeme lexeme = ScanPlain();
        if (oddLength >= lexeme.Length)
        {
            Position = start;
            lexeme = Word(() => Position < start + oddLength);
        }

        startsStatement = lexeme.Is(".");
        return lexeme;
    }

    private static bool IsLetterLike(char c) =>
        char.IsLetterOrDigit(c) || c is '_' or '\'' || char.IsSurrogate(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.OtherNumber or UnicodeCategory.NonSpacingMark;

    private Lexeme ScanPlain() => Current switch
    {
        '"' => Quoted(),
        '#' when char.IsLetter(Ahead(1)) => Directive(() => IsLetterLike(Current)),
        '-' when Ahead(1) == 'o' && !IsLetterLike(Ahead(2)) => Mark("-o"),
        'o' when Ahead(1) == '-' && Ahead(2) != '>' => Mark("o-"),
        'i' when Ahead(1) == 's' && !IsLetterLike(Ahead(2)) => Mark("is"),
        _ when IsLetterLike(Current) => Word(() => IsLetterLike(Current)),
        _ when SeenOf(Marks) is { } mark => Mark(mark),
        _ => Word(() => !IsLetterLike(Current) && !Delimiters.Contains(Current) && Current != ':'),
    };

    /// <summary>The name here, if a `:` follows it.</summary>
    private string? DeclaredName()
    {
        int length = NameLikeLength();
        ReadOnlySpan<char> rest = Text.AsSpan(Position + length).TrimStart();
        return length > 0 && rest is [':', not (':' or '-'), ..] ? Text.Substring(Position, length) : null;
    }

    private int OddNameLength()
    {
        int length = oddNames.Count == 0 ? 0 : NameLikeLength();
        while (length > 0 && !IsOddName(length))
        {
            length--;
        }

        return length;
    }

    private bool IsOddName(int length) =>
        !(IsLetterLike(Ahead(length - 1)) && IsLetterLike(Ahead(length))) && oddNames.Contains(Text.Substring(Position, length));

    private int NameLikeLength()
    {
        int length = 0;
        while (length < LongestOddName && Ahead(length) is var c and not ':' && !char.IsWhiteSpace(c) && !Delimiters.Contains(c))
        {
            length++;
        }

        return length;
    }
}
