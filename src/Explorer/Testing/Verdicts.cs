using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing;

/// <summary>Turns what the cases of a job have shown into its report.</summary>
internal abstract class Verdicts<TReport>(TestOptions options)
{
    protected TestOptions Options { get; } = options;

    protected TestSummary NoCases => new() { Seed = Options.Seed };

    public abstract TReport Of(CaseSpace space, Ledger ledger);

    /// <summary>A job with nothing to generate is reported as `check` would report it.</summary>
    public abstract TReport OfSingleCase(CaseSpace space);

    public abstract TReport OfNoCase(StopReason reason);

    /// <summary>
    /// Runs a failure again for its evidence, within the job's limits. If those end it too soon, the violation is still worth showing,
    /// so the case gets a little work outside them, and more only while that is too little.
    /// </summary>
    protected static TReport Explain(CaseSpace space, Outcome failure, Func<Workbench, TReport> run, Func<TReport, bool> showsViolation)
    {
        TReport Within(Budget budget, long work)
        {
            var bench = new Workbench(space, budget);
            bench.Meter.Allow(work);
            return run(bench);
        }

        // It starts cold, so it may need much more than the failure took among other cases.
        long most = failure.Stopped is null ? Allowances.Job + failure.Work : Allowances.Case + (4 * failure.Work);
        TReport report = Within(space.Budget, most);
        for (long work = Allowances.Case; !showsViolation(report) && space.Budget.Stopped is not null && work < 4 * most; work *= 4)
        {
            report = Within(Budget.Unlimited(), Math.Min(work, most));
        }

        return report;
    }

    /// <summary>Unless the user has bounded it, the one case gets the work of a whole job.</summary>
    protected Workbench BenchForSingleCase(CaseSpace space)
    {
        var bench = new Workbench(space);
        bench.Meter.Allow(Options is { MaxStates: null, Timeout: null } ? Allowances.Job / 2 : long.MaxValue);
        return bench;
    }

    /// <summary>Why nothing that has not failed can be said to hold; null if it can.</summary>
    protected StopReason? Doubt(Ledger ledger)
    {
        if (ledger.Stopped is not null)
        {
            return ledger.Stopped;
        }

        if (Options.FailFast && ledger.AnyFailed && !ledger.AllFailed)
        {
            return new StopReason(StopKind.Violation, "the test ended at its first failure");
        }

        if (ledger.Cases == 0)
        {
            string cause = ledger.Discarded > 0 || Options.Cases != 0
                ? "that `where` allows was found"
                : "is as small as --size, and --cases is 0";
            return new StopReason(StopKind.Undecided, $"no case {cause}");
        }

        StopReason? limit = ledger.SmallestCutShort?.Stopped;
        return ledger.CutShort == ledger.Cases ? limit! with { Text = $"no case finished: {limit.Text}" } : null;
    }

    protected TestSummary Summary(CaseSpace space, Ledger ledger) => NoCases with
    {
        Enumerated = ledger.Enumerated,
        Random = ledger.Cases - ledger.Enumerated,
        ExhaustedSize = ledger.ExhaustedSize,
        Discarded = ledger.Discarded,
        CutShort = ledger.CutShort,
        SmallestCutShort = ledger.SmallestCutShort is { } cut ? new UnfinishedCase(space.Print(cut.Case), cut.Stopped!.Text) : null,
        Coverage = ledger.Coverage.Report(space.Job),
        Notes = ledger.Undecided == 0
            ? ledger.Notes
            : [.. ledger.Notes, $"`where` met a limit on {ledger.Undecided} of the discarded cases"],
        Time = Options.Statistics ? ledger.Time : null,
    };

    protected TestSummary SummaryOfSingleCase(Trial trial, StopReason? stopped) => NoCases with
    {
        Enumerated = 1,
        CutShort = stopped is null ? 0 : 1,
        Coverage = trial.Coverage().Report(trial.Bench.Space.Job),
        Time = Options.Statistics ? trial.Bench.Space.Budget.Elapsed : null,
    };

    /// <param name="states">Set if the case does not end by itself: within so many states, the violation shows.</param>
    protected Counterexample CounterexampleOf(CaseSpace space, Score score, long? states)
    {
        FirstFailure first = score.First!;
        string command = CheckCommandLine.For(space, space.Print(score.Failures[0].Case), Options, states);
        return new Counterexample(space.WholeSize(score.Failures[0].Case), space.WholeSize(first.Outcome.Case), first.CaseNumber, command)
        {
            FoundAfter = Options.Statistics ? first.Elapsed : null,
        };
    }

    /// <summary>Fixed arguments are not shrunk.</summary>
    protected Counterexample CounterexampleOfSingleCase(CaseSpace space)
    {
        Trees.Tree only = space.OnlyCase;
        int size = space.WholeSize(only);
        return new Counterexample(size, size, 1, CheckCommandLine.For(space, space.Print(only), Options, null));
    }
}
