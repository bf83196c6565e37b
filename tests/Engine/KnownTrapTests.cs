using System.Numerics;
using Ssos.Explorer;
using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

/// <summary>The ways in which other checkers have come to give wrong answers.</summary>
public class KnownTrapTests
{
    [Fact]
    public void A_frontier_is_neither_a_pass_nor_stuck()
    {
        const string Text = """
            pred fuel int.
            rule burn: fuel N * [N > 0] -o { fuel (N - 1) }.
            system engine: fuel 50.
            final: fuel 0.
            invariant enough: ~ fuel 3.
            check deterministic. check terminates. check sequential.
            check empties: eventually fuel 0.
            """;
        foreach (CheckOptions options in new CheckOptions[] { new() { MaxStates = 10 }, new() { MaxDepth = 9 } })
        {
            SystemReport report = Checked.System(Text, options);
            Assert.Equal((false, 10, 0, Verdict.Unknown), (report.Complete, report.States, report.Quiescent, report.Verdict));
            Assert.Equal(Enumerable.Repeat(Verdict.Unknown, 6), report.Properties.Select(property => property.Verdict));
        }
    }

    [Fact]
    public void Symmetry_leaves_no_impossible_step_in_a_trace()
    {
        // Every state is the same up to names, but in the trace the token has to move on from where it is.
        SystemReport report = Checked.System("""
            type seat.
            pred next seat seat. pred token seat int.
            rule pass: token A N * !next A B * [N < 4] -o { token B (N + 1) }.
            system table: exists a b c. !next a b * !next b c * !next c a * token a 0.
            invariant early: ~ token _ 4.
            """);
        Trace trace = report.Property("early").Traces[0];
        Assert.Equal(["token s1 0", "token s2 1", "token s3 2", "token s1 3"], trace.Steps.Select(step => step.Consumed[0]));
        Assert.Equal(["token s2 1", "token s3 2", "token s1 3", "token s2 4"], trace.Steps.Select(step => step.Produced[0]));
    }

    [Fact]
    public void Symmetry_does_not_hide_that_one_of_two_twins_can_starve()
    {
        SystemReport report = Checked.System("""
            type twin.
            pred hungry twin. pred eating twin. pred spoon. pred first twin.
            rule take: hungry T * spoon -o { eating T }.
            rule drop: eating T -o { hungry T * spoon }.
            system meal: exists a b. hungry a * hungry b * spoon * !first a.
            check someone: eventually eating _.
            check that_one: eventually (exists T. first T /\ eating T).
            """);
        Assert.Equal("someone Holds, that_one Violated", report.Verdicts());
    }

    [Theory]
    [InlineData("invariant order: ~ (b1 /\\ a0).")]
    [InlineData("invariant order: ~ (a1 /\\ b0).")]
    [InlineData("invariant order: ~ b1.")]
    public void Reduction_hides_no_violation_behind_one_order_or_a_loop(string invariant)
    {
        string text = $$"""
            pred a0. pred a1. pred b0. pred b1. pred tick. pred tock.
            rule tick: tick -o { tock }. rule tock: tock -o { tick }.
            rule a: a0 -o { a1 }. rule b: b0 -o { b1 }.
            system all: tick * a0 * b0.
            {{invariant}}
            """;
        Assert.Equal("order Violated", Checked.System(text, new CheckOptions { Reduce = true }).Verdicts());
    }

    [Fact]
    public void Reduction_tells_apart_as_many_copies_of_a_fact_as_a_rule_takes()
    {
        const string Text = """
            pred coin. pred bar. pred spent. pred egg. pred hen.
            rule melt: coin * coin * coin -o { bar }.
            rule spend: coin -o { spent }.
            rule hatch: egg -o { hen }.
            system farm: coin * coin * coin * coin * coin * coin * coin * egg * egg * egg.
            """;
        (SystemReport full, SystemReport reduced) = (Checked.System(Text), Checked.System(Text, new() { Reduce = true }));
        Assert.Equal((3, full.OutcomeText()), (reduced.OutcomeCount, reduced.OutcomeText()));
        Assert.True(reduced.States < full.States / 2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Eventually_sees_a_run_that_loops(bool reduce)
    {
        const string Text = """
            pred work. pred rest. pred tick. pred tock.
            rule tick: tick -o { tock }. rule tock: tock -o { tick }.
            rule finish: work -o { rest }.
            system day: work * tick.
            check rests: eventually rest.
            """;
        Trace trace = Checked.System(Text, new CheckOptions { Reduce = reduce }).Property("rests").Traces[0];
        Assert.Equal(("tick tock", 0), (trace.Rules(), trace.Loop));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    public void The_number_of_workers_changes_no_count_and_no_trace_length(int threads)
    {
        string text = $$"""
            pred off int. pred on int.
            rule flip: off N -o { on N }.
            system board: {{string.Join(" * ", Enumerable.Range(0, 11).Select(index => $"off {index}"))}}.
            invariant few: #(on _) < 7.
            """;
        SystemReport report = Checked.System(text, new CheckOptions { Threads = threads });
        Assert.Equal((2048, 11 * 1024, 7), (report.States, report.Transitions, report.Property("few").Traces[0].Steps.Count));
    }

    [Fact]
    public void Terms_that_differ_in_their_bound_names_count_once()
    {
        SystemReport report = Checked.System("""
            type term = fun (term -> term) | call term term.
            pred start. pred has term.
            rule one: start -o { has (fun \x. fun \y. call y x) }.
            rule two: start -o { has (fun \y. fun \x. call x y) }.
            system both: start.
            """);
        Assert.Equal((2, 1, 1), (report.States, report.Transitions, report.OutcomeCount));
    }

    [Fact]
    public void Integers_do_not_overflow()
    {
        SystemReport report = Checked.System("""
            pred power int int.
            rule double: power N P * [N > 0] -o { power (N - 1) (P + P) }.
            system two: power 130 1.
            invariant positive: forall P. power _ P => P > 0.
            """);
        Assert.Equal(("positive Holds", $"power 0 {BigInteger.Pow(2, 130)}"), (report.Verdicts(), report.OutcomeText()));
    }

    [Fact]
    public void A_deep_term_does_not_overflow_the_stack()
    {
        // Each step doubles the depth, under a binder and around a fresh name.
        SystemReport report = Checked.System("""
            type nat = s nat.
            pred grow int (nat -> nat). pred done nat.
            rule grow: grow N F * [N > 0] -o { grow (N - 1) (\x. F (F x)) }.
            rule stop: grow 0 F -o { exists z. done (F z) }.
            system deep: grow 14 s.
            final: false.
            """);
        Assert.Equal((16, "progress Violated"), (report.States, report.Verdicts()));
        Assert.StartsWith("done (s (s (s ", report.OutcomeText());
    }
}
