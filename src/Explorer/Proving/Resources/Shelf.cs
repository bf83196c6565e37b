using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>The ways in which assumptions can meet the atoms of one predicate: a row for each kind, in the order of trying.</summary>
internal sealed class Shelf : Trailed
{
    public const int ClauseRow = 3;
    public const int RowCount = 4;

    private readonly Offer?[] rows = new Offer?[RowCount];

    public bool IsEmpty => rows is [null, null, null, null];

    /// <summary>The newest offer in a row.</summary>
    public Offer? this[int row]
    {
        get => rows[row];
        set => rows[row] = value;
    }

    public static int RowOf(FactKind kind) => kind switch
    {
        FactKind.Linear => 0,
        FactKind.Affine => 1,
        _ => 2,
    };

    public static FactKind KindOf(int row) => (FactKind)(1 << row);

    public override void Restore(object? old, int number) => rows[number] = (Offer?)old;
}

/// <summary>A fact on a shelf, or one clause of a stored fact.</summary>
internal sealed class Offer(Resource resource, CompiledClause? clause, Shelf shelf, int row, Offer? below)
{
    public Resource Resource { get; } = resource;

    public CompiledClause? Clause { get; } = clause;

    public Shelf Shelf { get; } = shelf;

    public int Row { get; } = row;

    /// <summary>The row's newest offer before this one, and again after this one's scope.</summary>
    public Offer? Covered { get; } = shelf[row];

    /// <summary>The next to try. What was used up before this offer was made stays so throughout its scope.</summary>
    public Offer? Next { get; } = FirstLeft(shelf[row], isInRow: true);

    /// <summary>The offer made before this one, on whichever shelf.</summary>
    public Offer? Below { get; } = below;

    /// <summary>As <see cref="Below"/>, past what was used up.</summary>
    public Offer? Older { get; } = FirstLeft(below, isInRow: false);

    private static Offer? FirstLeft(Offer? offer, bool isInRow)
    {
        while (offer is { Resource.Left: 0 })
        {
            offer = isInRow ? offer.Next : offer.Older;
        }

        return offer;
    }
}
