using Ssos.Explorer;
using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

/// <summary>Ranks, strata and step bounds, which only other tools' files can state.</summary>
public class SchedulingTests
{
    private const string Stages = """
        dough : pred. loaf : pred. slice : pred.
        stage baking = { bake : dough -o loaf. }
        cool : qui * stage baking -o stage cutting.
        stage cutting = { cut : loaf -o slice. }
        context start = { dough, dough }.
        #trace _ baking start.
        """;

    private const string Tally = """
        nat : type. z : nat. s : nat -> nat.
        at : nat -> type.
        up : at N -o { at (s N) }.

        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rule_of_a_higher_rank_waits_until_no_other_can_fire(bool reduce)
    {
        SystemReport report = Checked.System(Stages, new CheckOptions { Reduce = reduce }, "bread.cep");
        Assert.Equal((6, 5, 1), (report.States, report.Transitions, report.OutcomeCount));
        Assert.Equal(2, report.Outcomes[0].Count(fact => fact == "slice"));
        Assert.Equal(reduce, report.Notes.Any(note => note.Contains("explored in full")));
    }

    [Fact]
    public void Strata_saturate_in_order_and_make_no_steps()
    {
        // The rule with the negation comes first, and still has to wait for all of `wet`.
        const string Text = """
            dry : !field(X) • ¬wet(X) ->> !dry(X).
            flow : !wet(X) • !ditch(X)(Y) ->> !wet(Y).
            sow : seed(X) • !dry(X) ->> plant(X).
            %trace * !field(b) • !field(c) • !field(d) • !wet(a) • !ditch(a)(b) • !ditch(b)(c) • seed(c) • seed(d).
            """;
        SystemReport report = Checked.System(Text, path: "farm.olf");
        Assert.Equal(2, report.States);
        Assert.Matches(@"^seed\W*c\W*plant\W*d\W", report.OutcomeText());
    }

    [Fact]
    public void A_state_at_a_step_bound_is_no_outcome_and_cuts_nothing_short()
    {
        SystemReport report = Checked.System(Tally + "#trace 4 at z.", path: "tally.clf");
        Assert.Equal((true, 5, 4, 0, Verdict.Holds), (report.Complete, report.States, report.Depth, report.Quiescent, report.Verdict));
    }

    [Fact]
    public void A_depth_limit_below_a_step_bound_cuts_the_search_short() =>
        Assert.False(Checked.System(Tally + "#trace 4 at z.", new CheckOptions { MaxDepth = 3 }, "tally.clf").Complete);

    [Fact]
    public void A_step_bound_that_no_run_comes_to_gets_a_warning()
    {
        Report report = Checked.File("a : type. b : type. r : a -o { b }. #trace 3 a.", path: "short.clf");
        Assert.Contains("no state is 3 steps from the start", Assert.Single(report.Diagnostics).Message);
    }
}
