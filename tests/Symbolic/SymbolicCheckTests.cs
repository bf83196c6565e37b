using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Tests.Symbolic;

public sealed class SymbolicCheckTests
{
    private const string Declarations = """
        type loc.
        pred a. pred b. pred go. pred p int. pred q int. pred at loc int. pred even int.

        """;

    private const string Countdown = "rule down: p X * [X > 0] -o { p (X - 1) }. ";
    private const string Pick = "rule pick: go * [X > 10] -o { p X }. ";
    private const string Even = "rule none: even 0. rule more: even X <- [X > 0] <- even (X - 2). ";

    [Theory]
    [InlineData("rule r: p X * [3 * X = 370371] -o { a }. system s (N: int): p N. invariant i: ~ a.", "i", "N=123457")]
    [InlineData("system s (N: int) (M: int) where [N > 4]: p N * p M. invariant i: forall X. #(p X) = 1.", "i", "N=5 M=5")]
    [InlineData("system s (N: int) (M: int) where [N > 4]: !p N * !p M. invariant i: #(p _) = 2.", "i", "N=5 M=5")]
    [InlineData("rule r: p X -o { q (1 / (X + 77)) }. system s (N: int): p N.", "defined", "N=-77")]
    [InlineData("rule r: p X * [Y = 1 mod (X - 9)] -o { a }. system s (N: int): p N.", "defined", "N=9")]
    [InlineData("system s (N: int): p N. invariant i: forall X. p X => 5 / (X - 3) < 9.", "i", "N=3")]
    [InlineData("rule r: p X * [X != 41] -o { a }. system s (N: int): p N. final: a.", "progress", "N=41")]
    [InlineData("rule r: p (2 * X) -o { a }. system s (N: int) where [N > 99]: p N. final: a.", "progress", "N=101")]
    [InlineData("rule r: p X * [X = 600] -o { p X }. system s (N: int): p N. check terminates.", "terminates", "N=600")]
    [InlineData("rule r: go * $p X -o { q X }. system s (N: int): go * p N * p 0. check sequential.", "sequential", "N=1")]
    [InlineData("rule r: p X * [X != 8] -o { a }. system s (N: int): p N. check c: reachable a.", "c", "N=8")]
    [InlineData("rule r: p X -o { a }. rule t: p 7 -o { b }. rule l: b -o { b }. system s (N: int): p N. check deterministic.",
        "deterministic", "N=7")]
    [InlineData("rule r: p X -o { a }. rule t: p 7 -o { b }. system s (N: int): p N. check c: always reachable a.", "c", "N=7")]
    [InlineData(Countdown + "rule l: p 0 * $q 30 -o { p 0 }. system s (N: int): p N * q N. check terminates.", "terminates", "N=30")]
    [InlineData(Even + "rule r: p X * even X -o { a }. system s (N: int) where [N > 2]: p N. invariant i: ~ a.", "i", "N=4")]
    [InlineData(Even + "system s (N: int) where even N: p N. invariant i: forall X. p X => X < 3.", "i", "N=4")]
    [InlineData("rule r: p X * (q X -o { a }) -o { b }. rule t: q 31 -o { a }. system s (N: int) where [N > 20]: p N. invariant i: ~ b.",
        "i", "N=31")]
    [InlineData(Pick + "rule r: p 5000 -o { a }. system s: go. invariant i: ~ a.", "i", "")]
    [InlineData(Pick + "system s: go. check deterministic.", "deterministic", "")]
    [InlineData(Pick + "system s: go. check sequential.", "sequential", "")]
    [InlineData(Pick + "rule r: p X * [X != 900] -o { a }. system s: go. check c: eventually a.", "c", "")]
    [InlineData(Pick + "rule r: p X * [X mod 1000 = 1] -o { p X }. system s: go. check terminates.", "terminates", "")]
    [InlineData(@"system s (N: int): p N. check c: ~ eventually (exists X. p X /\ 6 / X = 9).", "c", "N=0")]
    [InlineData(@"system s (N: int): p N. check c: (reachable (exists X. p X /\ 6 / X = 9)) => a.", "c", "N=0")]
    [InlineData(@"rule r: go * [Y / (Y - Y) = 1] -o { a }. system s: go.", "defined", "")]
    [InlineData(@"rule r: go * [6 / (Y - 40) < 9] -o { a }. system s: go.", "defined", "")]
    [InlineData(@"rule r: q X * [X > 0 \/ Y = 1] -o { p Y }. system s: q 5. invariant i: ~ p 77.", "i", "")]
    [InlineData(@"rule r: q X * [X > 0 \/ Y = 1] -o { p Y }. system s (N: int): q N. invariant i: ~ p 77.", "i", "N=1")]
    [InlineData(@"rule r: go * (a + [Y = 1]) -o { p Y }. system s (N: int): go * a.", "defined", "N=0")]
    [InlineData("rule r: !p X * [1 / X < 9] -o { 1 }. system s (N: int): !p N.", "defined", "N=0")]
    [InlineData("rule r: p X * [X = 2 * Y] * [Y != Y] -o { a }. system s (N: int): p N. check c: eventually a.", "c", "N=0")]
    [InlineData("rule r: go * [Y = Y] -o { p Y }. system s: go. invariant i: ~ p 7.", "i", "")]
    [InlineData("type box = boxed int. pred has box. rule r: go * [B = boxed Y] -o { has B }. rule t: has (boxed 7) -o { a }. "
        + "system s: go. invariant i: ~ a.", "i", "")]
    public void A_violation_comes_with_the_smallest_arguments(string text, string name, string arguments)
    {
        PropertyReport property = Check(text).Properties.Single(each => each.Name == name);

        Assert.True(property.Verdict == Verdict.Violated, property.Reason);
        Assert.Equal(arguments, string.Join(' ', property.Arguments.Select(each => $"{each.Key}={each.Value}")));
    }

    [Theory]
    [InlineData(
        "rule r: p X * [X > 0] -o { a }. rule t: p X * [X <= 0] -o { b }. system s (N: int): p N. check deterministic. check sequential.")]
    [InlineData(
        "rule r: go * $p X -o { q X }. system s (N: int) (M: int) where [N = M]: go * p N * p M. check deterministic. check sequential.")]
    [InlineData("rule r: go * $at L X -o { at L (X + 1) }. "
        + "system s (N: int) (M: int) where [N - M = 0]: exists k l. go * at k N * at l M. check deterministic.")]
    [InlineData(
        "rule r: a * $p X * [X > 0] -o { b }. rule t: b * $p X * [X < 0] -o { a }. system s (N: int): (a + b) * p N. check terminates.")]
    [InlineData("rule r: !p X -o { !p (X mod 2) }. system s (N: int): !p N. check terminates. invariant i: #(p _) <= 2.")]
    [InlineData("rule r: p X -o { p ((X + 1) mod 3) }. system s (N: int): p N. check c: always eventually p 0.")]
    [InlineData("rule r: p X -o { p (5 - X) }. system s (N: int): p N. check c in s: always reachable p N.")]
    [InlineData(@"rule r: p X * [X != 0 /\ 9 / X < 10] -o { q (1 / X) }. system s (N: int): p N. final: q _ \/ p 0.")]
    [InlineData(
        "rule r: p X * [X > 0] -o { 0 }. rule t: p X * [X <= 0] -o { a }. system s (N: int): p N. check c: eventually a. final: a.")]
    [InlineData("system s (N: int) where [N = 2 * K]: p N. invariant i: ~ p 7.")]
    [InlineData("rule d: even X <- [X mod 2 = 0]. system s (N: int) where even N: p (N + 2). invariant i: forall X. p X => even X.")]
    [InlineData(Countdown + "system s (N: int) where [N >= 0]: p N. invariant i: forall X. p X => X >= 0. final: p 0.")]
    [InlineData(Countdown + "system s (N: int) (M: int) where [N <= M]: p N. invariant i in s: forall X. p X => X <= M.")]
    [InlineData(
        Countdown + @"system s (N: int) where [0 <= N /\ N <= 400]: p N. check terminates. check c: eventually p 0. check deterministic.")]
    [InlineData(Even + @"rule r: p X * even X -o { a }. system s (N: int) where [0 < N /\ N < 9]: p (2 * N). final: a.")]
    [InlineData(Pick + "rule r: p X -o { a }. system s: go. check deterministic. check terminates. check c: eventually a.")]
    [InlineData(Pick + Countdown + "system s: go. invariant i: forall X. p X => X >= 0. final: p 0.")]
    [InlineData(Pick + "rule r: p X -o { go }. system s: go. check c: always reachable p 4711.")]
    [InlineData(@"rule r: q X * [X > 0 \/ Y = 1] -o { p Y }. system s: q 5. check c: reachable p 77.")]
    [InlineData(@"rule r: q X * output * [X < 0 => Y = 1] -o { p Y }. system s: q 5. check c: reachable p 77.")]
    [InlineData(@"rule r: p X * [1 <= Y /\ Y <= 3 /\ X mod Y = 0] -o { a }. system s (N: int): p N. final: a. check c: eventually a.")]
    [InlineData("rule r: go * $p X -o { !q (6 / X) }. system s (N: int) where [N > 0]: go * go * p N. invariant i: #(q _) <= 1.")]
    public void What_is_true_of_every_input_holds(string text)
    {
        SystemReport report = Check(text);

        Assert.True(
            report.Verdict == Verdict.Holds, report.Stopped?.Text ?? string.Join("; ", report.Properties.Select(each => each.Reason)));
    }

    [Theory]
    [InlineData(Countdown + "system s (N: int) where [N >= 0]: p N. check terminates.")]
    [InlineData(Countdown + "system s (N: int) where [N >= 0]: p N. check c: eventually p 0.")]
    [InlineData(Pick + Countdown + "system s: go. check terminates.")]
    [InlineData("rule r: p X * $q Y * [Y < X] -o { p (X - Y) }. system s (N: int) where [N > 0]: p N * q 1. check terminates.")]
    [InlineData(Even + "rule r: p X * even X -o { a }. system s (N: int) where [N >= 0]: p (2 * N). final: a.")]
    public void A_loop_of_any_length_is_neither_invented_nor_ruled_out(string text)
    {
        PropertyReport property = Assert.Single(Check(text, new CheckOptions { MaxStates = 60 }).Properties);

        Assert.Equal(Verdict.Unknown, property.Verdict);
        Assert.NotNull(property.Reason);
    }

    [Theory]
    [InlineData("system s: q 5.", 2)]
    [InlineData("system s: q 0.", 1)]
    [InlineData("system s (N: int) where [N > 0]: q N.", 2)]
    public void A_constant_that_a_true_condition_leaves_free_takes_every_value(string system, int outcomes)
    {
        SystemReport report = Check($@"type key = red | blue. pred got key. rule r: q X * [X > 0 \/ K = red] -o {{ got K }}. {system}");

        Assert.Equal((Verdict.Holds, outcomes), (report.Verdict, report.OutcomeCount));
    }

    [Fact]
    public void A_condition_on_an_open_term_does_not_rule_the_inputs_out()
    {
        SystemReport report = Check("type box = boxed int. system s (N: int) where [B = boxed (N + K)]: p N. invariant i: ~ p 3.");

        Assert.NotEqual(Verdict.Holds, report.Properties[0].Verdict);
    }

    [Fact]
    public void A_choice_beyond_the_frontier_is_not_taken_for_its_samples()
    {
        SystemReport report = Check(
            "rule r: p _ -o { go }. rule t: go * [X >= 0] -o { p X }. system s (N: int): p 0. check c: reachable p 5.",
            new CheckOptions { MaxDepth = 1 });

        Assert.Equal(Verdict.Unknown, report.Properties[0].Verdict);
    }

    [Fact]
    public void Statistics_count_the_firings_that_some_input_allows()
    {
        SystemReport report = Check(
            Countdown + @"rule low: p X * [X < 0] -o { a }. system s (N: int) where [0 <= N /\ N <= 3]: p N.",
            new CheckOptions { Statistics = true });

        Assert.Equal([("down", 3), ("low", 0)], report.Statistics!.Rules.Select(rule => (rule.Name, rule.Firings)));
    }

    [Fact]
    public void Covering_keeps_apart_the_inputs_that_a_property_names()
    {
        SystemReport report = Check(
            Countdown + "system s (N: int): p N. invariant i in s: forall X. p X => N - X < 70.", new CheckOptions { MaxStates = 60 });

        Assert.NotEqual(Verdict.Holds, report.Properties[0].Verdict);
    }

    [Fact]
    public void What_the_solver_cannot_decide_is_unknown()
    {
        SystemReport report = Check(
            @"rule r: p X * q Y * [X > 0 /\ X * X = 2 * Y * Y] -o { a }. system s (N: int) (M: int): p N * q M. invariant i: ~ a.",
            new CheckOptions { Timeout = TimeSpan.FromSeconds(0.5) });

        Assert.Equal(Verdict.Unknown, report.Properties[0].Verdict);
    }

    [Fact]
    public void An_interrupt_leaves_everything_unknown()
    {
        using var interrupt = new CancellationTokenSource();
        var options = new CheckOptions { Cancellation = interrupt.Token, Progress = _ => interrupt.Cancel() };

        SystemReport report = Check(Countdown + "system s (N: int): p N. invariant i: ~ a.", options);

        Assert.Equal((StopKind.Interrupt, Verdict.Unknown), (report.Stopped?.Kind, report.Properties[0].Verdict));
    }

    [Fact]
    public void Branches_that_cannot_happen_are_pruned_and_equal_sums_are_one_state()
    {
        SystemReport report = Check("""
            rule add: p X * q Y -o { p (X + Y) }.
            rule low: p X * [X < 0] -o { a }.
            system s (N: int) (M: int) where [N >= 0 /\ M >= N]: p 1 * q N * q M.
            """);

        Assert.Equal((4, 4, 1), (report.States, report.Transitions, report.OutcomeCount));
        Assert.Matches(@"^p \((N \+ M|M \+ N) \+ 1\)$", Assert.Single(report.Outcomes[0]));
    }

    [Fact]
    public void A_reachable_condition_has_a_witness()
    {
        PropertyReport property = Check("rule r: p X -o { a }. system s (N: int) where [N > 6]: p N. check c: reachable a.").Properties[0];

        Assert.Equal((Verdict.Holds, "7"), (property.Verdict, property.Arguments["N"]));
        Assert.Equal(["p 7"], property.Traces[0].Initial);
    }

    [Fact]
    public void A_side_condition_that_divides_by_one_of_its_solutions_is_undefined() =>
        Assert.Equal("defined", Check(@"rule r: go * [0 <= X /\ X <= 3 /\ 6 / X = 2] -o { p X }. system s: go.").Properties[0].Name);

    [Fact]
    public void A_few_solutions_are_found_among_many_short_ranges()
    {
        string ranges = string.Concat("ABCDEF".Select(name => $@"0 <= {name} /\ {name} <= 99 /\ "));

        SystemReport report = Check($"rule r: go * [{ranges} A + B + C + D + E + F = 593] -o {{ p (A - B) }}. system s: go.");

        Assert.Equal((true, 3), (report.Complete, report.OutcomeCount));
    }

    [Fact]
    public void A_system_without_inputs_says_so() =>
        Assert.Contains("nothing was checked", Check(@"system s (N: int) where [N > 1 /\ N < 2]: p N.").Notes[0], StringComparison.Ordinal);

    [Theory]
    [InlineData("system s (N: int) (M: int): p (N / (M - 4)).", "divides by zero if N = 1, M = 4")]
    [InlineData(@"system s (N: int) (M: int) where [0 < M /\ M < N]: p N.", "do not satisfy")]
    public void Arguments_that_give_no_initial_state_are_refused(string text, string message)
    {
        var options = new CheckOptions { With = new Dictionary<string, string> { ["N"] = "1" } };

        Assert.Contains(message, Assert.Throws<SpecificationException>(() => Check(text, options)).Message, StringComparison.Ordinal);
    }

    private static SystemReport Check(string text, CheckOptions? options = null) =>
        Checker.Check(Specification.Parse(Declarations + text), options).Systems[0];
}
