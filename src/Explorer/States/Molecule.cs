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
/// <para>
/// A search may meet a new molecule in every state. So it is a record in the <see cref="MoleculeTable"/> and no object for the
/// collector to move, and everything else refers to it by its id.
/// </para>
/// </summary>
internal readonly struct Molecule
{
    /// <summary>Also its first <see cref="Token"/>. It depends on the order of discovery, so nothing that a user sees may.</summary>
    public int Id { get; init; }

    public int NameCount { get; init; }

    /// <summary>Depends on the structure alone.</summary>
    public ulong Hash { get; init; }

    /// <summary>The <see cref="Shape.PredicateBit"/> of each of its facts.</summary>
    public ulong Predicates { get; init; }

    /// <summary>For each fact in canonical order: its shape's id, its count if above 1, and its names' labels.</summary>
    public ArraySegment<byte> Code { get; init; }

    /// <summary>Its fact, if it is one unordered fact without names. It then has no code.</summary>
    public Shape? Single { get; init; }
}

/// <summary>One binary digit of the count of one molecule. A stored state is the set of the digits that are 1.</summary>
internal struct Token
{
    public Molecule Molecule;
    public int Weight;

    /// <summary>The token for the next digit; 0 until it is needed.</summary>
    public int Higher;
}

/// <param name="Molecule">Its id.</param>
internal readonly record struct CountedMolecule(int Molecule, int Count);
