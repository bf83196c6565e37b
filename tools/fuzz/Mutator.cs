namespace Ssos.Fuzz;

/// <summary>Makes a few small changes to a sample. Most keep its shape, so that mutants get past the parser.</summary>
internal sealed class Mutator(Random random)
{
    private const int Repeats = 20_000;

    private static readonly string[] Oddities =
    [
        "(", ")", "{", "}", "[", "]", "\"", "`", "\\", "_", ".", ":", "!", "@", "$", "#", "*", "&", "+", "-", "~", "=", ",", ";", "%",
        "%{", "(*", "{-", "0", "1", "-1", "2147483648", "99999999999999999999", "1/0", "int", "o", "type", "top", "forall x.", "exists X.",
        "\\x.", "x\\", "-o", "->", "<-", "λ", "⊤", "\0", "\r", "\u0301", "\uD800", "𝒜", "٣",
    ];

    public string Mutate(Sample sample, Sample donor)
    {
        List<string> pieces = [.. sample.Pieces];
        for (int changes = 1 + (random.Next(4) == 0 ? random.Next(6) : 0); changes > 0 && pieces.Count > 0; changes--)
        {
            Change(pieces, donor.Pieces);
        }

        return string.Concat(pieces);
    }

    private static bool IsWord(string piece) => piece.Length > 0 && char.IsLetterOrDigit(piece[0]);

    private void Change(List<string> pieces, string[] donor)
    {
        int at = random.Next(pieces.Count);
        int length = Math.Min(1 + random.Next(8), pieces.Count - at);
        switch (random.Next(200))
        {
            case < 80:
                pieces[at] = Alike(pieces, pieces[at]);
                break;
            case < 110:
                pieces.RemoveRange(at, length);
                break;
            case < 140:
                pieces.Insert(at, Oddities[random.Next(Oddities.Length)]);
                break;
            case < 165:
                pieces.InsertRange(at, donor.Skip(random.Next(donor.Length)).Take(length * length));
                break;
            case < 180:
                pieces.InsertRange(random.Next(pieces.Count), pieces.GetRange(at, length));
                break;
            case < 192:
                pieces.Insert(at + length, ")");
                pieces.Insert(at, "(");
                break;
            case < 198:
                pieces.RemoveRange(at, pieces.Count - at);
                break;
            case 198:
                pieces.Insert(at, string.Concat(Enumerable.Repeat(string.Concat(pieces.GetRange(at, length)), Repeats)));
                break;
            default:
                pieces[at] = new string('(', Repeats) + pieces[at] + new string(')', Repeats);
                break;
        }
    }

    /// <summary>Another word for a word, and another sign for a sign.</summary>
    private string Alike(List<string> pieces, string piece)
    {
        List<string> alike = pieces.FindAll(other => IsWord(other) == IsWord(piece) && !string.IsNullOrWhiteSpace(other));
        return alike.Count == 0 ? piece : $" {alike[random.Next(alike.Count)]} ";
    }
}
