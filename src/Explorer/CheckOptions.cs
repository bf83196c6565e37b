using Ssos.Spec.Limits;

namespace Ssos.Explorer;

/// <summary>What to work on, and within which limits. Each limit counts for each system or query on its own.</summary>
public record CheckOptions
{
    /// <summary>The one system or query to work on.</summary>
    public string? Only { get; init; }

    /// <summary>Values for parameters, as source text.</summary>
    public IReadOnlyDictionary<string, string> With { get; init; } = new Dictionary<string, string>();

    public int Threads { get; init; } = Environment.ProcessorCount;

    public long? MaxStates { get; init; }

    public int? MaxDepth { get; init; }

    /// <summary>In bytes, for the whole process. By default, three quarters of what the machine or container has.</summary>
    public long? MaxMemory { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>Explore in full even after a property is violated.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Skip interleavings that cannot matter.</summary>
    public bool Reduce { get; init; }

    /// <summary>Measure the search and each rule.</summary>
    public bool Statistics { get; init; }

    /// <summary>Told often how far the job is, from any thread. It has to be quick.</summary>
    public Action<JobProgress>? Progress { get; init; }

    /// <summary>Ends the work; what is known so far is still reported.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Find a run to each listed outcome, for a picture.</summary>
    internal bool TracesOutcomes { get; init; }

    internal Budget StartBudget() => new(Timeout, MaxMemory ?? Budget.DefaultMemory, Cancellation);
}

/// <param name="Count">How many of <paramref name="Unit"/> ("states", "cases", "inferences") are done.</param>
public readonly record struct JobProgress(string Job, long Count, string Unit, int? Depth = null);
