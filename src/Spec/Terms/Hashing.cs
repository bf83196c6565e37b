using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssos.Spec.Terms;

/// <summary>64-bit hashes that are the same in every process, unlike <see cref="HashCode"/>.</summary>
internal static class Hashing
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
        value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
        return value ^ (value >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong sofar, ulong next) => Mix((sofar * Odd) + next + Odd);

    public static ulong Of(string text)
    {
        ulong hash = 0;
        foreach (char character in text)
        {
            hash = Combine(hash, character);
        }

        return hash;
    }

    public static ulong Of(BigInteger value)
    {
        if (value >= long.MinValue && value <= long.MaxValue)
        {
            return Combine(1, (ulong)(long)value);
        }

        ulong hash = 2;
        foreach (byte digit in value.ToByteArray())
        {
            hash = Combine(hash, digit);
        }

        return hash;
    }
}
