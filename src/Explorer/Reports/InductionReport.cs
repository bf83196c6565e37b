using System.Collections.ObjectModel;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Reports;

/// <summary>What `prove` found. Conflicts are information, and have no part in the verdict.</summary>
public sealed record InductionReport
{
    internal InductionReport(IReadOnlyList<InvariantReport> invariants, IReadOnlyList<ConflictReport> conflicts) =>
        (Invariants, Conflicts) = (invariants, conflicts);

    public IReadOnlyList<InvariantReport> Invariants { get; internal init; }

    public IReadOnlyList<ConflictReport> Conflicts { get; internal init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    public Verdict Verdict => Invariants.Select(invariant => invariant.Verdict).DefaultIfEmpty().Max();
}

/// <summary>It holds if it is proved for each of its systems, and is violated only if an initial state breaks it.</summary>
public sealed record InvariantReport
{
    internal InvariantReport(string name, Verdict verdict) => (Name, Verdict) = (name, verdict);

    public string Name { get; internal init; }

    public Verdict Verdict { get; internal init; }

    /// <summary>The system that it was not proved for.</summary>
    public string? System { get; internal init; }

    /// <summary>A rule that the induction fails on.</summary>
    public string? Rule { get; internal init; }

    /// <summary>A clause that says why it was not proved.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The values of the system's parameters in <see cref="Trace"/>.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; internal init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>An initial state that breaks it, or one step that does, from a state that may be unreachable.</summary>
    public Trace? Trace { get; internal init; }
}

/// <summary>Two rules, perhaps the same, that can fire on one fact with different results, in a state that the invariants allow.</summary>
public sealed record ConflictReport
{
    internal ConflictReport(IReadOnlyList<string> rules, string system) => (Rules, System) = (rules, system);

    public IReadOnlyList<string> Rules { get; internal init; }

    public string System { get; internal init; }

    /// <summary>False if it only could not be ruled out, as where a premise needs a recursive clause.</summary>
    public bool IsCertain { get; internal init; }

    /// <summary>The fact that they compete for in the example.</summary>
    public string? Fact { get; internal init; }

    public IReadOnlyList<string> State { get; internal init; } = [];

    /// <summary>A step of each rule from <see cref="State"/>; none if no example was found.</summary>
    public IReadOnlyList<TraceStep> Steps { get; internal init; } = [];
}
