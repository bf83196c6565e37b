namespace Ssos.Tests.Dialects;

public class OllibotTests
{
    [Theory]
    [InlineData("r : < • > ->> Δ. %trace * > • < • > • <.", ">, Δ, <")]
    [InlineData("r : a·b↠c. %exec * a * b * a.", "c, a")]
    [InlineData("r : p >-> q >-> k. %trace * q • p • p • q.", "k, p, q")]
    [InlineData("r : p ->> q >-> s ->> k. %trace * q • p • s.", "k")]
    [InlineData("r : 1 • 1 ->> 10. %trace * 0 • 1 • 1.", "0, 10")]
    [InlineData("r : ¡go ->> left. %trace * a • $go.", "left, a")]
    [InlineData("∀x. call (λy. F y) x ->> got (F x). %trace * call (\\y. pair y y) one.", "got (pair one one)")]
    [InlineData("r : a ->> (). %trace * a • b.", "b")]
    [InlineData("-- a\n{- b {- c -} -} {== d ==} r : a ->> b. %trace * a. -- e", "b")]
    public void Ordered_facts_are_rewritten_in_place(string text, string outcome) =>
        Assert.Equal(outcome, new ForeignFile(".olf", text).Outcomes(keepsOrder: true));

    [Fact]
    public void A_premise_is_met_only_by_its_own_kind() => Assert.Equal(
        "!p, b, ¡q",
        new ForeignFile(".olf", "r : a • ¡p ->> c. s : q ->> c. t : a • !p ->> b. %trace * a • !p • ¡q.").Outcomes());

    [Fact]
    public void A_fresh_name_is_shared_by_the_facts_under_it() =>
        Assert.Equal("ptr t1, ¡box t1", new ForeignFile(".olf", "r : new ->> ∃L. ptr L • ¡box L. %trace * new.").Outcomes());

    [Fact]
    public void Saturation_is_no_step_and_negation_waits_for_it()
    {
        var file = new ForeignFile(".olf", """
            lone : !guest X • ¬known X ->> !stranger X.
            back : !likes X Y • !known X ->> !known Y.
            host : !host X ->> !known X.
            door : ring X • !stranger X ->> !seen X.
            note : !seen X ->> !noted X.
            %trace * ring c • ring b • !guest b • !guest c • !likes a b • !host a.
            """);
        Assert.Equal(2, file.Trace().GetProperty("states").GetInt32());
        Assert.Equal(
            "!guest b, !guest c, !host a, !known a, !known b, !likes a b, !noted c, !seen c, !stranger c, ring b", file.Outcomes());
    }

    [Fact]
    public void A_bound_is_an_upper_one_and_a_trace_sees_the_rules_before_it()
    {
        var file = new ForeignFile(".olf", "%trace 5 t z. r : t N ->> t (s N). %trace 5 t z.");
        Assert.Equal([0, 5], [file.Trace(0).GetProperty("depth").GetInt32(), file.Trace(1).GetProperty("depth").GetInt32()]);
        Assert.Empty(file.Check().GetProperty("diagnostics").EnumerateArray());
    }

    [Fact]
    public void Only_quoted_lines_of_a_literate_file_are_code()
    {
        var file = new ForeignFile(".LOLF", "Prose {- with a ->> in it.\n> r : a\nmore prose\n>   ->> b.\n>%trace * a.");
        Assert.Equal("b", file.Outcomes());
        Assert.StartsWith("6:9: expected", (file + "> s : a ).").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_goal_may_bring_new_names_and_leaves_none_behind()
    {
        var file = new ForeignFile(".olf", "r : a X ->> b X.");
        Assert.Equal("¡a (new λx. x) • !b Y", file.Reprint("$a (new λy. y) * !b Y"));
        Assert.Equal(0, file.Run("query", "a k ->> b k").Status);
        Assert.Equal(1, file.Run("query", "a k ->> a k").Status);
    }

    [Theory]
    [InlineData("r : a ->> (b ->> c) • d.", "1:14: a rule inside a rule is not supported")]
    [InlineData("%trace * a ->> b.", "1:12: a rule inside `%trace` is not supported")]
    [InlineData("r : !a.", "1:1: a rule with no `->>` is not supported")]
    [InlineData("r : !a ->> ∃x. !b x.", "1:13: `∃` in a rule on persistent facts alone is not supported")]
    [InlineData("r : !a • ¬b ->> !c. s : !c ->> !b.", "1:11: `b` depends on its own absence")]
    [InlineData("r : a • ¬b X ->> c.", "1:10: `¬` tests a ground fact, but no other premise gives a value to `X`")]
    [InlineData("r : a ->> ¬b.", "1:11: `¬` tests for a fact")]
    [InlineData("%trace * a X.", "1:12: an initial state with a variable is not supported")]
    [InlineData("%search * a.", "1:1: the directive `%search` is not supported")]
    [InlineData("r : a k ->> a k k.", "1:13: `a` takes 1 argument, but is given 2")]
    [InlineData("{= title", "1:1: this comment is never closed")]
    public void What_cannot_be_read_is_named_at_its_place(string text, string error) =>
        Assert.StartsWith(error, new ForeignFile(".olf", text).Error, StringComparison.Ordinal);
}
