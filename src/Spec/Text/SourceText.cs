using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Text;

/// <summary>The text that a reader sees, in any dialect: <see cref="Typography.Plain"/> has been applied, so lines end in `\n`.</summary>
internal sealed class SourceText
{
    private readonly List<int> lineStarts = [0];
    private readonly string?[] lines;

    public SourceText(string path, string text)
    {
        Path = path;
        Text = Typography.Plain(text);
        for (int end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1))
        {
            lineStarts.Add(end + 1);
        }

        lines = new string?[lineStarts.Count];
    }

    public string Path { get; }

    public string Text { get; }

    /// <summary>Set if the file was no Unicode. A lexer shows it each token.</summary>
    public GuessedCodePage? CodePage { get; init; }

    /// <summary>The place of a stretch of <see cref="Text"/>. It is cheap, since all places on a line share that line's text.</summary>
    public SourceLocation Locate(int offset, int length = 1)
    {
        int found = lineStarts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        int start = lineStarts[line];
        int end = line + 1 < lineStarts.Count ? lineStarts[line + 1] - 1 : Text.Length;
        return new SourceLocation(Path, line + 1, offset - start + 1)
        {
            LineText = lines[line] ??= Text[start..end],
            Length = Math.Max(1, Math.Min(length, end - offset)),
        };
    }
}
