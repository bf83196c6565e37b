using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Testing;

public class VerdictTests
{
    /// <summary>It counts down from 0 and 1, and up for ever from 2.</summary>
    private const string Counter = """
        pred at int.
        rule down: at 1 -o { at 0 }.
        rule up: at N * [N > 1] -o { at (N + 1) }.
        rule unused: at N * [N < 0] -o { 1 }.
        invariant one: #(at _) = 1.
        check terminates.
        check arrives: eventually at 0.

        """;

    [Theory]
    [InlineData(null)]
    [InlineData(50L)]
    public void A_case_that_diverges_is_shown_and_passes_neither_terminates_nor_eventually(long? states)
    {
        SystemReport report = Tested.System(Counter + "system s (N: int): at N.", Tested.Small(1) with { MaxStates = states });
        Assert.Equal([Verdict.Holds, Verdict.Unknown, Verdict.Unknown], report.Properties.Select(property => property.Verdict));
        Assert.Equal((3, 1, 2), (report.Test!.Cases, report.Test.CutShort, report.Property("one").Passed));
        Assert.Equal("2", report.Test.SmallestCutShort!.Arguments["N"]);
    }

    [Fact]
    public void Nothing_holds_if_no_case_finished()
    {
        SystemReport report = Tested.System(Counter + "system s (N: int): at (N + 2).", Tested.Small(1) with { MaxDepth = 5 });
        Assert.All(report.Properties, property => Assert.Equal(Verdict.Unknown, property.Verdict));
    }

    [Fact]
    public void A_long_run_is_not_taken_for_an_endless_one()
    {
        const string Spec = "pred at int. rule r: at N * [N > 0] -o { at (N - 1) }. system s (N: int): at (N * 8000). check terminates.";
        Assert.Equal(Verdict.Holds, Tested.System(Spec, Tested.Small(1)).Verdict);
    }

    [Theory]
    [InlineData("pred p int. system s (N: int) where [N < N]: p N.", "no case that `where` allows")]
    [InlineData("type d. pred p d. system s (D: d): p D.", "has no constructors")]
    [InlineData("type t = more t. pred p t. system s (T: t): p T.", "has no finite value")]
    public void No_case_is_no_pass(string spec, string reason)
    {
        SystemReport report = Tested.System(spec + " check terminates.", new TestOptions { Threads = 1 });
        Assert.Equal((Verdict.Unknown, 0), (report.Property("terminates").Verdict, report.Test!.Cases));
        Assert.Contains(reason, report.Stopped!.Text);
    }

    [Fact]
    public void Coverage_counts_each_firing()
    {
        SystemReport report = Tested.System(Counter + "system s (N: int) where [N < 2]: at N * at N * at 1.", Tested.Small(1));
        Assert.Equal([("down", 1 + 3L), ("up", 0), ("unused", 0)], report.Test!.Coverage.Select(rule => (rule.Name, rule.Firings)));
    }

    [Theory]
    [InlineData("system s (N: int): p (6 / (N - 1)).")]
    [InlineData("pred q int. rule r: q N -o { p (6 / (N - 1)) }. system s (N: int): q N.")]
    public void A_division_by_zero_violates_defined(string spec) =>
        Assert.Equal("1", Tested.System("pred p int. " + spec, Tested.Small(1)).Property("defined").Arguments["N"]);

    [Fact]
    public void A_case_with_symbolic_steps_is_judged_symbolically()
    {
        const string Spec = """
            pred ask int. pred got int.
            rule pick: ask N * [M > 10 - N] -o { got M }.
            system s (N: int): ask N.
            invariant large: forall M. got M => M > 9.
            """;
        Assert.Equal("2", Tested.System(Spec, Tested.Small(1)).Property("large").Arguments["N"]);
    }

    [Fact]
    public void A_query_that_diverges_on_some_cases_counts_them()
    {
        const string Spec = "pred p int. rule base: p 0. rule on: p N <- p (N + 1). query q (N: int): p (N - 1).";
        QueryReport query = Tested.Query(Spec, Tested.Small(1));
        Assert.Equal((Verdict.Holds, 3, 1), (query.Verdict, query.Test!.Cases, query.Test.CutShort));
    }

    [Fact]
    public void Fail_fast_leaves_the_other_properties_unknown()
    {
        string spec = Tested.Trees + "system s (T: tree): has T. invariant flat: ~ has (fork _ _). invariant there: has _.";
        SystemReport report = Tested.System(spec, new TestOptions { FailFast = true });
        Assert.Equal([Verdict.Violated, Verdict.Unknown], report.Properties.Select(property => property.Verdict));
    }

    [Fact]
    public void An_interrupt_leaves_open_what_has_not_failed_and_keeps_what_has()
    {
        using var interrupt = new CancellationTokenSource();
        void AfterSomeCases(Explorer.JobProgress progress)
        {
            if (progress.Count > 20)
            {
                interrupt.Cancel();
            }
        }

        string spec = Tested.Trees + "system s (T: tree): has T. invariant flat: ~ has (fork _ _). invariant there: has _.";
        var options = new TestOptions { Size = 100, Cancellation = interrupt.Token, Progress = AfterSomeCases };
        SystemReport report = Tested.System(spec, options);
        Assert.Equal(StopKind.Interrupt, report.Stopped!.Kind);
        Assert.Equal([Verdict.Violated, Verdict.Unknown], report.Properties.Select(property => property.Verdict));
        Assert.NotEmpty(report.Property("flat").Traces);
    }

    [Fact]
    public void A_stopped_job_spends_little_on_explaining_a_failure()
    {
        var spec = Specification.Parse("""
            pred start int. pred won. pred tick int.
            rule win: start _ -o { won }.
            rule drift: start N -o { tick N }.
            rule tick: tick N -o { tick (N + 1) }.
            refute q (N: int): start N -o { won }.
            """);
        using Budget budget = Budget.Unlimited();
        var space = new CaseSpace(spec, spec.Queries[0], [null], new TermTable(budget, spec.Terms));
        var ledger = new Ledger(space);
        ledger.Record(new Outcome(space.CaseOf([space.Terms.Integer(0)], space.Terms)!, [Verdict.Violated]) { Work = 1_000_000_000 });
        budget.Stop(new StopReason(StopKind.Interrupt, "it was interrupted"));

        QueryReport report = new QueryVerdicts(spec.Queries[0], new TestOptions { KeepGoing = true }).Of(space, ledger);
        Assert.Equal("win", report.Runs.Single().Traces.Single().Steps.Single().Rule);
        Assert.InRange(report.Inferences, 1, 100_000);
    }
}
