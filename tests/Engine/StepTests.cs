using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

/// <summary>Single firings that the generated specifications do not cover.</summary>
public class StepTests
{
    private const string Lambdas = """
        type term = unit | fun (term -> term) | call term term.
        pred has term. pred body (term -> term). pred arg term. pred got term.

        """;

    [Theory]
    [InlineData("-7 / 2", "(-4)")]
    [InlineData("-7 mod 2", "1")]
    [InlineData("7 / -2", "(-3)")]
    [InlineData("7 mod -2", "1")]
    [InlineData("-7 / -2", "4")]
    [InlineData("-9223372036854775808 / -1", "9223372036854775808")]
    [InlineData("4294967296 * 4294967296 - 1", "18446744073709551615")]
    public void Arithmetic_is_unbounded_and_Euclidean(string expression, string value)
    {
        string text = $"pred go. pred is int. rule r: go * [N = {expression}] -o {{ is N }}. system s: go.";
        Assert.Equal($"is {value}", Checked.System(text).OutcomeText());
    }

    [Theory]
    [InlineData("[N = 6 / D]", "", true)]
    [InlineData("[N = 6 / D] * [D != 0]", "zero 0", false)]
    [InlineData("[N = 6 / D] * is _", "zero 0", false)]
    [InlineData("[N = 1] * [D = 0 \\/ 6 / D = 1]", "is 1", false)]
    [InlineData("[D <= N /\\ N <= 2 /\\ 6 / N > 2]", "is 1 | is 2", true)]
    [InlineData("[N = 1 \\/ N = 2] * [N > 0 \\/ 6 / D = 1]", "is 1 | is 2", false)]
    [InlineData("[N = 1 \\/ N = 2] * [N > 1 \\/ 6 / D = 1]", "is 2", true)]
    [InlineData("[1 <= N /\\ N <= 3] * [N > 5] * [N / D = 1]", "zero 0", false)]
    [InlineData("[N + 2 = D]", "is (-2)", false)]
    [InlineData("[2 * N = D + 1]", "zero 0", false)]
    public void A_side_condition_is_undefined_only_where_the_others_hold(string premises, string outcomes, bool undefined)
    {
        SystemReport report = Checked.System($"pred zero int. pred is int. rule r: zero D * {premises} -o {{ is N }}. system s: zero 0.");
        Assert.Equal((outcomes, undefined ? "defined Violated" : ""), (report.OutcomeText(), report.Verdicts()));
    }

    [Theory]
    [InlineData("[V = num N] * [0 <= N /\\ N <= 2] * [V != num 1]", "is (num 0) | is (num 2)")]
    [InlineData("[V = num N] * [N > 2 /\\ N < 2]", "go")]
    [InlineData("[V = num N] * [N > 2]", "is (num Int1)")]
    [InlineData("[V = side S] * [S != left]", "is (side right)")]
    public void A_side_condition_builds_a_term_from_what_the_others_allow(string premises, string outcomes)
    {
        SystemReport report = Checked.System($$"""
            type hand = left | right. type value = num int | side hand.
            pred go. pred is value.
            rule r: go * {{premises}} -o { is V }.
            system s: go.
            """);
        Assert.Equal((outcomes, ""), (report.OutcomeText(), report.Verdicts()));
    }

    [Theory]
    [InlineData("has (fun F) * arg A", "F A", @"has (fun \x. call x x) * arg unit", "got (call unit unit)")]
    [InlineData(@"has (fun \x. B)", "B", @"has (fun \x. unit)", "got unit")]
    [InlineData(@"has (fun \x. B)", "B", @"has (fun \x. call x unit)", null)]
    [InlineData(@"has (fun \x. call A x)", "A", "has (fun (call unit))", "got unit")]
    [InlineData("has (fun (call A))", "A", @"has (fun \x. call x x)", null)]
    [InlineData(@"has (fun \x. fun \y. F y x)", "F unit (fun (call unit))", @"has (fun \x. fun \y. y)", "got unit")]
    [InlineData(@"has (fun \x. fun \y. F x)", "F unit", @"has (fun \x. fun \y. call x y)", null)]
    [InlineData("has (F unit) * body F", "unit", @"has (call unit unit) * body (\x. call x x)", "got unit")]
    [InlineData("has (F unit) * body F", "unit", @"has (call unit unit) * body (\x. x)", null)]
    [InlineData("has (F A) * arg A * [F = call unit]", "A", "has (call unit unit) * arg unit", "got unit")]
    [InlineData("body F * body F", "unit", @"body (\x. call unit x) * body (call unit)", "got unit")]
    public void Binders_match_up_to_alpha_beta_and_eta(string premises, string result, string facts, string? outcome)
    {
        SystemReport report = Checked.System($"{Lambdas} rule r: {premises} -o {{ got ({result}) }}. system s: {facts}.");
        Assert.Equal((outcome, ""), (report.States == 1 ? null : report.OutcomeText(), report.Verdicts()));
    }

    [Fact]
    public void Substitution_captures_no_variable()
    {
        SystemReport report = Checked.System(Lambdas + """
            rule r: has (fun \x. fun \y. F x y) -o { got (fun \y. fun \x. F y (fun (F x))) }.
            system s: has (fun \x. fun \y. call y x).
            final: got (fun \a. fun \b. call (fun \c. call c b) a).
            """);
        Assert.Equal("progress Holds", report.Verdicts());
    }

    [Fact]
    public void A_match_that_never_becomes_a_pattern_is_an_error()
    {
        string error = Checked.Error(Lambdas + "rule r: has (F A) * arg A -o { body F }. system s: has (call unit unit) * arg unit.");
        Assert.StartsWith("rule r cannot solve for `F`", error);
    }

    [Theory]
    [InlineData("cell 1 * $cell 1", "cell 2 * cell 1")]
    [InlineData("$cell 1 * cell 1", "cell 1 * cell 2")]
    public void An_ordered_fact_that_is_put_back_keeps_its_side(string premises, string outcome)
    {
        // A premise that a clause can meet from the state sends the rule to the prover.
        foreach (string trigger in new[] { "key", "opened" })
        {
            SystemReport report = Checked.System($$"""
                ordered pred cell int. pred key. pred opened.
                rule open: opened o- key.
                rule r: {{trigger}} * {{premises}} -o { cell 2 }.
                system s: key * cell 1 * cell 1.
                """);
            Assert.Equal(outcome, report.OutcomeText());
        }
    }

    [Theory]
    [InlineData("a * top", "a * b", " | b")]
    [InlineData("top * output", "a * a * @b", " | @b")]
    [InlineData("((output * top) & top)", "@b", " | @b")]
    [InlineData("((output * top) & 1)", "@b", "@b")]
    [InlineData("a * output", "a * b", "a * b")]
    [InlineData("a * output", "a * @b", "@b")]
    [InlineData("(a + b)", "a * !b", "!b | !b * a")]
    [InlineData("(a & a)", "a * b", "b")]
    [InlineData("(a & b)", "a * b", "a * b")]
    public void Premises_beyond_atoms_take_what_their_proof_uses(string premises, string facts, string outcomes)
    {
        string text = $"pred a. pred b. pred go. rule r: go * {premises} -o {{ 1 }}. system s: go * {facts}. observe a, b.";
        Assert.Equal(outcomes, Checked.System(text).OutcomeText());
    }

    [Fact]
    public void A_top_in_a_premise_takes_any_of_the_other_facts()
    {
        SystemReport report = Checked.System("""
            pred sweep. pred swept. pred crumb. pred dust. pred floor.
            rule sweep: sweep * top -o { swept }.
            system room: sweep * crumb * crumb * @dust * !floor.
            invariant untouched: crumb.
            """);

        Assert.Equal(6, report.OutcomeCount);
        Assert.Equal("untouched Violated", report.Verdicts());
    }
}
