using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec.Limits;

namespace Ssos.Tests.Engine;

public class LimitTests
{
    private const string Counter = "pred at int. rule up: at N -o { at (N + 1) }. system endless: at 0. ";

    /// <summary>330 by 330 states. The diagonal that passes 100,000 of them leaves 132 more, with 132 * 133 / 2 states.</summary>
    private const string Grid = """
        pred x int. pred y int.
        rule right: x N * [N < 329] -o { x (N + 1) }.
        rule up: y N * [N < 329] -o { y (N + 1) }.
        system grid: x 0 * y 0.
        invariant near: ~ x 3.
        invariant inside: ~ x 330.
        """;

    [Fact]
    public void After_a_violation_the_search_ends_with_the_level_that_passes_100000_states()
    {
        SystemReport report = Checked.System(Grid);
        Assert.Equal((StopKind.Violation, (330 * 330) - (132 * 133 / 2)), (report.Stopped?.Kind, report.States));
        Assert.Equal("inside Unknown, near Violated", report.Verdicts());
    }

    [Fact]
    public void Keep_going_lifts_that_stop()
    {
        SystemReport report = Checked.System(Grid, new CheckOptions { KeepGoing = true });
        Assert.Equal((true, 330 * 330, "inside Holds, near Violated"), (report.Complete, report.States, report.Verdicts()));
    }

    [Fact]
    public void What_was_settled_before_a_limit_stands()
    {
        SystemReport report = Checked.System(
            Counter + """
                rule stay: at 2 -o { at 2 }.
                invariant low: ~ at 5. check terminates.
                check near: reachable at 5. check far: reachable at 500. check sure: eventually at 2. check unsure: eventually at 3.
                """,
            new CheckOptions { MaxStates = 20 });
        Assert.Equal("far Unknown, low Violated, near Holds, sure Holds, terminates Violated, unsure Violated", report.Verdicts());
        Assert.Contains("20 states", report.Property("far").Reason);
    }

    [Fact]
    public void Each_system_has_the_limit_to_itself()
    {
        Report report = Checked.File(Counter + "pred end. system short: end. invariant fine: ~ at (-1).", new() { MaxStates = 5 });
        Assert.Equal([Verdict.Unknown, Verdict.Holds], report.Systems.Select(system => system.Verdict));
    }

    [Fact]
    public void Time_and_an_interrupt_end_an_endless_search()
    {
        const string Text = Counter + "invariant fine: ~ at (-1).";
        SystemReport late = Checked.System(Text, new CheckOptions { Timeout = TimeSpan.FromMilliseconds(50) });
        Assert.Equal((StopKind.Time, "fine Unknown"), (late.Stopped?.Kind, late.Verdicts()));

        using var interrupt = new CancellationTokenSource();
        var options = new CheckOptions { Cancellation = interrupt.Token, Progress = _ => interrupt.Cancel() };
        SystemReport stopped = Checked.System(Text, options);
        Assert.Equal((StopKind.Interrupt, "fine Unknown"), (stopped.Stopped?.Kind, stopped.Verdicts()));
    }

    [Fact]
    public void An_integer_that_outgrows_its_limit_leaves_the_verdict_open()
    {
        SystemReport report = Checked.System("pred at int. rule square: at N -o { at (N * N) }. system s: at 2. check terminates.");
        Assert.Equal((StopKind.Size, "terminates Unknown"), (report.Stopped?.Kind, report.Verdicts()));
    }

    [Fact]
    public void All_outcomes_are_counted_and_twenty_are_listed()
    {
        SystemReport report = Checked.System("pred go. pred at int. rule r: go * [0 <= N /\\ N < 200] -o { at N }. system s: go.");
        Assert.Equal((200, 20), (report.OutcomeCount, report.Outcomes.Select(outcome => outcome[0]).Distinct().Count()));
    }
}
