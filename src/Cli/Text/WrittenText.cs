namespace Ssos.Cli.Text;

/// <summary>What a program's goals write, passed on as it comes. It need not end its last line.</summary>
internal sealed class WrittenText(Page page)
{
    private bool isMidLine;

    public void Write(string text)
    {
        page.Writer.Write(Glyphs.Printable(text));
        isMidLine = text.Length == 0 ? isMidLine : text[^1] != '\n';
    }

    /// <summary>Lets what follows start a line.</summary>
    public void EndLine()
    {
        if (isMidLine)
        {
            page.Line();
            isMidLine = false;
        }
    }
}
