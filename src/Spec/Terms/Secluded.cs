using System.Runtime.InteropServices;

namespace Ssos.Spec.Terms;

/// <summary>
/// A number with no other data in its cache lines. Each write takes its line from the other cores, which is slow if they keep
/// reading something beside it.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 2 * Margin)]
internal struct Secluded
{
    /// <summary>Cores fetch lines in pairs.</summary>
    private const int Margin = 128;

    [FieldOffset(Margin)]
    public long Value;
}
