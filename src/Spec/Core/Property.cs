using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Core;

/// <summary>Something to judge of a system. `defined` is not listed, since it is always on.</summary>
internal abstract record Property(string Name, SourceLocation Location)
{
    /// <summary>Its claim has no temporal operator.</summary>
    public sealed record Invariant(string Name, SourceLocation Location, Claim Claim) : Property(Name, Location);

    /// <summary>Every quiescent state meets one of the `final` lines, which have no temporal operator.</summary>
    public sealed record Progress(SourceLocation Location, IReadOnlyList<Claim> Finals) : Property("progress", Location);

    public sealed record Deterministic(SourceLocation Location) : Property("deterministic", Location);

    public sealed record Sequential(SourceLocation Location) : Property("sequential", Location);

    public sealed record Terminates(SourceLocation Location) : Property("terminates", Location);

    public sealed record Temporal(string Name, SourceLocation Location, Claim Claim) : Property(Name, Location);
}
