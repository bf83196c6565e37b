using Ssos.Explorer.Reports;

namespace Ssos.Explorer.Walks;

/// <summary>A possible step, as text.</summary>
/// <param name="DeadEnd">If it leads to no state, a clause that says why.</param>
internal sealed record StepChoice(TraceStep Step, string? DeadEnd = null)
{
    /// <summary>Equal for two choices that a reader could not tell apart.</summary>
    public string Key =>
        string.Join('\n', [Step.Rule, $"{Step.Location?.Line} {Step.Position}", DeadEnd, .. Step.Consumed, "", .. Step.Produced]);
}
