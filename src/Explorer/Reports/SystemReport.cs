using Ssos.Spec.Limits;

namespace Ssos.Explorer.Reports;

public sealed record SystemReport
{
    /// <summary>How many outcomes, or solutions, a report lists.</summary>
    internal const int Listed = 20;

    internal SystemReport(string name) => Name = name;

    public string Name { get; internal init; }

    /// <summary>Why exploration was cut short; null if it was complete.</summary>
    public StopReason? Stopped { get; internal init; }

    public bool Complete => Stopped is null;

    public long States { get; internal init; }

    /// <summary>The number of pairs of a state and a successor.</summary>
    public long Transitions { get; internal init; }

    /// <summary>The most steps that any state is from the start, by its shortest way.</summary>
    public int Depth { get; internal init; }

    public long Quiescent { get; internal init; }

    public long OutcomeCount { get; internal init; }

    /// <summary>The first 20 distinct outcomes.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Outcomes { get; internal init; } = [];

    public IReadOnlyList<PropertyReport> Properties { get; internal init; } = [];

    /// <summary>Remarks on the search, such as why it was not reduced.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Set if it was asked for.</summary>
    public SearchStatistics? Statistics { get; internal init; }

    /// <summary>Set by a test. The states and transitions are then summed over its cases.</summary>
    public TestSummary? Test { get; internal init; }

    /// <summary>A shortest run to each of <see cref="Outcomes"/>, if that was asked for.</summary>
    internal IReadOnlyList<Trace> OutcomeTraces { get; init; } = [];

    public Verdict Verdict =>
        Has(Verdict.Violated) ? Verdict.Violated : Has(Verdict.Unknown) || !Complete ? Verdict.Unknown : Verdict.Holds;

    private bool Has(Verdict verdict) => Properties.Any(property => property.Verdict == verdict);
}

public sealed record SearchStatistics
{
    internal SearchStatistics(TimeSpan time, double statesPerSecond, double bytesPerState, IReadOnlyList<RuleStatistics> rules) =>
        (Time, StatesPerSecond, BytesPerState, Rules) = (time, statesPerSecond, bytesPerState, rules);

    public TimeSpan Time { get; internal init; }

    public double StatesPerSecond { get; internal init; }

    public double BytesPerState { get; internal init; }

    public IReadOnlyList<RuleStatistics> Rules { get; internal init; }
}

public sealed record RuleStatistics
{
    internal RuleStatistics(string name, int line, long firings, TimeSpan time) =>
        (Name, Line, Firings, Time) = (name, line, firings, time);

    public string Name { get; internal init; }

    public int Line { get; internal init; }

    public long Firings { get; internal init; }

    /// <summary>Spent on matching and firing the rule, summed over the threads. A firing that is remembered costs none.</summary>
    public TimeSpan Time { get; internal init; }
}
