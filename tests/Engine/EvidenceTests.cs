using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

public class EvidenceTests
{
    private const string Shop = """
        type item = pen | ink.
        pred stock item int. pred order item. pred sent item. pred van.
        rule send: order I * stock I N * [N > 0] * $van -o { sent I * stock I (N - 1) }.

        """;

    private const string Walk = """
        pred home. pred road. pred park. pred pond. pred maze. pred hedge.
        rule leave: home -o { road }.
        rule stroll: road -o { park }.
        rule stray: road -o { maze }.
        rule left: maze -o { hedge }.
        rule right: hedge -o { maze }.
        system walk: home.

        """;

    [Fact]
    public void An_invariant_shows_the_values_that_break_it()
    {
        PropertyReport property = Checked.System(Shop + """
            system day: van * stock pen 5 * stock ink 2 * order pen * order ink * order ink.
            invariant supplied: forall I N. stock I N => N > 0.
            """).Property("supplied");
        Assert.Equal(new Dictionary<string, string> { ["I"] = "ink", ["N"] = "0" }, property.Values);
        Assert.Equal("send send", Assert.Single(property.Traces).Rules());
    }

    [Theory]
    [InlineData("order pen * stock pen 1", "van")]
    [InlineData("order pen * stock ink 1 * van", "stock pen N")]
    [InlineData("order pen * stock pen 0 * van", "[0 > 0]")]
    [InlineData("order pen", "stock pen N, van")]
    public void A_stuck_fact_has_its_nearest_rule_and_what_that_lacks(string facts, string lacks)
    {
        PropertyReport progress = Checked.System($"{Shop} system day: {facts}. final: ~ order _.").Property("progress");
        NearMiss miss = Assert.Single(progress.Stuck, miss => miss.Fact == "order pen");
        Assert.Equal(("send", lacks), (miss.Rule, string.Join(", ", miss.Lacks)));
    }

    [Fact]
    public void A_fact_that_no_rule_takes_has_no_nearest_rule()
    {
        NearMiss miss = Assert.Single(Checked.System($"{Shop} system day: sent pen * !van. final: false.").Property("progress").Stuck);
        Assert.Equal(("sent pen", null), (miss.Fact, miss.Rule));
    }

    [Fact]
    public void A_rule_with_many_premises_lacks_only_what_is_missing()
    {
        static string Coins(int count) => string.Join(" * ", Enumerable.Repeat("coin", count));
        string text = $"pred coin. pred shop. rule buy: {Coins(80)} * shop -o {{ 1 }}. system purse: shop * {Coins(78)}. final: false.";
        Assert.All(Checked.System(text).Property("progress").Stuck, miss => Assert.Equal(["coin", "coin"], miss.Lacks));
    }

    [Fact]
    public void Two_outcomes_come_with_the_step_where_their_runs_part()
    {
        PropertyReport property = Checked.System(Walk + "rule swim: road -o { pond }. check deterministic.").Property("deterministic");
        Assert.Equal(["leave stroll", "leave swim"], property.Traces.Select(trace => trace.Rules()).Order());
        Assert.Equal(1, property.PartAfter);
    }

    [Fact]
    public void One_outcome_is_not_deterministic_if_a_run_can_lose_it()
    {
        PropertyReport property = Checked.System(Walk + "check deterministic.").Property("deterministic");
        Assert.Equal(["leave stroll", "leave stray left right"], property.Traces.Select(trace => trace.Rules()));
        Assert.Equal((1, 2), (property.PartAfter, property.Traces[1].Loop));
    }

    [Fact]
    public void A_branching_state_shows_both_steps()
    {
        PropertyReport property = Checked.System(Walk + "check sequential.").Property("sequential");
        Assert.Equal("leave", Assert.Single(property.Traces).Rules());
        Assert.Equal(["stray", "stroll"], property.Choices.Select(step => step.Rule).Order());
    }

    [Theory]
    [InlineData("terminates", Verdict.Violated, "leave stray left right", 2)]
    [InlineData("c: always ~ hedge", Verdict.Violated, "leave stray left", null)]
    [InlineData("c: reachable hedge", Verdict.Holds, "leave stray left", null)]
    [InlineData("c: ~ reachable park", Verdict.Violated, "leave stroll", null)]
    [InlineData("c: eventually park", Verdict.Violated, "leave stray left right", 2)]
    [InlineData("c: eventually maze", Verdict.Violated, "leave stroll", null)]
    [InlineData("c: always reachable park", Verdict.Violated, "leave stray", null)]
    [InlineData("c: always (hedge => eventually park)", Verdict.Violated, "leave stray left right left", 3)]
    public void A_run_shows_a_property_of_runs(string check, Verdict verdict, string rules, int? loop)
    {
        PropertyReport property = Assert.Single(Checked.System($"{Walk} check {check}.").Properties);
        Trace trace = Assert.Single(property.Traces);
        Assert.Equal((verdict, rules, loop), (property.Verdict, trace.Rules(), trace.Loop));
    }

    [Fact]
    public void A_quantifier_around_a_temporal_operator_shows_its_value()
    {
        PropertyReport property = Checked.System(Shop + """
            system day: van * stock pen 1 * order pen * order ink.
            check served: forall I. eventually sent I.
            """).Property("served");
        Assert.Equal((Verdict.Violated, "ink"), (property.Verdict, property.Values["I"]));
    }

    [Fact]
    public void A_division_by_zero_names_its_rule_and_is_no_outcome()
    {
        SystemReport report = Checked.System("""
            pred guests int. pred slice int.
            rule leave: guests N * [N > 0] -o { guests (N - 1) }.
            rule cut: guests 0 * slice N -o { slice (N / 0) }.
            system party: guests 2 * slice 8.
            """);
        PropertyReport defined = report.Property("defined");
        Assert.Equal((0, "leave leave"), (report.Quiescent, defined.Traces[0].Rules()));
        Assert.Equal("rule cut divides by zero on guests 0, slice 8", defined.Reason);
    }
}
