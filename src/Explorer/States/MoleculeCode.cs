using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Writes a molecule down, given the order of its facts and the labels of its names. See <see cref="Molecule.Code"/>.</summary>
internal sealed class MoleculeCode(MoleculeTable molecules)
{
    private byte[] code = new byte[64];

    /// <param name="labels">By name.</param>
    /// <returns>The molecule's id.</returns>
    public int Intern(Soup soup, ReadOnlySpan<int> facts, ReadOnlySpan<int> labels, int nameCount)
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

        var written = new ArraySegment<byte>(bytes, 0, at);
        return molecules.Intern(new Molecule { Code = written, NameCount = nameCount, Hash = Hashing.Mix(hash), Predicates = predicates });
    }

    /// <summary>A cheap step of a hash over small numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Stir(ulong hash, int number) => (BitOperations.RotateLeft(hash, 23) + (ulong)number) * 0x9E3779B97F4A7C15;
}
