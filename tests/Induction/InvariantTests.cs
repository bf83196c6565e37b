using Ssos.Explorer;
using Ssos.Explorer.Induction;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Induction;

public sealed class InvariantTests
{
    private const string Declarations = """
        type key = red | blue.
        type loc.
        type tree = leaf int | fork tree tree | bind (tree -> tree).
        pred a. pred b. pred c. pred go. pred n int. pred m int. pred ok int.
        pred cell key int. pred at loc. pred heap loc int. pred job tree. pred owns int.
        ordered pred left. ordered pred right.

        """;

    [Theory]
    [InlineData("rule r: a -o { b }. rule q: b -o { a }. system s: a * a.", "#(a) + #(b) = 2")]
    [InlineData("rule r: cell K V -o { cell K (V + 1) }. system s: cell red 0 * cell blue 5.", "forall K. #(cell K _) = 1")]
    [InlineData("rule r: n X * [X > 1] -o { n (X / 2) }. system s (N: int) where [N > 0]: n N.", "forall X. n X => X > 0")]
    [InlineData("rule r: n X * m Y -o { n (X + 1) * m (Y - 1) }. system s: n 0 * m 9.",
        @"#(n _) = 1 /\ #(m _) = 1 /\ (forall X Y. n X /\ m Y => X + Y = 9)")]
    [InlineData("rule r: n X -o { n (X + 2) }. system s: n 0.", @"exists X. n X /\ X mod 2 = 0")]
    [InlineData("rule r: go * $m Y -o { n (Y - 1) }. system s: go * m 3.", @"forall X. n X => (exists Y. m Y /\ Y > X)")]
    [InlineData("rule r: $go -o { exists l. heap l 0 }. system s: go.", "forall L. #(heap L _) = 1")]
    [InlineData(
        "rule r: go -o { exists l. at l }. rule q: at L -o { heap L 1 }. system s: go * go.", "forall L. #(at L) + #(heap L _) <= 1")]
    [InlineData("rule r: go -o { !a }. system s: go * go.", "#(a) <= 1")]
    [InlineData("rule r: a * go -o { b }. system s: !a * go.", "a")]
    [InlineData("rule r: go -o { a + 0 }. rule q: go -o { b * 0 }. system s: go.", "~ b")]
    [InlineData("rule r: go -o { m 1 * n (1 / 0) }. system s: go.", "~ m _")]
    [InlineData("rule r: n X -o { go -o { n X } }. system s: n 1 * go.", "forall X. n X => X > 0")]
    [InlineData("system s (N: int) where [N > 3]: go * (go -o { n N }).", "forall X. n X => X > 3")]
    [InlineData("rule d: ok X <- [X > 0]. rule r: m X * ok X -o { n X }. system s (N: int): m N.", "forall X. n X => X > 0")]
    [InlineData("rule d: ok X <- [X > 0]. system s (N: int) where ok N: n N.", "forall X. n X => X > 0")]
    [InlineData("rule r: (a + b) -o { c }. system s: a * b.", "#(a) + #(b) + #(c) = 2")]
    [InlineData("rule r: job (bind F) -o { job (F (leaf 0)) }. system s (P: tree): job P.", "#(job _) = 1")]
    [InlineData("rule r: job (fork L R) -o { job L * go }. system s (P: tree): job P.", "#(job (leaf _)) <= 1 /\\ #(job _) = 1")]
    [InlineData("rule r: left * right -o { right * left }. system s: left * right * right.", "#(right) = 2 * #(left)")]
    [InlineData(
        "rule r: go * m X -o { owns X }. system s: go * m 1 * m 2.", @"#(go) + #(owns _) = 1 /\ (forall X Y. owns X /\ owns Y => X = Y)")]
    [InlineData("rule r: n X * [X < 5] -o { n (X + 1) }. system s: n 1.", "forall X. n X => 10 / X >= 2")]
    public void An_inductive_invariant_is_proved(string text, string invariant)
    {
        InvariantReport report = Assert.Single(Prove($"{text} invariant i: {invariant}."));

        Assert.True(report.Verdict == Verdict.Holds, report.Reason);
    }

    [Theory]
    [InlineData("rule r: go -o { a -o { b } }. system s: go * a.", "~ b")]
    [InlineData("rule r: go -o { a -o { c -o { b } } }. system s: go * a * c.", "~ b")]
    [InlineData("rule r: go -o { (a -o { c }) & (a -o { b }) }. system s: go * a.", "~ b")]
    [InlineData("rule r: a -o { b }. system s: a & c.", "~ b")]
    [InlineData("rule r: a -o { b }. system s: !a.", "#(a) + #(b) = 1")]
    [InlineData("rule r: a * a -o { b }. system s: !a.", @"~ b /\ #(a) = 1")]
    [InlineData("rule r: a -o { b }. system s: @a.", "a")]
    [InlineData("rule r: go -o { !a }. system s: go * go.", "#(go) + #(a) = 2")]
    [InlineData("rule r: go * m X * m Y -o { !n X * !n Y }. system s: go * m 1 * m 1.", "2 * #(go) + #(n _) = 2")]
    [InlineData("rule r: $a -o { b }. system s: a.", "#(a) + #(b) = 1")]
    [InlineData("rule r: go -o { a + b }. system s: go.", "~ b")]
    [InlineData("rule r: go * (a + 1) -o { b }. system s: go * a.", "#(a) + #(b) = 1")]
    [InlineData("rule d: c o- a. rule r: go * c -o { 1 }. system s: go * a.", "a")]
    [InlineData("rule z: ok 0. rule d: ok (X + 1) o- ok X * a. rule r: m X * ok X -o { 1 }. system s: m 2 * a * a.", "a")]
    [InlineData("rule r: go * (a & a) -o { 1 }. system s: go * a.", "a")]
    [InlineData("rule r: go * (b -o a * b) -o { 1 }. system s: go * a.", "a")]
    [InlineData("rule r: cell K _ -o { 1 }. system s: cell red 0 * cell blue 0.", "forall K. #(cell K _) = 1")]
    [InlineData("rule r: $heap L V -o { heap L (V + 1) }. system s: exists l. heap l 0.", "forall L. #(heap L _) = 1")]
    [InlineData("rule r: go -o { exists k. cell k 0 }. system s: go.", @"forall K. cell K _ => K = red \/ K = blue")]
    [InlineData("rule r: job (bind F) -o { job (F (leaf 0)) }. system s: job (bind \\x. x).", "~ job (leaf _)")]
    [InlineData("rule r: n X * [X > 0] -o { n (X - 1) }. system s: n 1.", "forall X. n X => 10 / X >= 0")]
    [InlineData("rule r: n X -o { 1 }. system s: n 1.", "exists X. n X")]
    [InlineData("rule r: n X -o { 1 }. system s: n 1.", "exists X. #(n X) >= 0")]
    [InlineData("rule r: n X -o { go -o { n (X - 1) } }. system s: n 1 * go.", "forall X. n X => X > 0")]
    [InlineData("rule r: go -o { b }. system s: go * n 1.", @"~ b /\ (forall X. #(n X) = 1)")]
    public void A_false_invariant_fails_on_the_rule_that_breaks_it(string text, string invariant)
    {
        InvariantReport report = Assert.Single(Prove($"{text} invariant i: {invariant}."));

        Assert.Equal((Verdict.Unknown, "r"), (report.Verdict, report.Rule));
        Assert.DoesNotContain("solver", report.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rule d: c o- $a. rule r: go * c * a -o { a * b }. system s: go * a. invariant one: #(a) = 1.")]
    [InlineData("rule d: c o- $a. rule r: go * c * c -o { b }. system s: go * a. invariant one: #(a) = 1.")]
    [InlineData("rule r: go * $job (leaf 1) -o { b }. system s: go * a * job (leaf 1). invariant one: forall T. job T => T = leaf #(a).")]
    public void A_true_invariant_does_not_hide_a_firing(string text) =>
        Assert.Equal([Verdict.Holds, Verdict.Unknown], Prove($"{text} invariant i: ~ b.").Select(report => report.Verdict));

    [Theory]
    [InlineData("game.cep", """
        side : type. north : side. at side : pred. clash : pred.
        stage play = { meet: at _A * at _B -o clash. }
        context start = { at north, at undeclared }.
        #trace _ play start.
        """, "invariant one: #(at north) <= 1. invariant i: ~ clash.")]
    [InlineData("sums.lo", "many : int. tally : int -> o. clash : o. tally X -o {clash}.",
        "system s: tally many. invariant one: forall X. tally X => X = many. invariant i: ~ clash.")]
    public void Another_tool_s_terms_need_not_be_those_that_their_type_declares(string name, string foreign, string own)
    {
        using var scratch = new Scratch();
        scratch.Write(name, foreign);
        Specification specification = Specification.Load(scratch.Write("main.ssos", $"import \"{name}\". {own}"));

        Assert.Equal([Verdict.Holds, Verdict.Unknown], InductionCheck.Prove(specification).Invariants.Select(report => report.Verdict));
    }

    [Fact]
    public void Invariants_assume_each_other_only_if_they_end_up_proved()
    {
        const string Rules =
            "rule r: n X * $m Y -o { n (X + Y) }. invariant sum: forall X. n X => X >= 0. invariant part: forall Y. m Y => Y >= 0.";

        Assert.All(Prove($"{Rules} system s: n 0 * m 1."), report => Assert.Equal(Verdict.Holds, report.Verdict));
        Assert.Equal(["r", "q"], Prove($"{Rules} rule q: m Y -o {{ m (Y - 1) }}. system s: n 0 * m 1.").Select(report => report.Rule));
    }

    [Fact]
    public void A_ticket_lock_is_proved_for_any_number_of_tickets()
    {
        Specification specification = Specification.Parse(Declarations + """
            pred waits loc int. pred inside loc int. pred next int. pred serving int.
            rule draw: at P * next N -o { waits P N * next (N + 1) }.
            rule enter: waits P N * $serving N -o { inside P N }.
            rule leave: inside P _ * serving S -o { at P * serving (S + 1) }.
            system s: exists k l. at k * at l * next 0 * serving 0.
            invariant counters: #(next _) = 1 /\ #(serving _) = 1.
            invariant drawn: forall P N M. (waits P N \/ inside P N) /\ next M => N < M.
            invariant unique: forall N. #(waits _ N) + #(inside _ N) <= 1.
            invariant served: forall P N S. inside P N /\ serving S => N = S.
            invariant alone: #(inside _ _) <= 1.
            """);
        var terms = new TermTable(Budget.Unlimited(), specification.Terms);
        var proof = new InductiveProof(new Subject(specification, specification.Systems[0], [], terms, new CheckOptions()));

        Assert.Equal(5, proof.Run().Count);
    }

    [Fact]
    public void An_invariant_of_one_system_is_not_assumed_in_another()
    {
        IReadOnlyList<InvariantReport> reports = Prove("""
            rule r: a -o { b }.
            system calm: go. system busy: a.
            invariant no_a in calm: ~ a.
            invariant no_b: ~ b.
            """);

        Assert.Equal([("no_a", null), ("no_b", "busy")], reports.Select(report => (report.Name, report.System)));
    }

    [Fact]
    public void A_failure_shows_the_smallest_state_before_and_after()
    {
        Trace trace = Prove("""
            rule r: cell red V * n V * [V = 7] -o { cell blue V }.
            system s: cell red 0 * cell blue 7.
            invariant i: forall K. #(cell K _) = 1.
            invariant j: forall V. cell blue V => V = 7.
            """)[0].Trace!;

        Assert.Equal(["cell blue 7", "cell red 7", "n 7"], trace.Initial.Order());
        Assert.Equal(["cell blue 7", "cell blue 7"], trace.Final.Order());
    }

    [Theory]
    [InlineData("rule d: ok X <- [X > 0]. system s: n 1. invariant i: forall X. n X => ok X.", "clauses can prove `ok`")]
    [InlineData("rule r: go -o { !(a -o b) }. system s: go * !a. invariant i: ~ b.", "clauses can prove `b`")]
    [InlineData("system s: n 1. invariant i: forall X. n X => n (1 / X).", "divide by zero")]
    [InlineData("system s: n 1. invariant i: forall F. job (bind F) => job (F (leaf 0)).", "applies a variable")]
    [InlineData(@"system s: n 1. invariant i: ~ job (bind \x. fork _ (fork x x)).", "under a binder")]
    public void What_cannot_be_encoded_is_unknown_with_the_reason(string text, string reason)
    {
        InvariantReport report = Assert.Single(Prove(text));

        Assert.Equal(Verdict.Unknown, report.Verdict);
        Assert.Contains(reason, report.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void What_the_solver_cannot_decide_is_unknown()
    {
        InvariantReport report = Assert.Single(Prove("""
            rule r: n X * m Y * [X > 0 /\ X * X = 2 * Y * Y] -o { b }.
            system s: go.
            invariant i: ~ b.
            """, new CheckOptions { Timeout = TimeSpan.FromSeconds(0.5) }));

        Assert.Equal(Verdict.Unknown, report.Verdict);
    }

    private static IReadOnlyList<InvariantReport> Prove(string text, CheckOptions? options = null) =>
        InductionCheck.Prove(Specification.Parse(Declarations + text), options).Invariants;
}
