using Ssos.Explorer.Properties;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Evidence;

/// <summary>Turns a finding into a report that a person can read: it replays the runs, and explains where they end.</summary>
internal sealed class PropertyEvidence(Exploration exploration)
{
    private readonly Kit kit = exploration.Model.Own;
    private readonly Dialect dialect = exploration.Model.Specification.Dialect;
    private readonly FactPrinter printer = new(exploration.Model.Specification.Dialect, exploration.Model.Facts);

    /// <summary>The verdict, the reason and the arguments, which cost nothing to work out.</summary>
    public PropertyReport Bare(Finding finding) => new(finding.Name, finding.Verdict)
    {
        Reason = finding.Reason,
        Arguments = finding.Verdict == Verdict.Violated
            ? JobSelection.Print(exploration.Model.System, exploration.Arguments, dialect)
            : [],
    };

    public PropertyReport Report(Finding finding)
    {
        List<Replay> replays = [.. finding.Runs.Select(run => Replay.Of(run, exploration))];
        PropertyReport report = Bare(finding) with
        {
            Traces = replays.ConvertAll(printer.Print),
            Values = ValuesOf(finding, replays.FirstOrDefault()?.Final),
        };
        return replays.Count == 0 ? report : Explain(report, finding, replays[0].Final);
    }

    public List<Trace> TracesToOutcomes() =>
    [
        .. exploration.Findings.Outcomes.First(SystemReport.Listed)
            .Select(outcome => printer.Print(Replay.Of(new Run(exploration.PathTo(outcome.Id)), exploration))),
    ];

    private PropertyReport Explain(PropertyReport report, Finding finding, State last) => finding.Property switch
    {
        null => report with { Reason = WhyUndefined(last) },
        _ when finding is { Verdict: Verdict.Violated, Explained: { } claim } && IsUndefined(claim, last) =>
            report with { Reason = "it divides by zero in a reachable state" },
        Property.Progress => report with { Stuck = new NearMisses(kit.Stepper, dialect, last).ForLeftovers() },
        Property.Sequential => report with { Choices = TwoChoices(last) },
        Property.Deterministic => report with { PartAfter = SharedSteps(finding.Runs[0], finding.Runs[1]) },
        _ => report,
    };

    private static int SharedSteps(Run first, Run second) =>
        Math.Max(0, first.States.Zip(second.States).TakeWhile(pair => pair.First == pair.Second).Count() - 1);

    private bool IsUndefined(BoundClaim claim, State state) =>
        kit.Claims.Evaluator.Evaluate(claim.Body, claim.Variables, claim.Values, state).IsUndefined;

    private string WhyUndefined(State state)
    {
        Step step = kit.Stepper.Steps(state).First(step => step.Kind == StepKind.Undefined);
        string on = step.Taken.Count == 0 ? "" : $" on {string.Join(", ", step.Taken.Select(printer.Print))}";
        return $"rule {step.Rule.Name} {step.Fault}{on}";
    }

    private List<TraceStep> TwoChoices(State state) =>
    [
        .. kit.Stepper.Steps(state).Where(step => step.Kind == StepKind.Ordinary)
            .DistinctBy(step => kit.Canonicaliser.KeyOf(kit.Stepper.After(state, step))).Take(2).Select(printer.Print),
    ];

    private Dictionary<string, string> ValuesOf(Finding finding, State? last)
    {
        Dictionary<string, string> values = [];
        foreach ((string name, Term value) in finding.Values)
        {
            values[name] = dialect.Print(value);
        }

        if (finding.Explained is { } claim && last is not null)
        {
            Term?[] found = kit.Claims.Evaluator.Witnesses(claim.Body, claim.Variables, claim.Values, last);
            for (int slot = 0; slot < found.Length; slot++)
            {
                if (claim.Values[slot] is null && found[slot] is { } value)
                {
                    values[claim.Variables[slot].Name] = dialect.Print(value, type: claim.Variables[slot].Type);
                }
            }
        }

        return values;
    }
}
