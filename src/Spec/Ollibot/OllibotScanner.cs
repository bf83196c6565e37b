using Ssos.Spec.Foreign;
using Ssos.Spec.Text;

namespace Ssos.Spec.Ollibot;

/// <summary>Cuts Ollibot text into tokens. Whatever is no connective is a name: `[`, `0` and `a▷` are three.</summary>
internal sealed class OllibotScanner(SourceText source) : Scanner(source, IsLiterate(source) ? CodeOf(source.Text) : source.Text)
{
    private static readonly string[] Separators =
        ["->>", ">->", "↠", "↣", "•", "·", "∙", "⋅", "(", ")", ".", ":", "λ", "∃", "∀", "¡", "¬"];

    protected override bool SkipComment() => SkipLineComment("--") || SkipNestedComment("{-", "-}") || SkipNestedComment("{=", "=}");

    protected override Lexeme Scan() => SeenOf(Separators) switch
    {
        "↠" => Mark("->>", 1),
        "↣" => Mark(">->", 1),
        "•" or "·" or "∙" or "⋅" => Mark("*", 1),
        { } separator => Mark(separator),
        _ when Current == '!' => Mark("!"),
        _ when Current == '$' => Mark("¡"),
        _ when Current == '%' => Directive(() => char.IsLetter(Current)),
        _ when Current == '*' => Mark("*"),
        _ when Current == '\\' && char.IsLetter(Ahead(1)) => Mark("λ"),
        _ => Word(() => SeenOf(Separators) is null),
    };

    private static bool IsLiterate(SourceText source) => source.Path.EndsWith(".lolf", StringComparison.OrdinalIgnoreCase);

    /// <summary>Code is the lines that start with `>`. The rest is blanked out, so that every token keeps its place.</summary>
    private static string CodeOf(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.StartsWith('>') ? " " + line[1..] : new string(' ', line.Length)));
}
