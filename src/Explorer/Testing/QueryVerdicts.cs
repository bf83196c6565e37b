using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing;

internal sealed class QueryVerdicts(QueryJob query, TestOptions options) : Verdicts<QueryReport>(options)
{
    public override QueryReport Of(CaseSpace space, Ledger ledger)
    {
        Score score = ledger.Scores[0];
        Provability expected = query.Expectation == Expectation.Unprovable ? Provability.Never : Provability.Always;
        QueryReport report = score.First is not null ? Broken(space, score)
            : Doubt(ledger) is { } doubt ? QueryTrial.Unknown(query, doubt)
            : new QueryReport(query.Name, Verdict.Holds, expected);
        return report with { Test = Summary(space, ledger) };
    }

    public override QueryReport OfSingleCase(CaseSpace space)
    {
        var trial = new QueryTrial(BenchForSingleCase(space), Options);
        QueryReport report = trial.Report(space.OnlyCase);
        return report with
        {
            Test = SummaryOfSingleCase(trial, report.Verdict == Verdict.Unknown ? report.Stopped : null),
            Counterexample = report.Verdict == Verdict.Violated ? CounterexampleOfSingleCase(space) : null,
        };
    }

    public override QueryReport OfNoCase(StopReason reason) => QueryTrial.Unknown(query, reason) with { Test = NoCases };

    private QueryReport Broken(CaseSpace space, Score score)
    {
        Outcome failure = score.Failures[0];
        QueryReport Run(Workbench bench) => new QueryTrial(bench, Options).Report(failure.Case);
        return Explain(space, failure, Run, report => report is { Verdict: Verdict.Violated, Arguments.Count: > 0 }) with
        {
            Verdict = Verdict.Violated,
            Arguments = space.Print(failure.Case),
            Counterexample = CounterexampleOf(space, score, states: null),
        };
    }
}
