namespace Ssos.Explorer.Reports;

/// <summary>Which cases a test tried on one system or query, and which rules they used.</summary>
public sealed record TestSummary
{
    public long Seed { get; init; }

    /// <summary>How many distinct cases were run. Those run while shrinking do not count.</summary>
    public long Cases => Enumerated + Random;

    /// <summary>The cases that were listed in order of size.</summary>
    public long Enumerated { get; init; }

    public long Random { get; init; }

    /// <summary>Every case up to this size, with the integers 0, 1 and 2, was run. Null if there were no parameters to generate.</summary>
    public int? ExhaustedSize { get; init; }

    /// <summary>The candidates that were not run, since `where` was not found to allow them.</summary>
    public long Discarded { get; init; }

    /// <summary>The cases that met a limit.</summary>
    public long CutShort { get; init; }

    /// <summary>The smallest of those.</summary>
    public UnfinishedCase? SmallestCutShort { get; init; }

    /// <summary>Each rule and clause, in the order of the source.</summary>
    public IReadOnlyList<RuleCoverage> Coverage { get; init; } = [];

    /// <summary>What was left out of the test, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How long the cases took, if statistics were asked for.</summary>
    public TimeSpan? Time { get; init; }
}

public sealed record UnfinishedCase(IReadOnlyDictionary<string, string> Arguments, string Reason);

/// <param name="Firings">For a forward rule, the steps that it made. For a clause, how often proof search entered it.</param>
public sealed record RuleCoverage(string Name, int Line, int Column, long Firings);

/// <summary>How a test came to the arguments that it reports.</summary>
/// <param name="Size">Of the shrunk arguments, summed.</param>
/// <param name="FoundSize">Of the first case that failed.</param>
/// <param name="FoundAtCase">The number of that case, from 1.</param>
/// <param name="Command">The `ssos check` command that repeats the violation, quoted for a POSIX shell.</param>
public sealed record Counterexample(int Size, int FoundSize, long FoundAtCase, string Command)
{
    /// <summary>The time to the first case that failed, if statistics were asked for.</summary>
    public TimeSpan? FoundAfter { get; init; }
}
