namespace Ssos.Explorer.States;

/// <summary>
/// Facts that share fresh names, directly or not, up to those names. A fact without names is a molecule by itself, and all the
/// ordered facts are in one.
/// <para>
/// This is the type that the search turns on. No name leads out of a molecule, so a state is just a multiset of molecules:
/// two states are equal up to renaming exactly if their multisets are equal, and alike workers are one molecule with a count.
/// A firing involves a few molecules and does the same to them in every state, so it is worked out once. From then on the
/// search runs a Petri net whose places and transitions it has discovered on the way.
/// </para>
/// </summary>
internal sealed class Molecule(int id, ArraySegment<byte> code, int nameCount, ulong hash, ulong predicates, Shape? single)
{
    /// <summary>Also its first <see cref="Token"/>. It depends on the order of discovery, so nothing that a user sees may.</summary>
    public int Id { get; } = id;

    /// <summary>For each fact in canonical order: its shape's id, its count if above 1, and its names' labels.</summary>
    public ReadOnlySpan<byte> Code => new(code.Array, code.Offset, code.Count);

    public int NameCount { get; } = nameCount;

    /// <summary>Depends on the structure alone.</summary>
    public ulong Hash { get; } = hash;

    /// <summary>The <see cref="Shape.PredicateBit"/> of each of its facts.</summary>
    public ulong Predicates { get; } = predicates;

    /// <summary>Its fact, if it is one unordered fact without names.</summary>
    public Shape? Single { get; } = single;

    /// <summary>The tokens for the higher binary digits of its count, as far as they have been needed.</summary>
    public int[] HigherTokens { get; set; } = [];
}

/// <summary>One binary digit of the count of one molecule. A stored state is the set of the digits that are 1.</summary>
internal readonly record struct Token(Molecule Molecule, int Weight);

internal readonly record struct CountedMolecule(Molecule Molecule, int Count);
