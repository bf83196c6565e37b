using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>
/// A state as a set of tokens. The first 128 tokens to be discovered are bits, which is all that a small net ever needs;
/// the others are a tail of ascending numbers, each written as its distance from the one before.
/// Of the tokens of the <see cref="Backdrop"/>, the tail has those that the state lacks.
/// </summary>
internal struct PackedState
{
    public const int DenseTokens = 128;

    /// <summary>The id of a state that is not in the store.</summary>
    public const int Absent = -1;

    public ulong Low;
    public ulong High;

    /// <summary>Where its tail is in the batch's bytes.</summary>
    public int TailStart;
    public int TailLength;

    /// <summary>The top half of its fingerprint.</summary>
    public uint Hash;

    /// <summary>The same of the state that it was reached from.</summary>
    public uint Parent;

    /// <summary>Set by the store.</summary>
    public int Id;

    /// <summary>The <see cref="Hash"/> of a state with this <see cref="Marking.Sum"/>.</summary>
    public static uint HashOf(ulong sum) => (uint)(Hashing.Mix(sum) >> 32);
}
