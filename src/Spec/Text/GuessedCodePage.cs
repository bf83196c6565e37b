using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Text;

/// <summary>
/// A file that is no Unicode is read as Windows-1252, since nothing in it names its code page. This warns, once, of a token that
/// no Western language would spell. Comments do not matter, and so are never shown to it.
/// </summary>
internal sealed class GuessedCodePage
{
    /// <summary>Signs that touch no letter, nor each other, in Western text, but are letters in other code pages.</summary>
    private const string StraySigns = "‚ƒ†‡ˆ‰‹›˜¤¥¦¨¯±³¶¸¹¼½¾÷";

    /// <summary>The same, but only after a small letter.</summary>
    private const string StrayAfterLetter = "£¿ŠŒŽŸ";

    private const string Message =
        "this file is not UTF-8, so it is read as Windows-1252, but this looks like another code page; save the file as UTF-8";

    /// <summary>Where the warning goes; null once it is given.</summary>
    public DiagnosticList? Diagnostics { get; set; }

    public void Check(SourceText source, int start, int end)
    {
        for (int i = start; i < end && Diagnostics is not null; i++)
        {
            if (!char.IsAscii(source.Text[i]) && (IsStray(source.Text, i) || StartsForeignRun(source.Text, i)))
            {
                Diagnostics.Warning(source.Locate(start, end - start), Message);
                Diagnostics = null;
            }
        }
    }

    private static char At(string text, int index) => index >= 0 && index < text.Length ? text[index] : ' ';

    private static bool IsWordLike(char character) =>
        char.IsLetter(character) || character == '×' || StraySigns.Contains(character);

    private static bool IsStray(string text, int index)
    {
        (char before, char here, char after) = (At(text, index - 1), text[index], At(text, index + 1));
        return char.IsControl(here)
            || (StraySigns.Contains(here) && (IsWordLike(before) || IsWordLike(after)))
            || (StrayAfterLetter.Contains(here) && char.IsLower(before));
    }

    /// <summary>A word of another script comes out as accented letters alone. Icelandic can have three in a row inside a word.</summary>
    private static bool StartsForeignRun(string text, int index)
    {
        int length = 0;
        while (length < 4 && At(text, index + length) is >= 'À' and <= 'ÿ' and not '×')
        {
            length++;
        }

        return length == 4 || (length == 3 && !char.IsLetter(At(text, index - 1)) && !char.IsLetter(At(text, index + 3)));
    }
}
