using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>A state up to its fresh names. Keys compare only if their molecules are from one table.</summary>
/// <param name="molecules">Distinct, in the order of their ids.</param>
/// <param name="sum">See <see cref="MoleculeTable.SumOf"/>.</param>
internal sealed class StateKey(CountedMolecule[] molecules, ulong sum) : IEquatable<StateKey>
{
    public CountedMolecule[] Molecules { get; } = molecules;

    /// <summary>Depends on the structure alone, so it can order states in the same way in every run.</summary>
    public ulong Fingerprint { get; } = Hashing.Mix(sum);

    public bool Equals(StateKey? other) => other?.Fingerprint == Fingerprint && Molecules.AsSpan().SequenceEqual(other.Molecules);

    public override bool Equals(object? obj) => Equals(obj as StateKey);

    public override int GetHashCode() => (int)Fingerprint;
}
