namespace Ssos.Explorer.Reports;

/// <summary>Which cases a test tried on one system or query, and which rules they used.</summary>
public sealed record TestSummary
{
    internal TestSummary()
    {
    }

    public long Seed { get; internal init; }

    /// <summary>How many distinct cases were run. Those run while shrinking do not count.</summary>
    public long Cases => Enumerated + Random;

    /// <summary>The cases that were listed in order of size.</summary>
    public long Enumerated { get; internal init; }

    public long Random { get; internal init; }

    /// <summary>Every case up to this size, with the integers 0, 1 and 2, was run. Null if there were no parameters to generate.</summary>
    public int? ExhaustedSize { get; internal init; }

    /// <summary>The candidates that were not run, since `where` was not found to allow them.</summary>
    public long Discarded { get; internal init; }

    /// <summary>The cases that met a limit.</summary>
    public long CutShort { get; internal init; }

    /// <summary>The smallest of those.</summary>
    public UnfinishedCase? SmallestCutShort { get; internal init; }

    /// <summary>Each rule and clause, in the order of the source.</summary>
    public IReadOnlyList<RuleCoverage> Coverage { get; internal init; } = [];

    /// <summary>What was left out of the test, and why.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>How long the cases took, if statistics were asked for.</summary>
    public TimeSpan? Time { get; internal init; }
}

public sealed record UnfinishedCase
{
    internal UnfinishedCase(IReadOnlyDictionary<string, string> arguments, string reason) => (Arguments, Reason) = (arguments, reason);

    public IReadOnlyDictionary<string, string> Arguments { get; internal init; }

    public string Reason { get; internal init; }
}

public sealed record RuleCoverage
{
    internal RuleCoverage(string name, int line, int column, long firings) => (Name, Line, Column, Firings) = (name, line, column, firings);

    public string Name { get; internal init; }

    public int Line { get; internal init; }

    public int Column { get; internal init; }

    /// <summary>For a forward rule, the steps that it made. For a clause, how often proof search entered it.</summary>
    public long Firings { get; internal init; }
}

/// <summary>How a test came to the arguments that it reports.</summary>
public sealed record Counterexample
{
    internal Counterexample(int size, int foundSize, long foundAtCase, string command) =>
        (Size, FoundSize, FoundAtCase, Command) = (size, foundSize, foundAtCase, command);

    /// <summary>Of the shrunk arguments, summed.</summary>
    public int Size { get; internal init; }

    /// <summary>Of the first case that failed.</summary>
    public int FoundSize { get; internal init; }

    /// <summary>The number of that case, from 1.</summary>
    public long FoundAtCase { get; internal init; }

    /// <summary>The `ssos check` command that repeats the violation, quoted for a POSIX shell.</summary>
    public string Command { get; internal init; }

    /// <summary>The time to the first case that failed, if statistics were asked for.</summary>
    public TimeSpan? FoundAfter { get; internal init; }
}
