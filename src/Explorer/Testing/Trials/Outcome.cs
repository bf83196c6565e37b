using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>What came of one candidate.</summary>
/// <param name="Verdicts">One for each check of the job; none if the candidate was discarded.</param>
internal sealed record Outcome(Tree Case, Verdict[] Verdicts)
{
    public bool IsDiscarded => Verdicts.Length == 0;

    /// <summary>Whether it was discarded since `where` gave no answer.</summary>
    public bool IsUndecided { get; init; }

    /// <summary>The limit that it met.</summary>
    public StopReason? Stopped { get; init; }

    public long States { get; init; }

    public long Transitions { get; init; }

    public int Depth { get; init; }

    public long Work { get; init; }

    public bool Violates(int check) => !IsDiscarded && Verdicts[check] == Verdict.Violated;
}
