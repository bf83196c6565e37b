using Ssos.Explorer.Properties;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing;

internal sealed class SystemVerdicts(SystemJob system, TestOptions options) : Verdicts<SystemReport>(options)
{
    public override SystemReport Of(CaseSpace space, Ledger ledger)
    {
        StopReason? doubt = Doubt(ledger);
        PropertyReport Judge(Score score, int check) => score.First is null
            ? Unbroken(system.Properties[check], score, ledger, doubt) with { Passed = score.Passed }
            : Broken(space, score, check) with { Passed = score.Passed };

        int checks = system.Properties.Count + (ledger.Scores[^1].First is null ? 0 : 1);
        return new SystemReport(system.Name)
        {
            Stopped = doubt,
            States = ledger.States,
            Transitions = ledger.Transitions,
            Depth = ledger.Depth,
            Properties = [.. ledger.Scores.Take(checks).Select(Judge)],
            Test = Summary(space, ledger),
        };
    }

    public override SystemReport OfSingleCase(CaseSpace space)
    {
        var trial = new SystemTrial(BenchForSingleCase(space), Options);
        SystemReport report = trial.Report(space.OnlyCase);
        PropertyReport Counted(PropertyReport property) => property with
        {
            Passed = property.Verdict == Verdict.Holds ? 1 : 0,
            Counterexample = property.Verdict == Verdict.Violated ? CounterexampleOfSingleCase(space) : null,
        };
        return report with { Properties = [.. report.Properties.Select(Counted)], Test = SummaryOfSingleCase(trial, report.Stopped) };
    }

    public override SystemReport OfNoCase(StopReason reason) => SystemCheck.Unknown(system, reason) with { Test = NoCases };

    /// <summary>A run that does not end is just what these rule out, so one that was cut short may be their counterexample.</summary>
    private static bool NeedsEveryCase(Property property) => property is Property.Terminates
        || (property is Property.Temporal temporal && temporal.Claim.Body.Parts().Any(part => part is Condition.Eventually));

    private static PropertyReport Unbroken(Property property, Score score, Ledger ledger, StopReason? doubt)
    {
        string? reason = doubt?.Text;
        if (score.Passed == 0 || (score.Open > 0 && NeedsEveryCase(property)))
        {
            reason ??= $"{score.Open} of {ledger.Cases} cases met a limit before it was decided";
        }

        return new PropertyReport(property.Name, reason is null ? Verdict.Holds : Verdict.Unknown) { Reason = reason };
    }

    private PropertyReport Broken(CaseSpace space, Score score, int check)
    {
        Outcome failure = score.Failures[0];
        PropertyReport? Violation(SystemReport some) =>
            some.Properties.ElementAtOrDefault(check) is { Verdict: Verdict.Violated } violated ? violated : null;
        SystemReport Run(Workbench bench) => new SystemTrial(bench, Options).Report(failure.Case);
        SystemReport again = Explain(space, failure, Run, some => Violation(some) is not null);
        string name = system.Properties.ElementAtOrDefault(check)?.Name ?? Finding.Defined;
        PropertyReport report = Violation(again)
            ?? new PropertyReport(name, Verdict.Violated) { Reason = "the case is too large to show its trace" };
        long? states = again is { Complete: false, States: > 0 } ? 2 * Math.Max(again.States, failure.States) : null;
        return report with { Arguments = space.Print(failure.Case), Counterexample = CounterexampleOf(space, score, states) };
    }
}
