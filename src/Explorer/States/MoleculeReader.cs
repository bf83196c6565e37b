using System.Runtime.CompilerServices;

namespace Ssos.Explorer.States;

/// <summary>Reads the facts of a molecule back from its <see cref="Molecule.Code"/>.</summary>
/// <param name="firstName">What its name 0 is to be called.</param>
/// <param name="names">Room for all its names.</param>
internal ref struct MoleculeReader(in Molecule molecule, FactTable facts, int firstName, Span<int> names)
{
    private readonly ReadOnlySpan<byte> code = molecule.Code;
    private readonly Span<int> names = names;
    private Shape? single = molecule.Single;
    private int at;

    public Shape Shape { get; private set; } = null!;

    public int Count { get; private set; }

    public readonly ReadOnlySpan<int> Names => names[..Shape.Arity];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (at == code.Length)
        {
            bool hasSingle = single is not null;
            (Shape, Count, single) = (single!, 1, null);
            return hasSingle;
        }

        int head = Varint.Read(code, ref at);
        Shape = facts[head >> 1];
        Count = (head & 1) == 0 ? 1 : Varint.Read(code, ref at);
        foreach (ref int name in names[..Shape.Arity])
        {
            name = firstName + Varint.Read(code, ref at);
        }

        return true;
    }
}
