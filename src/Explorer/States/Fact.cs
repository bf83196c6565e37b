using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>A shape, and the distinct names that fill it. <see cref="FactTable"/> turns atoms into facts and back.</summary>
internal readonly record struct Fact(Shape Shape, int[] Names)
{
    public FactKind Kind => Shape.Kind;

    public Symbol Predicate => Shape.Predicate;

    public bool Equals(Fact other) => Shape == other.Shape && Names.AsSpan().SequenceEqual(other.Names);

    public override int GetHashCode()
    {
        ulong hash = Shape.Hash;
        foreach (int name in Names)
        {
            hash = Hashing.Combine(hash, (ulong)name);
        }

        return (int)hash;
    }
}
