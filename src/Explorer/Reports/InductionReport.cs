using System.Collections.ObjectModel;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Reports;

/// <summary>What `prove` found. Conflicts are information, and have no part in the verdict.</summary>
public sealed record InductionReport(IReadOnlyList<InvariantReport> Invariants, IReadOnlyList<ConflictReport> Conflicts)
{
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public Verdict Verdict => Invariants.Select(invariant => invariant.Verdict).DefaultIfEmpty().Max();
}

/// <summary>It holds if it is proved for each of its systems, and is violated only if an initial state breaks it.</summary>
public sealed record InvariantReport(string Name, Verdict Verdict)
{
    /// <summary>The system that it was not proved for.</summary>
    public string? System { get; init; }

    /// <summary>A rule that the induction fails on.</summary>
    public string? Rule { get; init; }

    /// <summary>A clause that says why it was not proved.</summary>
    public string? Reason { get; init; }

    /// <summary>The values of the system's parameters in <see cref="Trace"/>.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>An initial state that breaks it, or one step that does, from a state that may be unreachable.</summary>
    public Trace? Trace { get; init; }
}

/// <summary>Two rules, perhaps the same, that can fire on one fact with different results, in a state that the invariants allow.</summary>
public sealed record ConflictReport(IReadOnlyList<string> Rules, string System)
{
    /// <summary>False if it only could not be ruled out, as where a premise needs a recursive clause.</summary>
    public bool IsCertain { get; init; }

    /// <summary>The fact that they compete for in the example.</summary>
    public string? Fact { get; init; }

    public IReadOnlyList<string> State { get; init; } = [];

    /// <summary>A step of each rule from <see cref="State"/>; none if no example was found.</summary>
    public IReadOnlyList<TraceStep> Steps { get; init; } = [];
}
