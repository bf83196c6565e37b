using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Reports;

/// <summary>Ordered from best to worst, so that the verdict on several things is the greatest of theirs.</summary>
public enum Verdict
{
    Holds,
    Unknown,
    Violated,
}

/// <summary>All that a command found. Facts and terms in it are source text.</summary>
public sealed record Report
{
    internal Report()
    {
    }

    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    public IReadOnlyList<SystemReport> Systems { get; internal init; } = [];

    public IReadOnlyList<QueryReport> Queries { get; internal init; } = [];

    public Verdict Verdict => Has(Verdict.Violated) ? Verdict.Violated : Has(Verdict.Unknown) ? Verdict.Unknown : Verdict.Holds;

    private bool Has(Verdict verdict) => Systems.Any(system => system.Verdict == verdict) || Queries.Any(query => query.Verdict == verdict);
}
