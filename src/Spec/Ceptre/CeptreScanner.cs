using Ssos.Spec.Foreign;
using Ssos.Spec.Text;

namespace Ssos.Spec.Ceptre;

/// <summary>Cuts Ceptre text into tokens. A name may hold `-`, `/` and `'`, and `-` alone is one.</summary>
internal sealed class CeptreScanner(SourceText source) : Scanner(source, source.Text)
{
    private static readonly string[] Marks = ["->", "<-", "==", "<>", "!=", "(", ")", "{", "}", ",", ".", ":", "*", "$", "!", "="];

    protected override bool SkipComment() => SkipLineComment("%");

    protected override Lexeme Scan() => Current switch
    {
        '"' => Quoted(),
        '#' => Directive(GoesOn),
        _ when SeenOf(Marks) is { } mark => Mark(mark),
        _ => Word(GoesOn) switch
        {
            { Text: "-o" or "o-" } arrow => arrow with { Kind = LexemeKind.Mark },
            var word => word,
        },
    };

    private bool GoesOn() => char.IsLetterOrDigit(Current) || (Current is not ('%' or '#' or '"') && SeenOf(Marks) is null);
}
