using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Writes a molecule down, given the order of its facts and the labels of its names. See <see cref="Molecule.Code"/>.</summary>
internal sealed class MoleculeCode(MoleculeTable molecules)
{
    private const int MostRecent = 1 << 14;

    private byte[] code = new byte[64];

    /// <summary>The molecules that this thread met last, by hash. The shared table soon outgrows the core's cache.</summary>
    private Recent[] recent = new Recent[16];

    /// <param name="labels">By name.</param>
    public Molecule Intern(Soup soup, ReadOnlySpan<int> facts, ReadOnlySpan<int> labels, int nameCount)
    {
        Buffers.Ensure(ref code, ((2 * facts.Length) + soup.AllNames.Length) * Varint.MaxBytes);
        byte[] bytes = code;
        ReadOnlySpan<Soup.Entry> entries = soup.Entries;
        ReadOnlySpan<int> names = soup.AllNames;
        (int at, ulong hash, ulong predicates) = (0, 0, 0);
        foreach (int fact in facts)
        {
            ref readonly Soup.Entry entry = ref entries[fact];
            Varint.Write(bytes, ref at, (entry.Shape.Id << 1) | (entry.Count > 1 ? 1 : 0));
            if (entry.Count > 1)
            {
                Varint.Write(bytes, ref at, entry.Count);
            }

            ulong factHash = entry.Key;
            foreach (int name in names.Slice(entry.Start, entry.Arity))
            {
                Varint.Write(bytes, ref at, labels[name]);
                factHash = Stir(factHash, labels[name]);
            }

            hash = (BitOperations.RotateLeft(hash, 31) + factHash) * 0xD6E8FEB86659FD93;
            predicates |= entry.Shape.PredicateBit;
        }

        return Intern(bytes.AsSpan(0, at), nameCount, Hashing.Mix(hash), predicates);
    }

    /// <summary>A cheap step of a hash over small numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Stir(ulong hash, int number) => (BitOperations.RotateLeft(hash, 23) + (ulong)number) * 0x9E3779B97F4A7C15;

    private Molecule Intern(ReadOnlySpan<byte> written, int nameCount, ulong hash, ulong predicates)
    {
        ref Recent known = ref recent[(int)hash & (recent.Length - 1)];
        if (known.Hash == hash && known.Molecule is { Single: null } same && written.SequenceEqual(same.Code))
        {
            return same;
        }

        Molecule molecule = molecules.Intern(written, nameCount, hash, predicates);
        known = new Recent(hash, molecule);
        if (molecule.Id > recent.Length && recent.Length < MostRecent)
        {
            recent = new Recent[recent.Length * 4];
        }

        return molecule;
    }

    private readonly record struct Recent(ulong Hash, Molecule? Molecule);
}
