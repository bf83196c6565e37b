using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Text;

/// <summary>
/// `file:line:column: error: message`, then the source line and a caret. The first line is never wrapped: editors parse it.
/// </summary>
internal static class DiagnosticText
{
    private const int LongestLine = 160;
    private const int Indent = 2;

    /// <param name="onScreen">A screen would fold a long source line, and part the mistake from its caret.</param>
    public static void Write(Page page, Diagnostic diagnostic, bool onScreen = false)
    {
        Styled severity = diagnostic.Severity == Severity.Error ? new("error", Style.Red) : new("warning", Style.Yellow);
        page.Line(Styled.Bold($"{Place(diagnostic.Location)}: "), severity, $": {diagnostic.Message}");
        if (diagnostic.Location is { Line: > 0, LineText.Length: > 0 } location)
        {
            WriteSource(page.Indented(Indent), location, severity.Style, room: (onScreen ? page.Width - 1 : LongestLine) - Indent);
        }
    }

    private static string Place(SourceLocation? location) => location switch
    {
        null or { File: "" } => "ssos",
        { Line: 0 } => location.File,
        _ => $"{location.File}:{location.Line}:{Math.Max(location.Column, 1)}",
    };

    private static void WriteSource(Page page, SourceLocation location, Style style, int room)
    {
        string line = location.LineText.Replace('\t', ' ');
        int start = Math.Clamp(location.Column - 1, 0, line.Length);
        int end = start + Math.Clamp(location.Length, 0, line.Length - start);
        (string before, string marked, string after) = (line[..start], line[start..end], line[end..].TrimEnd());
        if (Glyphs.Width(before + marked + after) > room)
        {
            marked = Glyphs.Cut(marked, room / 2);
            before = Glyphs.CutStart(before, room - Glyphs.Width(marked) - Math.Min(Glyphs.Width(after), room / 4));
            after = Glyphs.Cut(after, room - Glyphs.Width(before + marked));
        }

        page.Line(before, marked, after);
        page.Line(new string(' ', Glyphs.Width(before)), new Styled("^".PadRight(Glyphs.Width(marked), '~'), style));
    }
}
