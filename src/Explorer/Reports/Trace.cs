using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Reports;

/// <summary>A run. Each fresh name has one spelling from the first step to the last.</summary>
/// <param name="Final">The state after the last step.</param>
/// <param name="Loop">If the run goes on for ever: the number of steps before the cycle starts.</param>
public sealed record Trace(IReadOnlyList<string> Initial, IReadOnlyList<TraceStep> Steps, IReadOnlyList<string> Final, int? Loop = null);

/// <summary>A fact that is taken and put back is in both lists; a persistent premise is in neither.</summary>
public sealed record TraceStep(string Rule, IReadOnlyList<string> Consumed, IReadOnlyList<string> Produced)
{
    public SourceLocation? Location { get; init; }

    /// <summary>Where among the ordered facts the step took place, counted from 0; null if it involved none.</summary>
    public int? Position { get; init; }

    /// <summary>The persistent facts that met its premises directly.</summary>
    public IReadOnlyList<string> Read { get; init; } = [];

    /// <summary>What its premises wrote, in a run that shows that.</summary>
    internal string? Written { get; init; }
}
