namespace Ssos.Tests.Dialects;

public class CeptreTests
{
    private static readonly ForeignFile Names = new(".cep", "a : pred. b : pred. c : pred. n : type. o : n. up n : n. at n : pred.");

    [Theory]
    [InlineData("stage s = { a -o b. } qui * stage s -o stage t. stage t = { r : b -o c }. #trace _ s {a, a}.", "c, c, stage t", 6)]
    [InlineData("stage s = {} stage t = {} - : qui * stage s * b -o stage t. #trace 1 s {a}.", "a, stage s", 1)]
    [InlineData("stage s = {} stage s * a -o stage s * b. #trace _ s {a}.", "b, qui, stage s", 2)]
    [InlineData("stage s = {} $qui * a -o b. qui * qui * b -o c. #trace _ s {a}.", "c, stage s", 3)]
    [InlineData("stage s = { qui -o c. } a -o b. #trace _ s {a}.", "b, c, stage s", 3)]
    [InlineData("stage t = { b -o c. } stage s = { stage s * a -o stage t * b. } #trace _ s {a, a}.", "a, c, stage t", 3)]
    [InlineData("stage s = { a -o b. } stage s = { a -o c. } #trace _ s {a}.", "c, stage s", 2)]
    [InlineData("stage up = { a -o b. } stage o = {} qui * stage up -o stage o. #trace _ up {a}.", "b, stage o", 3)]
    public void A_top_level_rule_fires_when_the_stage_is_quiescent(string text, string outcome, int states)
    {
        Assert.Equal(outcome, (Names + text).Outcomes());
        Assert.Equal(states, (Names + text).Trace().GetProperty("states").GetInt32());
    }

    [Theory]
    [InlineData("stage s = { a * b -o !c. } #trace _ s {!a, b, b}.", "!a, !c, stage s")]
    [InlineData("stage s = { !a -o b. } #trace _ s {a}.", "b, stage s")]
    [InlineData("stage s = { $a*b -o (). } #trace _ s {a, b, b,}.", "a, stage s")]
    [InlineData("stage s = { c o- a. } context x = {a} context x = {x, b}. #trace _ s {x, x}.", "b, b, c, c, stage s")]
    [InlineData("stage s = { at X * $at Y * X == up Y -o a. at X * b * X <> o -o c. } #trace _ s {at o, at (up o)}.", "a, at o, stage s")]
    [InlineData(
        "odd n : bwd. odd (up o). o/2 : odd (up (up N)) <- odd N. stage s = { at N * odd N -o a. } #trace _ s {at o, at (up o)}.",
        "a, at o, stage s")]
    [InlineData("fine : bwd. why : fine. stage s = { a * fine -o b. } #interactive s. #trace _ s {a}.", "b, stage s")]
    [InlineData("stage s = { at 1 -o a. } #trace _ s {at 1, at (up o), at \"x\"}.", "a, at \"x\", at (up o), stage s")]
    [InlineData(
        "#builtin NAT n. #builtin NAT_ZERO o. #builtin NAT_SUCC up. stage s = { at 2 -o at (up 6). } #trace _ s {at (up 1)}.",
        "at 7, stage s")]
    public void Rules_mean_what_they_do_in_Ceptre(string text, string outcome) => Assert.Equal(outcome, (Names + text).Outcomes());

    [Fact]
    public void A_firing_that_changes_nothing_keeps_the_stage_from_ending()
    {
        var trace = (Names + "stage s = { a -o !a. } stage t = {} qui * stage s -o stage t. #trace _ s {!a}.").Trace();
        Assert.Equal([1, 0], [trace.GetProperty("states").GetInt32(), trace.GetProperty("quiescent").GetInt32()]);
    }

    [Fact]
    public void A_goal_can_run_a_stage() =>
        Assert.Equal(0, (Names + "stage s = { a -o b. }").Run("query", "stage s * a -o stage s * b").Status);

    [Theory]
    [InlineData("att o", "no predicate `att` has been declared; did you mean `at`?")]
    [InlineData("at", "`at` is declared with 1 argument, but is given 0")]
    public void A_goal_with_a_predicate_that_the_file_lacks_is_an_error(string goal, string message)
    {
        var ran = Names.Run("query", goal);
        Assert.Equal(2, ran.Status);
        Assert.Contains(message, ran.Error + ran.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stage s = { a -o att o. }", "2:18: no predicate `att` has been declared; did you mean `at`?")]
    [InlineData("stage s = { a -o at o o. }", "2:18: `at` is declared with 1 argument, but is given 2")]
    [InlineData("m : type. k : m. stage s = { a -o at k. }", "2:38: this has the type `m`, but `n` is wanted here")]
    [InlineData("say n : action.", "2:1: the action `say` is not carried out; it stays in the state as a fact")]
    [InlineData("action : type. hop : action. did action : pred. stage s = { a -o did hop. }", "")]
    [InlineData("stage s = { a -o late. } late : pred.", "")]
    public void Declarations_are_checked_but_not_enforced(string text, string warning) => Assert.Equal(warning, (Names + text).Warnings);

    [Theory]
    [InlineData("key n : sense. stage s = { key X -o at X. }", "2:28: the sensing predicate `key` is not supported")]
    [InlineData("stage s = { a -o (b -o c). }", "2:21: a rule is not supported here")]
    [InlineData("stage s = { a -o $b. }", "2:18: `$` takes a fact and puts it back")]
    [InlineData("stage s = { a * b. }", "2:15: expected a rule with `-o`")]
    [InlineData("context x = {at X}", "2:17: a context with a variable is not supported")]
    [InlineData("#trace _ s {a}.", "2:10: no stage `s` has been declared")]
    [InlineData("stage s = {} context init = {} #trace _ s inti.", "2:43: no context `inti` has been declared; did you mean `init`?")]
    [InlineData("#builtin LIST n.", "2:10: the built-in `LIST` is not supported")]
    [InlineData("#builtin NAT_ZERO up.", "2:19: `NAT_ZERO` has to be a declared constructor with no argument")]
    [InlineData("#builtin NAT_ZERO o. #builtin NAT_SUCC up. at 12345678901.", "2:47: a numeral can be at most")]
    [InlineData("a,}", "2:3: expected `.`, but found `}`")]
    [InlineData("#seed 3.", "2:1: the directive `#seed` is not supported")]
    [InlineData("stage s = { a -o b. stage t = {}", "2:21: expected `}` to close the stage `s`")]
    public void What_cannot_be_read_is_named_at_its_place(string text, string error) =>
        Assert.StartsWith(error, (Names + text).Error, StringComparison.Ordinal);
}
