using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Text;

namespace Ssos.Spec.Foreign;

/// <summary>What the lexers of the other tools' languages share: a place in the text, comments, strings and words.</summary>
internal abstract class Scanner(SourceText source, string text)
{
    private int start;

    protected string Text { get; } = text;

    protected int Position { get; set; }

    protected bool AtEnd => Position >= Text.Length;

    protected char Current => Ahead(0);

    /// <summary>All tokens; the last is <see cref="LexemeKind.End"/>.</summary>
    public List<Lexeme> Read(Budget budget)
    {
        List<Lexeme> lexemes = [];
        while (!AtEnd)
        {
            budget.Check();
            start = Position;
            if (char.IsWhiteSpace(Current))
            {
                Position++;
            }
            else if (!SkipComment())
            {
                lexemes.Add(ScanChecked());
            }
        }

        // An error at the end points just past the last token, where something is missing.
        int end = lexemes is [.., var last] ? last.Start + last.Length : 0;
        lexemes.Add(new Lexeme(LexemeKind.End, "", source, end, 1));
        return lexemes;
    }

    /// <summary>Passes over a comment, if one starts here.</summary>
    protected abstract bool SkipComment();

    protected abstract Lexeme Scan();

    protected char Ahead(int by) => Position + by < Text.Length ? Text[Position + by] : ' ';

    protected bool Sees(string expected) => Text.AsSpan(Position).StartsWith(expected, StringComparison.Ordinal);

    /// <summary>The first of the marks that starts here.</summary>
    protected string? SeenOf(string[] marks) => Array.Find(marks, Sees);

    protected bool SkipLineComment(string opener)
    {
        if (!Sees(opener))
        {
            return false;
        }

        int end = Text.IndexOf('\n', Position);
        Position = end < 0 ? Text.Length : end;
        return true;
    }

    protected bool SkipNestedComment(string opener, string closer)
    {
        if (!Sees(opener))
        {
            return false;
        }

        int depth = 0;
        do
        {
            if (AtEnd)
            {
                throw Error($"this comment is never closed; `{closer}` is missing", opener.Length);
            }

            bool closes = Sees(closer);
            bool opens = !closes && Sees(opener);
            depth += opens ? 1 : closes ? -1 : 0;
            Position += opens ? opener.Length : closes ? closer.Length : 1;
        }
        while (depth > 0);
        return true;
    }

    /// <summary>A mark of the given length. Several spellings of one mark get the same text.</summary>
    protected Lexeme Mark(string mark, int? length = null)
    {
        Position += length ?? mark.Length;
        return Made(LexemeKind.Mark, mark);
    }

    /// <summary>Takes this character, and the next ones while <paramref name="goesOn"/> says so. A word of digits is a number.</summary>
    protected Lexeme Word(Func<bool> goesOn)
    {
        do
        {
            Position++;
        }
        while (!AtEnd && !char.IsWhiteSpace(Current) && !char.IsControl(Current) && goesOn());
        string word = Text[start..Position];
        return Made(word.All(char.IsAsciiDigit) ? LexemeKind.Number : LexemeKind.Word, word);
    }

    protected Lexeme Directive(Func<bool> goesOn) => Word(goesOn) with { Kind = LexemeKind.Directive };

    protected Lexeme Quoted()
    {
        do
        {
            Position += Current == '\\' ? 2 : 1;
            if (AtEnd)
            {
                throw Error("this string is never closed");
            }
        }
        while (Current != '"');
        Position++;
        return Made(LexemeKind.Quoted, StringLiteral.Content(Text.AsSpan(start..Position)));
    }

    private Lexeme ScanChecked()
    {
        Lexeme? lexeme = char.IsControl(Current) ? null : Scan();
        source.CodePage?.Check(source, start, start + (lexeme?.Length ?? 1));
        return lexeme ?? throw Error($"unexpected character U+{(int)Current:X4}");
    }

    private Lexeme Made(LexemeKind kind, string lexeme) => new(kind, lexeme, source, start, Position - start);

    private SpecificationException Error(string message, int length = 1) => new(source.Locate(start, length), message);
}
