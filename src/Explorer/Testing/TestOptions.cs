namespace Ssos.Explorer.Testing;

/// <summary>
/// Which cases to try. The limits on states and depth count for each case; those on time and memory, for each system or query.
/// </summary>
public sealed record TestOptions : CheckOptions
{
    /// <summary>The largest that <see cref="Size"/> may be.</summary>
    internal const int MostSize = 500;

    internal const long DefaultSeed = 1;
    internal const int DefaultSize = 8;
    internal const int MostDefaultCases = 50_000;

    public TestOptions()
    {
    }

    public TestOptions(CheckOptions shared)
        : base(shared)
    {
    }

    /// <summary>Every case up to this size is tried, with the integers 0, 1 and 2. At most 500; by default 8, if the work allows.</summary>
    public int? Size { get; init; }

    /// <summary>How many random cases follow. By default, as many as a fixed amount of work allows, up to 50,000.</summary>
    public long? Cases { get; init; }

    public long Seed { get; init; } = DefaultSeed;

    /// <summary>Stop trying cases once any property has failed. The others are then unknown.</summary>
    public bool FailFast { get; init; }
}
