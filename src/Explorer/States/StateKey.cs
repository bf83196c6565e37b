using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>A state up to its fresh names. Keys compare only if their molecules are from one table.</summary>
/// <param name="molecules">Distinct, in the order of their ids.</param>
internal sealed class StateKey(CountedMolecule[] molecules) : IEquatable<StateKey>
{
    public CountedMolecule[] Molecules { get; } = molecules;

    /// <summary>Depends on the structure alone, so it can order states in the same way in every run.</summary>
    public ulong Fingerprint { get; } = Hashing.Mix(SumOf(molecules));

    /// <summary>A sum, so that a successor's is its parent's plus the firing's.</summary>
    public static ulong SumOf(ReadOnlySpan<CountedMolecule> molecules)
    {
        ulong sum = 0;
        foreach ((Molecule molecule, int count) in molecules)
        {
            sum += molecule.Hash * (ulong)count;
        }

        return sum;
    }

    public bool Equals(StateKey? other)
    {
        if (other?.Fingerprint != Fingerprint || other.Molecules.Length != Molecules.Length)
        {
            return false;
        }

        for (int i = 0; i < Molecules.Length; i++)
        {
            if (Molecules[i].Molecule != other.Molecules[i].Molecule || Molecules[i].Count != other.Molecules[i].Count)
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as StateKey);

    public override int GetHashCode() => (int)Fingerprint;
}
