using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Ssos.Spec.Text;

/// <summary>Turns a file's bytes into text, whichever way it was saved.</summary>
internal static class Decoding
{
    private const int SampleBytes = 4096;

    /// <summary>The text, or null if the bytes are no text.</summary>
    /// <param name="isGuessed">Whether some of it is no Unicode, and was taken for Windows-1252.</param>
    public static string? Decode(ReadOnlySpan<byte> bytes, out bool isGuessed)
    {
        Encoding? encoding = EncodingOf(bytes);
        isGuessed = encoding is null;
        string text = encoding?.GetString(bytes) ?? WithWindows1252(bytes);
        return IsBinary(text) ? null : text;
    }

    // A byte-order mark is decoded along with the rest, and dropped as the invisible character that it is.
    private static Encoding? EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, _, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, _, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when HasHighBytesAt(bytes, 1) => Encoding.Unicode,
        _ when HasHighBytesAt(bytes, 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => null,
    };

    /// <summary>
    /// Bytes that are not all UTF-8 are Windows-1252: all of them, or just the stray ones in a file that is mostly UTF-8.
    /// </summary>
    private static string WithWindows1252(ReadOnlySpan<byte> bytes)
    {
        string legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        var mixed = new StringBuilder(bytes.Length);
        int lead = 0;
        for (int i = 0; i < bytes.Length;)
        {
            bool isUtf8 = Rune.DecodeFromUtf8(bytes[i..], out Rune rune, out int length) == OperationStatus.Done;
            if (isUtf8 && !rune.IsAscii)
            {
                mixed.Append(rune.ToString());
                lead += length;
                i += length;
            }
            else
            {
                lead -= isUtf8 ? 0 : 1;
                mixed.Append(legacy[i++]);
            }
        }

        return lead > 1 || bytes.StartsWith(Encoding.UTF8.Preamble) ? mixed.ToString() : legacy;
    }

    /// <summary>UTF-16 without a mark shows in the zero high bytes of its ASCII characters, even if those are only the spaces.</summary>
    private static bool HasHighBytesAt(ReadOnlySpan<byte> bytes, int parity)
    {
        int length = Math.Min(bytes.Length, SampleBytes);
        Span<int> zeros = [0, 0];
        for (int i = 0; i < length; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return bytes.Length % 2 == 0 && zeros[parity] > 1 + (length / 32) && zeros[parity] > 4 * zeros[1 - parity];
    }

    private static bool IsBinary(string text)
    {
        ReadOnlySpan<char> sample = text.AsSpan(0, Math.Min(text.Length, SampleBytes));
        int controls = 0;
        foreach (char character in sample)
        {
            controls += character is < '\t' or (> '\r' and < ' ') ? 1 : 0;
        }

        return text.Contains('\0') || controls > 2 + (sample.Length / 50);
    }
}
