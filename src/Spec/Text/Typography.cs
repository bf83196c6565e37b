using System.Text;

namespace Ssos.Spec.Text;

/// <summary>Undoes what editors, word processors and PDF viewers do to a text.</summary>
internal static class Typography
{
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

        return Composition.Composed(plain.ToString());
    }

    /// <summary>A file that was converted to Windows line ends twice has `\r\r\n`.</summary>
    private static int EndOfLineBreak(string text, int start) => text.AsSpan(start) switch
    {
        ['\r', '\n', ..] => start + 1,
        ['\r', '\r', '\n', ..] => start + 2,
        _ => start,
    };

    /// <summary>A typeset formula's letters are copied as mathematical italics.</summary>
    private static char? Upright(int italic) => italic switch
    {
        >= 0x1D434 and <= 0x1D44D => (char)('A' + italic - 0x1D434),
        >= 0x1D44E and <= 0x1D467 => (char)('a' + italic - 0x1D44E),
        >= 0x1D6E2 and <= 0x1D6FA and not 0x1D6F3 => (char)('Α' + italic - 0x1D6E2),
        >= 0x1D6FC and <= 0x1D714 => (char)('α' + italic - 0x1D6FC),
        _ => null,
    };

    private static string? Replacement(char written) => written switch
    {
        '\u0085' or '\u2028' or '\u2029' => "\n",
        '\f' or '\v' or '\u00A0' or '\u1680' or (>= '\u2000' and <= '\u200A') or '\u202F' or '\u205F' or '\u3000' => " ",

        // The end-of-file mark of DOS, the soft hyphen, zero-width characters, direction marks and variation selectors.
        '\u001A' or '\u00AD' or (>= '\u200B' and <= '\u200F') or (>= '\u202A' and <= '\u202E') => "",
        (>= '\u2060' and <= '\u2069') or (>= '\uFE00' and <= '\uFE0F') or '\uFEFF' => "",
        (>= '\u2010' and <= '\u2014') or '\u2212' => "-",
        '\u2217' => "*",
        '\u2223' => "|",
        '\u210E' => "h",
        '\u2018' or '\u2019' or '\u02B9' or '\u02BC' or '\u2032' => "'",
        '\u2033' => "''",
        '\u2034' => "'''",
        '\u201C' or '\u201D' or '\u201E' => "\"",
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
