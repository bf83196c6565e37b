using System.Globalization;
using System.Text;

namespace Ssos.Cli.Text;

/// <summary>How text looks in a grid of equal cells.</summary>
internal static class Glyphs
{
    /// <summary>Replaces control characters, so that a file's text or name cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        IsPlain(text)
            ? text
            : string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '\uFFFD' : letter));

    public static int Width(string text)
    {
        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += rune.IsAscii ? 1 : Width(rune);
        }

        return width;
    }

    /// <summary>Shortens text to a width, with an ellipsis if anything is lost.</summary>
    public static string Cut(string text, int width)
    {
        if (Width(text) <= width)
        {
            return text;
        }

        int length = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width -= Width(rune);
            if (width < 1)
            {
                break;
            }

            length += rune.Utf16SequenceLength;
        }

        return text[..length] + "…";
    }

    /// <summary>As <see cref="Cut"/>, but it is the start that goes.</summary>
    public static string CutStart(string text, int width)
    {
        static string Reversed(string text) => string.Concat(text.EnumerateRunes().Reverse());
        return Reversed(Cut(Reversed(text), width));
    }

    public static string Pad(string text, int width) => text + new string(' ', Math.Max(0, width - Width(text)));

    private static bool IsPlain(string text)
    {
        foreach (char letter in text)
        {
            if (letter is < ' ' or > '~')
            {
                return false;
            }
        }

        return true;
    }

    private static int Width(Rune rune)
    {
        if (Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format)
        {
            return 0;
        }

        // Hangul, the ideographs and kana, full-width forms, and emoji.
        return rune.Value
            is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD)
            ? 2
            : 1;
    }
}
