namespace Ssos.Explorer.Properties;

/// <summary>A state that shows something. Of several, the nearest is kept, and of those the same one in every run.</summary>
internal readonly record struct Witness(int Depth, ulong Fingerprint, int Id)
{
    public bool IsBefore(Witness other) => Compare(this, other) < 0;

    public static int Compare(Witness left, Witness right) =>
        left.Depth != right.Depth ? left.Depth - right.Depth : left.Fingerprint.CompareTo(right.Fingerprint);
}
