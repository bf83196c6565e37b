using Ssos.Spec.Limits;

namespace Ssos.Explorer.Reports;

public sealed record SystemReport
{
    /// <summary>How many outcomes, or solutions, a report lists.</summary>
    internal const int Listed = 20;

    public required string Name { get; init; }

    /// <summary>Why exploration was cut short; null if it was complete.</summary>
    public StopReason? Stopped { get; init; }

    public bool Complete => Stopped is null;

    public long States { get; init; }

    /// <summary>The number of pairs of a state and a successor.</summary>
    public long Transitions { get; init; }

    /// <summary>The most steps that any state is from the start, by its shortest way.</summary>
    public int Depth { get; init; }

    public long Quiescent { get; init; }

    public long OutcomeCount { get; init; }

    /// <summary>The first 20 distinct outcomes.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Outcomes { get; init; } = [];

    public IReadOnlyList<PropertyReport> Properties { get; init; } = [];

    /// <summary>Remarks on the search, such as why it was not reduced.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Set if it was asked for.</summary>
    public SearchStatistics? Statistics { get; init; }

    /// <summary>Set by a test. The states and transitions are then summed over its cases.</summary>
    public TestSummary? Test { get; init; }

    /// <summary>A shortest run to each of <see cref="Outcomes"/>, if that was asked for.</summary>
    internal IReadOnlyList<Trace> OutcomeTraces { get; init; } = [];

    public Verdict Verdict =>
        Has(Verdict.Violated) ? Verdict.Violated : Has(Verdict.Unknown) || !Complete ? Verdict.Unknown : Verdict.Holds;

    private bool Has(Verdict verdict) => Properties.Any(property => property.Verdict == verdict);
}

public sealed record SearchStatistics(TimeSpan Time, double StatesPerSecond, double BytesPerState, IReadOnlyList<RuleStatistics> Rules);

/// <param name="Time">Spent on matching and firing the rule, summed over the threads. A firing that is remembered costs none.</param>
public sealed record RuleStatistics(string Name, int Line, long Firings, TimeSpan Time);
