using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>One stored state, unpacked: how many of each molecule it has. One for each thread, used again for state after state.</summary>
internal sealed class Marking(MoleculeTable molecules, Backdrop backdrop)
{
    private int[] counts = new int[PackedState.DenseTokens];
    private int[] present = new int[16];
    private ulong[] predicates = new ulong[16];
    private int[] tail = new int[16];
    private int presentCount;
    private int tailCount;

    /// <summary>How many of the first molecules present are of the backdrop.</summary>
    private int backdropCount;

    public ulong Low { get; private set; }

    public ulong High { get; private set; }

    /// <summary>See <see cref="MoleculeTable.SumOf"/>.</summary>
    public ulong Sum { get; private set; }

    public ulong Fingerprint => Hashing.Mix(Sum);

    /// <summary>The ids of the molecules that it has, in an order that the state decides.</summary>
    public ReadOnlySpan<int> Present => present.AsSpan(0, presentCount);

    /// <summary>The <see cref="Molecule.Predicates"/> of each of those.</summary>
    public ReadOnlySpan<ulong> Predicates => predicates.AsSpan(0, presentCount);

    /// <summary>Its tail, ascending: see <see cref="PackedState"/>.</summary>
    public ReadOnlySpan<int> Tail => tail.AsSpan(0, tailCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOf(int molecule) => (uint)molecule < (uint)counts.Length ? counts[molecule] : 0;

    public void Load(StateStore store, int id)
    {
        Clear();
        ReadTail(store.Read(id, out ulong low, out ulong high));
        (Low, High) = (low, high);
        int lacked = backdrop.Ids.Length == 0 ? 0 : AddBackdrop();
        for (; low != 0; low &= low - 1)
        {
            Add(BitOperations.TrailingZeroCount(low));
        }

        for (; high != 0; high &= high - 1)
        {
            Add(64 + BitOperations.TrailingZeroCount(high));
        }

        foreach (int token in Tail[lacked..])
        {
            Add(token);
        }
    }

    /// <summary>Makes it the state with no facts.</summary>
    public void LoadNothing()
    {
        Clear();
        tailCount = backdrop.Ids.Length;
        Buffers.Ensure(ref tail, tailCount);
        backdrop.Ids.CopyTo(tail, 0);
        MakeRoom(lastToken: 0);
        counts.AsSpan(Backdrop.Start, tailCount).Clear();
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

    /// <summary>Leaves the backdrop's counts, which are always written anew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Clear()
    {
        foreach (int molecule in Present[backdropCount..])
        {
            counts[molecule] = 0;
        }

        (presentCount, backdropCount, tailCount, Low, High, Sum) = (0, 0, 0, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadTail(ReadOnlySpan<byte> bytes)
    {
        Buffers.Ensure(ref tail, bytes.Length);
        int token = PackedState.DenseTokens;
        for (int at = 0; at < bytes.Length;)
        {
            token += Varint.Read(bytes, ref at);
            tail[tailCount++] = token;
        }

        MakeRoom(lastToken: token);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int lastToken)
    {
        int backdropEnd = Backdrop.Start + backdrop.Ids.Length;
        Buffers.Ensure(ref present, backdropEnd + tailCount);
        Buffers.Ensure(ref predicates, backdropEnd + tailCount);
        Buffers.Ensure(ref counts, Math.Max(backdropEnd, lastToken + 1));
    }

    /// <summary>Copies the stretches of the backdrop between the molecules that the state lacks.</summary>
    /// <returns>How many it lacks.</returns>
    private int AddBackdrop()
    {
        int length = backdrop.Ids.Length;
        counts.AsSpan(Backdrop.Start, length).Fill(1);
        Sum = backdrop.Sum;
        int lacked = 0;
        int from = 0;
        for (; lacked < tailCount && tail[lacked] < Backdrop.Start + length; lacked++)
        {
            int molecule = tail[lacked];
            counts[molecule] = 0;
            Sum -= molecules[molecule].Hash;
            CopyBackdrop(from, molecule - Backdrop.Start);
            from = molecule - Backdrop.Start + 1;
        }

        CopyBackdrop(from, length);
        backdropCount = presentCount;
        return lacked;
    }

    private void CopyBackdrop(int start, int end)
    {
        backdrop.Ids.AsSpan(start..end).CopyTo(present.AsSpan(presentCount));
        backdrop.Predicates.AsSpan(start..end).CopyTo(predicates.AsSpan(presentCount));
        presentCount += end - start;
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
