using System.Runtime.CompilerServices;
using Ssos.Explorer.States;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Search;

/// <summary>Packs successors, to be looked up together. A successor is its parent with a few tokens flipped. One for each thread.</summary>
internal sealed class SuccessorBatch(MoleculeTable molecules)
{
    /// <summary>Changes in the lowest digits of a count are looked up whole.</summary>
    private const int TabledFlips = 16;

    /// <summary>For a dense molecule and the digits that flip: the bits to flip. Zero if that is not known, or not all are bits.</summary>
    private readonly Bits[] flips = new Bits[PackedState.DenseTokens * TabledFlips];

    private PackedState[] states = new PackedState[64];
    private byte[] tailBytes = new byte[256];
    private int tailLength;
    private int[] toggled = new int[16];
    private int toggledCount;

    public int Count { get; private set; }

    public Span<PackedState> States => states.AsSpan(0, Count);

    public byte[] TailBytes => tailBytes;

    /// <summary>Drops all but the first few.</summary>
    public void Truncate(int count)
    {
        tailLength = count < Count ? states[count].TailStart : tailLength;
        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Marking parent, uint parentHash, Reaction reaction)
    {
        if (!TryAddTabled(parent, parentHash, reaction))
        {
            AddAny(parent, parentHash, reaction);
        }
    }

    /// <summary>Whether the successors from some place on are not all the same state.</summary>
    public bool DiffersFrom(int first)
    {
        for (int i = first + 1; i < Count; i++)
        {
            if (states[i].Low != states[first].Low || states[i].High != states[first].High || !TailOf(i).SequenceEqual(TailOf(first)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The usual case in a small net: no tail, and only tabled flips. It makes no call, so its work stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddTabled(Marking parent, uint parentHash, Reaction reaction)
    {
        if (parent.Tail.Length + reaction.Ensures.Length > 0 || Count == states.Length)
        {
            return false;
        }

        (ulong low, ulong high) = (parent.Low, parent.High);
        foreach ((int molecule, int change) in reaction.Changes)
        {
            int count = parent.CountOf(molecule);
            Bits known = TabledBits(molecule, count ^ (count + change));
            if (known.IsEmpty)
            {
                return false;
            }

            (low, high) = (low ^ known.Low, high ^ known.High);
        }

        ref PackedState state = ref states[Count++];
        (state.Low, state.High, state.TailStart, state.TailLength) = (low, high, tailLength, 0);
        (state.Hash, state.Parent) = (PackedState.HashOf(parent.Sum + reaction.Sum), parentHash);
        return true;
    }

    private void AddAny(Marking parent, uint parentHash, Reaction reaction)
    {
        var bits = new Bits { Low = parent.Low, High = parent.High };
        ulong sum = parent.Sum + reaction.Sum;
        toggledCount = 0;
        foreach ((int molecule, int change) in reaction.Changes)
        {
            int count = parent.CountOf(molecule);
            bits.Flip(BitsFor(molecule, count ^ (count + change)));
        }

        foreach (int molecule in reaction.Ensures)
        {
            if (parent.CountOf(molecule) == 0)
            {
                bits.Flip(BitsFor(molecule, 1));
                sum += molecules[molecule].Hash;
            }
        }

        Buffers.Ensure(ref states, Count + 1);
        ref PackedState state = ref states[Count++];
        (state.Low, state.High, state.TailStart) = (bits.Low, bits.High, tailLength);
        (state.Hash, state.Parent) = (PackedState.HashOf(sum), parentHash);
        if (toggledCount + parent.Tail.Length > 0)
        {
            WriteTail(parent.Tail);
        }

        state.TailLength = tailLength - state.TailStart;
    }

    private ReadOnlySpan<byte> TailOf(int i) => tailBytes.AsSpan(states[i].TailStart, states[i].TailLength);

    /// <summary>The bits for the digits of a count that flip. Tokens that are no bits are noted for the tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bits BitsFor(int molecule, int digits)
    {
        Bits known = TabledBits(molecule, digits);
        if (!known.IsEmpty)
        {
            return known;
        }

        if (molecule >= PackedState.DenseTokens && digits == 1)
        {
            Toggle(molecule);
            return default;
        }

        return WorkOutBits(molecule, digits);
    }

    /// <summary>Empty if the table does not have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bits TabledBits(int molecule, int digits) =>
        molecule < PackedState.DenseTokens && (uint)digits < TabledFlips ? flips[(molecule * TabledFlips) + digits] : default;

    private Bits WorkOutBits(int molecule, int digits)
    {
        if (digits < 0)
        {
            throw new LimitReachedException(StopKind.Size, $"a state had more than {int.MaxValue} copies of one fact");
        }

        Bits bits = default;
        int toggledBefore = toggledCount;
        for (int rest = digits, token = molecule; rest != 0; rest >>= 1)
        {
            if ((rest & 1) != 0)
            {
                Flip(ref bits, token);
            }

            token = rest > 1 ? molecules.TokenAbove(token) : token;
        }

        if (toggledCount == toggledBefore && digits < TabledFlips)
        {
            flips[(molecule * TabledFlips) + digits] = bits;
        }

        return bits;
    }

    private void Flip(ref Bits bits, int token)
    {
        if (token >= PackedState.DenseTokens)
        {
            Toggle(token);
        }
        else
        {
            (token < 64 ? ref bits.Low : ref bits.High) |= 1UL << token;
        }
    }

    /// <summary>Keeps the tokens ascending. They mostly come in that order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(int token)
    {
        Buffers.Ensure(ref toggled, toggledCount + 1);
        int at = toggledCount++;
        for (; at > 0 && toggled[at - 1] > token; at--)
        {
            toggled[at] = toggled[at - 1];
        }

        toggled[at] = token;
    }

    /// <summary>Writes the tokens that are in just one of the parent's tail and the toggled ones.</summary>
    private void WriteTail(ReadOnlySpan<int> old)
    {
        Buffers.Ensure(ref tailBytes, tailLength + ((old.Length + toggledCount) * Varint.MaxBytes));
        (byte[] bytes, int at, int last) = (tailBytes, tailLength, PackedState.DenseTokens);
        for (int i = 0, j = 0; i < old.Length || j < toggledCount;)
        {
            int kept = i < old.Length ? old[i] : int.MaxValue;
            int flipped = j < toggledCount ? toggled[j] : int.MaxValue;
            int token = Math.Min(kept, flipped);
            i += kept == token ? 1 : 0;
            j += flipped == token ? 1 : 0;
            if (kept != flipped)
            {
                Varint.Write(bytes, ref at, token - last);
                last = token;
            }
        }

        tailLength = at;
    }

    private struct Bits
    {
        public ulong Low;
        public ulong High;

        public readonly bool IsEmpty => (Low | High) == 0;

        public void Flip(Bits other) => (Low, High) = (Low ^ other.Low, High ^ other.High);
    }
}
