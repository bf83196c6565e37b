using System.Text;

namespace Ssos.Spec.Text;

/// <summary>
/// Unicode's normal form C, so that `é` is one name however it was typed. <see cref="string.Normalize()"/> will not do:
/// it needs the ICU library, and without that it silently leaves the text as it is.
/// </summary>
internal sealed class Composition
{
    private const int FirstSyllable = 0xAC00;
    private const int FirstLeading = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int BeforeTrailing = 0x11A7;
    private const int Leadings = 19;
    private const int Vowels = 21;
    private const int Trailings = 28;

    private static readonly Lazy<Composition> Table = new(() => new Composition());

    private readonly Dictionary<int, int> classes = [];
    private readonly Dictionary<int, int[]> parts = [];
    private readonly Dictionary<long, int> composites = [];

    private Composition()
    {
        using var table = new StreamReader(typeof(Composition).Assembly.GetManifestResourceStream("Composition.txt")!);
        while (table.ReadLine() is { } line)
        {
            if (line[0] != '#')
            {
                Add(line[0], Array.ConvertAll(line[2..].Split(' '), field => Convert.ToInt32(field, 16)));
            }
        }
    }

    public static string Composed(string text)
    {
        foreach (char character in text)
        {
            if (!IsAlwaysComposed(character))
            {
                return Table.Value.Compose(text);
            }
        }

        return text;
    }

    /// <summary>Latin, Greek and Cyrillic letters and the usual signs: most texts never need the table.</summary>
    private static bool IsAlwaysComposed(char character) =>
        character is < '\u0300' or (>= '\u0388' and <= '\u0482') or (>= '\u2010' and <= '\u209F')
            or (>= '\u2190' and <= '\u2328') or (>= '\u2500' and <= '\u2ADB');

    private static long Pair(int first, int second) => ((long)first << 32) | (uint)second;

    private void Add(char kind, int[] fields)
    {
        if (kind == 'c')
        {
            classes[fields[0]] = fields[1];
            return;
        }

        parts[fields[0]] = fields[1..];
        if (kind == 'p')
        {
            composites[Pair(fields[1], fields[2])] = fields[0];
        }
    }

    private int ClassOf(int character) => character < 0x300 ? 0 : classes.GetValueOrDefault(character);

    /// <summary>Works on stretches between ASCII characters, which never combine with what comes before them.</summary>
    private string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        List<int> stretch = [];
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.IsAscii)
            {
                Flush(stretch, composed);
                stretch.Add(rune.Value);
            }
            else
            {
                Decompose(rune.Value, stretch);
            }
        }

        Flush(stretch, composed);
        return composed.ToString();
    }

    private void Decompose(int character, List<int> into)
    {
        if (!parts.TryGetValue(character, out int[]? found))
        {
            into.Add(character);
            return;
        }

        foreach (int part in found)
        {
            Decompose(part, into);
        }
    }

    private void Flush(List<int> stretch, StringBuilder into)
    {
        SortMarks(stretch);
        int length = Combine(stretch);
        Span<char> units = stackalloc char[2];
        for (int i = 0; i < length; i++)
        {
            into.Append(units[..new Rune(stretch[i]).EncodeToUtf16(units)]);
        }

        stretch.Clear();
    }

    /// <summary>Puts each run of marks in the order of their classes.</summary>
    private void SortMarks(List<int> stretch)
    {
        for (int start = 0, end; start < stretch.Count; start = end + 1)
        {
            for (end = start; end < stretch.Count && ClassOf(stretch[end]) != 0; end++)
            {
            }

            int[] sorted = end - start > 1 ? [.. stretch[start..end].OrderBy(ClassOf)] : [];
            for (int i = 0; i < sorted.Length; i++)
            {
                stretch[start + i] = sorted[i];
            }
        }
    }

    /// <summary>Joins each character to the last letter, unless a mark of its own class is between them. Gives the new length.</summary>
    private int Combine(List<int> stretch)
    {
        int length = 0;
        int letter = -1;
        for (int i = 0; i < stretch.Count; i++)
        {
            int character = stretch[i];
            bool reaches = letter >= 0 && (letter == length - 1 || ClassOf(stretch[length - 1]) < ClassOf(character));
            if (reaches && Composite(stretch[letter], character) is { } composite)
            {
                stretch[letter] = composite;
                continue;
            }

            letter = ClassOf(character) == 0 ? length : letter;
            stretch[length++] = character;
        }

        return length;
    }

    /// <summary>Hangul syllables are computed; the rest are listed.</summary>
    private int? Composite(int first, int second)
    {
        if (first is >= FirstLeading and < FirstLeading + Leadings && second is >= FirstVowel and < FirstVowel + Vowels)
        {
            return FirstSyllable + ((((first - FirstLeading) * Vowels) + second - FirstVowel) * Trailings);
        }

        bool isOpenSyllable = first is >= FirstSyllable and < FirstSyllable + (Leadings * Vowels * Trailings)
            && (first - FirstSyllable) % Trailings == 0;
        if (isOpenSyllable && second is > BeforeTrailing and < BeforeTrailing + Trailings)
        {
            return first + second - BeforeTrailing;
        }

        return composites.TryGetValue(Pair(first, second), out int composite) ? composite : null;
    }
}
