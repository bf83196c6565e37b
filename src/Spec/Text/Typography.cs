using System.Text;

namespace Ssos.Spec.Text;

/// <summary>Undoes what editors, word processors and PDF viewers do to a text.</summary>
internal static class Typography
{
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    /// <summary>The text with `\n` for every line end, ASCII for its look-alikes, nothing invisible, and accents composed.</summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text) && text.AsSpan().IndexOfAny("\r\f\v\u001A") < 0)
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '\r')
            {
                i = EndOfLineBreak(text, i);
                plain.Append('\n');
            }
            else if (char.IsSurrogatePair(text, i) && Upright(char.ConvertToUtf32(text, i)) is { } letter)
            {
                i++;
                plain.Append(letter);
            }
            else if (Replacement(text[i]) is { } replacement)
            {
                plain.Append(replacement);
            }
            else
            {
                plain.Append(text[i]);
            }
        }

        // TeX draws these signs from two pieces, and a PDF viewer copies the pieces.
        plain.Replace("-◦", "-o").Replace("◦-", "o-").Replace("\u0338=", "≠");
        return Composition.Composed(plain.ToString());
    }

    /// <summary>A file that was converted to Windows line ends twice has `\r\r\n`.</summary>
    private static int EndOfLineBreak(string text, int start) => text.AsSpan(start) switch
    {
        ['\r', '\n', ..] => start + 1,
        ['\r', '\r', '\n', ..] => start + 2,
        _ => start,
    };

    /// <summary>
    /// A typeset formula is copied in the mathematical alphabets. Bold, italic, sans-serif and typewriter are only fonts;
    /// a script or double-struck letter is a name of its own.
    /// </summary>
    private static char? Upright(int typeset) => typeset switch
    {
        (>= 0x1D400 and <= 0x1D49B) or (>= 0x1D5A0 and <= 0x1D6A3) => Latin[(typeset - 0x1D400) % Latin.Length],
        >= 0x1D6E2 and <= 0x1D6FA and not 0x1D6F3 => (char)('Α' + typeset - 0x1D6E2),
        >= 0x1D6FC and <= 0x1D714 => (char)('α' + typeset - 0x1D6FC),
        (>= 0x1D7CE and <= 0x1D7D7) or (>= 0x1D7E2 and <= 0x1D7FF) => (char)('0' + ((typeset - 0x1D7CE) % 10)),
        _ => null,
    };

    private static string? Replacement(char written) => written switch
    {
        '\u0085' or '\u2028' or '\u2029' => "\n",
        '\f' or '\v' or '\u00A0' or '\u1680' or (>= '\u2000' and <= '\u200A') or '\u202F' or '\u205F' or '\u3000' => " ",

        // The end-of-file mark of DOS, the soft hyphen, zero-width characters, direction marks and variation selectors.
        '\u001A' or '\u00AD' or (>= '\u200B' and <= '\u200F') or (>= '\u202A' and <= '\u202E') => "",
        (>= '\u2060' and <= '\u2069') or (>= '\uFE00' and <= '\uFE0F') or '\uFEFF' => "",
        (>= '\u2010' and <= '\u2015') or '\u2212' => "-",
        '\u2217' => "*",
        '\u2215' => "/",
        '\u2216' => "\\",
        '\u2223' => "|",
        '\u2236' => ":",
        '\u223C' => "~",
        '⟵' => "←",
        '⟶' => "→",
        '⟹' => "⇒",
        '⩽' => "≤",
        '⩾' => "≥",
        '\u210E' => "h",
        '\u00B4' or '\u2018' or '\u2019' or '\u201B' or '\u02B9' or '\u02BC' or '\u2032' => "'",
        '\u2033' => "''",
        '\u2034' => "'''",
        '\u201C' or '\u201D' or '\u201E' or '\u201F' => "\"",
        '\uFB00' => "ff",
        '\uFB01' => "fi",
        '\uFB02' => "fl",
        '\uFB03' => "ffi",
        '\uFB04' => "ffl",
        '\uFB05' or '\uFB06' => "st",
        >= '\uFF01' and <= '\uFF5E' => ((char)(written - '\uFF01' + '!')).ToString(),
        _ => null,
    };
}
