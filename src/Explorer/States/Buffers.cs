using System.Runtime.CompilerServices;

namespace Ssos.Explorer.States;

/// <summary>Scratch arrays that are kept and grown, so that the hot paths allocate nothing.</summary>
internal static class Buffers
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Ensure<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, Math.Max(length, buffer.Length * 2));
        }
    }
}
