using Ssos.Explorer;
using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Proving;

/// <summary>Goals with `{ }`.</summary>
public class RunTests
{
    private static readonly Specification Rules = Specification.Parse("""
        type way = north | south.
        type key.
        pred fork. pred went way. pred safe way. pred arrived. pred spare.
        pred retry. pred done. pred trap. pred spin. pred risky.
        pred split. pred again. pred cursed. pred mixed. pred case way.
        pred seed. pred fresh key. pred pair key key. pred twin key.
        pred tick int. pred drift int. pred stop. pred half int.
        pred worn. pred renewed. pred polish.
        pred lock way. pred open.
        pred sweep. pred swept.
        pred seen int. pred limit int.
        pred asks. pred answered.
        pred wish. pred guess.
        ordered pred a. ordered pred b. ordered pred ab.

        rule north: fork -o { went north }.
        rule south: fork -o { went south }.
        rule arrive: arrived o- went W * safe W.
        rule retry: retry -o { retry }.
        rule leave: retry -o { done }.
        rule spin: spin -o { spin }.
        rule fall: risky -o { spin }.
        rule pass: risky -o { done }.
        rule split: split -o { case north + case south }.
        rule again: again -o { again + done }.
        rule curse: cursed -o { 0 }.
        rule mixed: mixed -o { spin + done }.
        rule seed: seed -o { exists k. fresh k }.
        rule twin: twin K * twin L -o { pair K L }.
        rule tick: tick N -o { tick (N + 1) }.
        rule drift: drift N -o { drift (N + 1) }.
        rule halt: drift N * stop -o { went north * !seen N }.
        rule half: half N -o { !seen (10 / N) }.
        rule polish: polish * worn -o { worn }.
        rule unlock: lock south -o { open }.
        rule sweep: sweep * top -o { swept }.
        rule learn: !seen N * !limit M * [N < M] -o { !seen (N + 1) * !seen (0 - N) }.
        rule asks: asks * (fork -o { went south }) -o { answered }.
        rule wish: wish * [N > 0] -o { done }.
        rule guess: guess * [N > 0] -o { !limit N }.
        rule join: a * b -o { ab }.
        """);

    [Theory]
    [InlineData("fork -o { went W }", "always: W = north | W = south")]
    [InlineData("fork -o { went north }", "sometimes")]
    [InlineData("fork -o { done }", "never")]
    [InlineData("safe north -> safe south -> fork -o { arrived }", "always")]
    [InlineData("(fork -o { went north }) + (fork -o { went south })", "sometimes")]
    [InlineData("(fork -o { went W }) * (fork -o { went W })", "sometimes: W = north | W = south")]
    [InlineData("(fork -o { went W }) * (went W -o went north + went south)", "always: W = north | W = south")]
    [InlineData("(fork -o { went W }) * [W = north]", "sometimes: W = north")]
    [InlineData("fork -o { went _ } & { went _ }", "always")]
    [InlineData("fork -o { went W * (fork -o { went V * [V != W] }) }", "sometimes: W = north, V = south | W = south, V = north")]
    [InlineData("(fork -o { went north }) + 1", "always")]
    public void The_rest_of_the_proof_comes_after_each_ending(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("retry -o { done }", "always")]
    [InlineData("spin -o { top }", "never")]
    [InlineData("risky -o { done }", "sometimes")]
    [InlineData("(spin -o { top }) + 1", "always")]
    public void A_loop_fails_only_where_it_cannot_be_left(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("split -o { case _ }", "always")]
    [InlineData("split -o { case north }", "never")]
    [InlineData("split -o { case W }", "never")]
    [InlineData("split -o { case _ * [W = north] }", "always: W = north")]
    [InlineData("(split -o { case north }) * [W = north]", "never")]
    [InlineData("split * fork -o { case _ * went north }", "sometimes")]
    [InlineData("split * fork -o { (case north * went north) + (case south * went south) }", "sometimes")]
    [InlineData("spare -o (split -o { case _ }) * spare", "always")]
    [InlineData("spare -o (split -o { (case north * spare) + case south }) * (spare + 1)", "never")]
    [InlineData("again -o { done }", "always")]
    [InlineData("mixed -o { done }", "never")]
    [InlineData("cursed * spare -o { open }", "always")]
    [InlineData("(cursed -o { open }) * open", "never")]
    [InlineData("cursed * spin -o { open }", "always")]
    [InlineData("split * split * split * split * split * split * split * split -o { top }", "always")]
    public void Every_case_of_a_plus_needs_a_proof(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("spare -o (fork -o { went _ }) * spare", "always")]
    [InlineData("fork -o { 1 } * went _", "never")]
    [InlineData("fork -o { top } * fork", "never")]
    [InlineData("worn -o (polish -o { 1 }) * worn", "never")]
    [InlineData("worn -o (polish -o { worn })", "always")]
    [InlineData("worn -o (worn * polish -o { worn }) * worn", "always")]
    [InlineData("fork -o !{ 1 } * fork", "always")]
    [InlineData("spare -o top * (fork -o { went _ })", "always")]
    [InlineData("fork -o top * { 1 }", "never")]
    [InlineData("(half 5 -o { !seen 2 }) * seen 2", "never")]
    [InlineData("a -o b -o { ab }", "always")]
    [InlineData("b -o a -o { ab }", "never")]
    [InlineData("a -o b -o b -o { ab } * b", "always")]
    [InlineData("b -o a -o b -o { ab } * b", "never")]
    [InlineData("b -o (a * b -o { ab }) * b", "always")]
    public void Only_facts_from_outside_are_passed_on(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("seed -o { fresh K }", "never")]
    [InlineData("seed -o { fresh _ }", "always")]
    [InlineData("seed * seed -o { exists k l. fresh k * fresh l * [k != l] }", "always")]
    [InlineData("forall k l. twin k * twin l -o { pair k l }", "sometimes")]
    [InlineData("forall k. seed -o { fresh k }", "never")]
    public void Names_that_the_proof_knows_are_not_renamed(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("lock W -o { open }", "always: W = south")]
    [InlineData("(lock W -o { open }) * [W = north]", "never")]
    [InlineData("[W != south] * (lock W -o { lock W })", "always: W = north")]
    [InlineData("lock W * went W -o { open * went V }", "always: W = south, V = south")]
    public void A_step_may_bind_a_variable(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("sweep * spare -o { swept }", "always")]
    [InlineData("sweep * spare -o { swept * spare }", "always")]
    [InlineData("asks -o { answered }", "always")]
    [InlineData("limit 40 -> seen 0 -> { !seen 40 * !seen (-39) }", "always")]
    [InlineData("half 0 -o { top }", "unknown")]
    [InlineData("wish -o { done }", "always")]
    [InlineData("spare -o (wish -o { done }) * spare", "always")]
    [InlineData("guess -o { !limit 1 }", "unknown")]
    public void Premises_are_goals_like_any_other(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Fact]
    public void A_step_that_only_learns_may_still_miss_its_turn()
    {
        Specification rules = Specification.Parse("""
            pred start. pred busy. pred calm.
            rule begin: @start -o { busy }.
            rule rest: output -o { !calm }.
            """);
        Assert.Equal("sometimes", rules.Answer("@start -o { busy * !calm }"));
    }

    [Fact]
    public void Saturation_does_not_copy_the_state_for_each_fact()
    {
        string edges = string.Join(" * ", Enumerable.Range(0, 40).Select(i => $"!edge {i} {i + 1}"));
        Specification graph = Specification.Parse("""
            pred edge int int. pred path int int.
            rule one: !edge X Y -o { !path X Y }.
            rule more: !edge X Y * !path Y Z -o { !path X Z }.
            """);
        QueryReport report = graph.Ask($"{edges} -o {{ !path 0 40 * !path 40 0 }}");
        Assert.Equal((Provability.Never, 820), (report.Provable, report.Runs.Single().Traces.Single().Steps.Count));
        Assert.InRange(report.Inferences, 820, 60 * 820);
    }

    [Fact]
    public void Sometimes_comes_with_a_run_of_each_kind()
    {
        QueryReport report = Rules.Ask("fork -o { went south }");
        Assert.Equal(
            [(true, "south", "went south"), (false, "north", "went north")],
            report.Runs.Select(run => (run.Proves, run.Traces.Single().Steps.Single().Rule, run.Traces[0].Final.Single())));
    }

    [Fact]
    public void A_failing_run_may_be_a_loop()
    {
        Trace trace = Rules.Ask("risky -o { done }").Runs.Single(run => !run.Proves).Traces.Single();
        Assert.Equal(["fall", "spin"], trace.Steps.Select(step => step.Rule));
        Assert.Equal(1, trace.Loop);
    }

    [Theory]
    [InlineData(50, null, StopKind.States)]
    [InlineData(null, 50, StopKind.Depth)]
    public void A_run_that_is_cut_short_is_no_failure(int? states, int? depth, StopKind kind)
    {
        QueryReport report = Rules.Ask("tick 0 -o { top }", new CheckOptions { MaxStates = states, MaxDepth = depth });
        Assert.Equal((Provability.Unknown, Verdict.Unknown, kind), (report.Provable, report.Verdict, report.Stopped?.Kind));
    }

    [Fact]
    public void Two_runs_decide_sometimes_however_many_there_are() =>
        Assert.Equal("sometimes", Rules.Answer("drift 0 * stop -o { went north * !seen 1 }"));

    [Fact]
    public void Solutions_are_listed_while_the_answer_is_unknown()
    {
        QueryReport report = Rules.Ask("drift 0 * stop -o { went W }", new CheckOptions { MaxStates = 100 });
        Assert.Equal("unknown: W = north", report.Summary());
    }

    [Fact]
    public void Single_runs_find_a_solution_far_beyond_the_full_search()
    {
        Specification race = Specification.Parse("pred at int int. rule go: at I N * [N < 6] -o { at I (N + 1) }.");
        string start = string.Join(" * ", Enumerable.Range(0, 12).Select(i => $"at {i} 0"));
        QueryReport report = race.Ask($"{start} -o {{ at 0 N * top }}", new CheckOptions { MaxStates = 400 });
        Assert.Equal("unknown: N = 6", report.Summary());
    }

    [Theory]
    [InlineData("rule more: pick (s N) <- pick N.")]
    [InlineData("rule more: pick N <- lost N. rule lost: lost N <- lost (s N).")]
    public void A_premise_whose_search_never_ends_still_gives_its_first_solution(string clauses)
    {
        Specification rules = Specification.Parse($$"""
            type nat = z | s nat.
            pred pick nat. pred lost nat. pred start. pred got nat.
            rule first: pick z.
            {{clauses}}
            rule choose: start * !pick N -o { got N }.
            query q: start -o { got z }.
            """);
        using Budget budget = Budget.Unlimited();
        var settings = new QuerySettings { MaxInferences = 60_000 };
        QueryReport report = QueryCheck.Run(rules, rules.Queries[0], [], new TermTable(budget, rules.Terms), new CheckOptions(), settings);
        Assert.Single(report.Solutions);
        Assert.NotEqual(Verdict.Holds, report.Verdict);
    }

    [Theory]
    [InlineData("once (pick X), X = b", "never")]
    [InlineData("once (toss -o {up X}), X = a", "sometimes: X = a")]
    [InlineData("once (toss -o {up X})", "always: X = a | X = b")]
    [InlineData("once ((toss -o {up X}) ; X = c), X = c", "never")]
    [InlineData("once ((toss -o {up a}) ; one)", "unknown")]
    [InlineData("(pi x \\ base x) => {derived a, derived b}", "always")]
    [InlineData("wish => {sigma x \\ granted x}", "always")]
    [InlineData("wish => {granted a}", "never")]
    public void Committed_choice_and_saturation_work_as_in_LolliMon(string goal, string answer)
    {
        Specification rules = Specification.Parse(
            """
            t : type. a : t. b : t. c : t. f : t -> t.
            pick : t -> o. toss : o. up : t -> o. base : t -> o. derived : t -> o. wish : o. granted : t -> o.
            pick a. pick b.
            toss -o {up a}.
            toss -o {up b}.
            base X => {!derived X}.
            derived X => {!derived (f X)}.
            wish => {! sigma x \ granted x}.
            """,
            "rules.lo");
        Assert.Equal(answer, rules.Answer(goal));
    }
}
