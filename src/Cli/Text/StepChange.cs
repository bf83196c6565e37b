using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A step as a person reads it: the facts that it put back stand apart from what it changed.</summary>
internal sealed record StepChange(IReadOnlyList<string> Takes, IReadOnlyList<string> Keeps, IReadOnlyList<string> Gives)
{
    public static StepChange Of(TraceStep step)
    {
        // Ordered facts that come back may come back in another order, and that is the change.
        if (step.Position is not null)
        {
            return new StepChange(step.Consumed, step.Read, step.Produced);
        }

        List<string> takes = [];
        List<string> keeps = [];
        List<string> gives = [.. step.Produced];
        foreach (string fact in step.Consumed)
        {
            (gives.Remove(fact) ? keeps : takes).Add(fact);
        }

        return new StepChange(takes, [.. keeps, .. step.Read], gives);
    }
}
