namespace Ssos.Explorer.Proving.Resources;

/// <summary>What a proof has assumed and used so far, and what it may still use. It never changes, so a choice saves it whole.</summary>
internal sealed record Ledger
{
    public static Ledger Empty { get; } = new();

    /// <summary>The newest offer; the others in scope are below it.</summary>
    public Offer? Offers { get; init; }

    public Stacked<Use>? Uses { get; init; }

    /// <summary>A `top` has come since each linear fact with a lower id was assumed, and takes it if nothing else does.</summary>
    public long Slack { get; init; }

    /// <summary>Linear and ordered facts with a lower id are out of reach: `!`, `@` or `output` came after them.</summary>
    public long LinearFence { get; init; }

    public long AffineFence { get; init; }

    /// <summary>Set in the right part of a `&amp;`, if it has to use just what the left part did.</summary>
    public Quota? Quota { get; init; }

    /// <summary>When the innermost part of a `&amp;` began.</summary>
    public long PartStart { get; init; }

    /// <summary>Whether that part has had an `output` before any `top`. A later `top` then has no older linear fact to take.</summary>
    public bool IsPartClosed { get; init; }

    public Sequence Sequence { get; init; } = Sequence.Empty;
}

/// <summary>Of the linear facts older than <paramref name="Start"/>, only these may be taken, and only down to these counts.</summary>
internal sealed record Quota(long Start, Dictionary<Resource, int> Floors)
{
    public bool Allows(Resource resource) => resource.Id > Start || (Floors.TryGetValue(resource, out int floor) && resource.Left > floor);
}
