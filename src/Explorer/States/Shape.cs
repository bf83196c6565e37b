using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>
/// A fact up to its fresh names: its kind, and its atom with the names numbered in the order that they occur.
/// A fact is a shape and a list of names, so renaming, comparing and joining facts never touches a term.
/// </summary>
internal sealed class Shape(int id, Term atom, FactKind kind, ulong hash, ulong predicateBit)
{
    /// <summary>Depends on the order of discovery, so nothing that a user sees may depend on it.</summary>
    public int Id { get; } = id;

    public Term Atom { get; } = atom;

    public FactKind Kind { get; } = kind;

    public ulong Hash { get; } = hash;

    public Symbol Predicate { get; } = atom.Symbol!;

    /// <summary>How many distinct names it holds.</summary>
    public int Arity { get; } = atom.NameLimit;

    /// <summary>One of 64 bits, for ruling out at a glance that a molecule has a fact of some predicate.</summary>
    public ulong PredicateBit { get; } = predicateBit;

    /// <summary>The id of the molecule that it is by itself; -1 until the <see cref="MoleculeTable"/> has been asked for that.</summary>
    public int Alone { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); } = -1;

    public override int GetHashCode() => (int)Hash;
}
