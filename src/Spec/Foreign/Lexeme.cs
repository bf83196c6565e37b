using Ssos.Spec.Diagnostics;
using Ssos.Spec.Text;

namespace Ssos.Spec.Foreign;

internal enum LexemeKind : byte
{
    Word,
    Number,

    /// <summary>A string literal. Its text is what it stands for, with no quotes or escapes.</summary>
    Quoted,

    /// <summary>Punctuation, a connective or a reserved word.</summary>
    Mark,

    /// <summary>`#query`, `%trace` and the like, with the sign.</summary>
    Directive,
    End,
}

/// <summary>A token of another tool's language.</summary>
internal sealed record Lexeme(LexemeKind Kind, string Text, SourceText Source, int Start, int Length)
{
    public SourceLocation Location => Source.Locate(Start, Length);

    public bool Is(string mark) => Kind == LexemeKind.Mark && Text == mark;

    public bool IsWord(string word) => Kind == LexemeKind.Word && Text == word;

    public SpecificationException Error(string message) => new(Location, message);

    public override string ToString() => Kind switch
    {
        LexemeKind.End => "the end of the text",
        LexemeKind.Quoted => "a string",
        _ => $"`{Text}`",
    };
}
