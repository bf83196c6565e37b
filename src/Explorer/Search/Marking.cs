using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>One stored state, unpacked: how many of each molecule it has. One for each thread, used again for state after state.</summary>
internal sealed class Marking(MoleculeTable molecules)
{
    private int[] counts = new int[PackedState.DenseTokens];
    private int[] present = new int[16];
    private ulong[] predicates = new ulong[16];
    private int[] tail = new int[16];
    private int presentCount;
    private int tailCount;

    public ulong Low { get; private set; }

    public ulong High { get; private set; }

    /// <summary>See <see cref="MoleculeTable.SumOf"/>.</summary>
    public ulong Sum { get; private set; }

    public ulong Fingerprint => Hashing.Mix(Sum);

    /// <summary>The ids of the molecules that it has, in an order that the state decides.</summary>
    public ReadOnlySpan<int> Present => present.AsSpan(0, presentCount);

    /// <summary>The <see cref="Molecule.Predicates"/> of each of those.</summary>
    public ReadOnlySpan<ulong> Predicates => predicates.AsSpan(0, presentCount);

    /// <summary>Its tokens that are not bits, ascending.</summary>
    public ReadOnlySpan<int> Tail => tail.AsSpan(0, tailCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOf(int molecule) => (uint)molecule < (uint)counts.Length ? counts[molecule] : 0;

    public void Load(StateStore store, int id)
    {
        Clear();
        ReadOnlySpan<byte> bytes = store.Read(id, out ulong low, out ulong high);
        (Low, High) = (low, high);
        MakeRoom(PackedState.DenseTokens + bytes.Length);
        for (; low != 0; low &= low - 1)
        {
            Add(BitOperations.TrailingZeroCount(low));
        }

        for (; high != 0; high &= high - 1)
        {
            Add(64 + BitOperations.TrailingZeroCount(high));
        }

        for (int at = 0, token = PackedState.DenseTokens; at < bytes.Length;)
        {
            token += Varint.Read(bytes, ref at);
            tail[tailCount++] = token;
            Buffers.Ensure(ref counts, token + 1);
            Add(token);
        }
    }

    /// <summary>Makes it the state with no facts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (int molecule in Present)
        {
            counts[molecule] = 0;
        }

        (presentCount, tailCount, Low, High, Sum) = (0, 0, 0, 0, 0);
    }

    /// <summary>Its molecules that have a fact of one of some predicates, or may have.</summary>
    public CountedMolecule[] MoleculesWith(ulong predicateBits)
    {
        var found = new CountedMolecule[presentCount];
        int length = 0;
        for (int i = 0; i < presentCount; i++)
        {
            if ((predicates[i] & predicateBits) != 0)
            {
                found[length++] = new CountedMolecule(present[i], counts[present[i]]);
            }
        }

        return length == found.Length ? found : found[..length];
    }

    public State ToState() => molecules.StateOf(MoleculesWith(ulong.MaxValue));

    private void MakeRoom(int tokens)
    {
        Buffers.Ensure(ref present, tokens);
        Buffers.Ensure(ref predicates, tokens);
        Buffers.Ensure(ref tail, tokens);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int token)
    {
        ref readonly Token digit = ref molecules.TokenAt(token);
        int molecule = digit.Molecule.Id;
        int before = counts[molecule];
        counts[molecule] = before + digit.Weight;
        present[presentCount] = molecule;
        predicates[presentCount] = digit.Molecule.Predicates;
        presentCount += before == 0 ? 1 : 0;
        Sum += digit.Molecule.Hash * (ulong)digit.Weight;
    }
}
