using Ssos.Explorer.States;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Reports;

/// <summary>A run. Each fresh name has one spelling from the first step to the last.</summary>
public sealed record Trace
{
    internal Trace(IReadOnlyList<string> initial, IReadOnlyList<TraceStep> steps, IReadOnlyList<string> final, int? loop = null) =>
        (Initial, Steps, Final, Loop) = (initial, steps, final, loop);

    public IReadOnlyList<string> Initial { get; internal init; }

    public IReadOnlyList<TraceStep> Steps { get; internal init; }

    /// <summary>The state after the last step.</summary>
    public IReadOnlyList<string> Final { get; internal init; }

    /// <summary>If the run goes on for ever: the number of steps before the cycle starts.</summary>
    public int? Loop { get; internal init; }

    /// <summary>For the run of a query's `{ }`: the facts of <see cref="Initial"/>, as terms of the query's table.</summary>
    internal State? Start { get; init; }
}

/// <summary>A fact that is taken and put back is in both lists; a persistent premise is in neither.</summary>
public sealed record TraceStep
{
    internal TraceStep(string rule, IReadOnlyList<string> consumed, IReadOnlyList<string> produced) =>
        (Rule, Consumed, Produced) = (rule, consumed, produced);

    public string Rule { get; internal init; }

    public IReadOnlyList<string> Consumed { get; internal init; }

    public IReadOnlyList<string> Produced { get; internal init; }

    public SourceLocation? Location { get; internal init; }

    /// <summary>Where among the ordered facts the step took place, counted from 0; null if it involved none.</summary>
    public int? Position { get; internal init; }

    /// <summary>The persistent facts that met its premises directly.</summary>
    public IReadOnlyList<string> Read { get; internal init; } = [];

    /// <summary>What its premises wrote, in a run that shows that.</summary>
    internal string? Written { get; init; }
}
