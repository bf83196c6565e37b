using Ssos.Spec.Foreign;
using Ssos.Spec.Text;

namespace Ssos.Spec.Celf;

/// <summary>Cuts Celf text into tokens. A name runs up to a space or a delimiter, and most connectives are reserved names.</summary>
internal sealed class CelfScanner(SourceText source) : Scanner(source, source.Text)
{
    private const string Delimiters = ".:()[]{},\\!@%";

    private static readonly string[] Marks = ["-@", "@-", .. Delimiters.Select(delimiter => delimiter.ToString())];

    private static readonly HashSet<string> Reserved =
        ["-o", "o-", "->", "<-", "*", "&", "=", "<", ">", "Pi", "PI", "Exists", "EXISTS", "#1", "#2"];

    protected override bool SkipComment() => SkipLineComment("%");

    protected override Lexeme Scan()
    {
        if (SeenOf(Marks) is { } mark)
        {
            return Mark(mark);
        }

        Lexeme word = Word(() => !Delimiters.Contains(Current) && !Sees("-@"));
        return Reserved.Contains(word.Text) ? word with { Kind = LexemeKind.Mark } : word;
    }
}
