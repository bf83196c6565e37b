using System.Runtime.CompilerServices;

namespace Ssos.Explorer.States;

/// <summary>Numbers in seven bits a byte, lowest first.</summary>
internal static class Varint
{
    public const int MaxBytes = 5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(byte[] bytes, ref int at, int number)
    {
        uint rest = (uint)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes[at++] = (byte)(rest | 0x80);
        }

        bytes[at++] = (byte)rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> bytes, ref int at)
    {
        int next = bytes[at++];
        int number = next & 0x7F;
        for (int shift = 7; next >= 0x80; shift += 7)
        {
            next = bytes[at++];
            number |= (next & 0x7F) << shift;
        }

        return number;
    }
}
