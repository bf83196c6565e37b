using Ssos.Spec;

namespace Ssos.Tests.Proving;

public class ConnectiveTests
{
    private static readonly Specification Rules = Specification.Parse("""
        type colour = red | green | blue.
        pred p. pred q. pred r. pred s.
        pred lamp colour.
        pred source colour.
        ordered pred x. ordered pred y. ordered pred z.
        ordered pred cell colour.
        pred pair.
        pred size int. pred nonzero int.
        rule nonzero: nonzero N <- [N != 0].
        rule from_p: s o- p.
        rule mains: source blue.
        rule pair: pair o- x * y.
        """);

    [Theory]
    [InlineData("p -o q -o top * q", "always")]
    [InlineData("p -o (q -o top) * p", "always")]
    [InlineData("p -o top * (q -o 1)", "never")]
    [InlineData("p -o !top", "never")]
    [InlineData("p -o @top", "never")]
    [InlineData("p -o !(!top * @top)", "never")]
    [InlineData("p -o !(q -o !top) * p", "never")]
    [InlineData("p -o !(!1 * (q -o !q)) * p", "never")]
    [InlineData("p -o (top & 1)", "never")]
    [InlineData("p -o (top & 1) * p", "always")]
    [InlineData("p -o q -o (top & top)", "always")]
    [InlineData("p -o q -o ((p * top) & top) * p", "never")]
    [InlineData("p -o q -o (top & (p * top)) * q", "always")]
    public void Top_takes_what_is_in_reach_and_no_more(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("@p -o @p", "always")]
    [InlineData("p -o @p", "never")]
    [InlineData("@p -o !p", "never")]
    [InlineData("@p -o @q -o p & q", "always")]
    [InlineData("@p -o (p & 1) * p", "never")]
    [InlineData("@p -o output", "always")]
    public void An_affine_fact_is_used_at_most_once(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("p -o output * p", "never")]
    [InlineData("p -o top * output", "always")]
    [InlineData("p -o top * output * p", "never")]
    [InlineData("p -o !output * p", "always")]
    [InlineData("p -o top * ((output * top) & p)", "never")]
    [InlineData("p -o top * (p & (output * top))", "never")]
    [InlineData("p -o top * (((output & top) * top) & p)", "never")]
    [InlineData("p -o top * ((output * top) & 1)", "always")]
    [InlineData("p -o ((top * output) & p)", "always")]
    [InlineData("p -o ((top * output) & 1) * top", "never")]
    [InlineData("p -o ((top * output) & top)", "always")]
    public void Output_passes_nothing_on(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("forall k:int. [k != 0]", "unknown")]
    [InlineData("forall j:int. forall k:int. [~ (j = k)]", "unknown")]
    [InlineData("forall k. nonzero k", "unknown")]
    [InlineData("forall k. size k -o (exists n. nonzero n * size n)", "unknown")]
    [InlineData("forall k. size k -o size k * nonzero 3", "always")]
    [InlineData("forall k:int. [k = 0]", "never")]
    [InlineData("(forall k:int. 0) + (forall c:colour. [c != red])", "always")]
    public void An_integer_that_forall_binds_is_not_taken_to_differ_from_others(string goal, string answer) =>
        Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("p -o $p * p", "always")]
    [InlineData("p -o $p", "never")]
    [InlineData("p -o $s * s", "always")]
    [InlineData("$p", "never")]
    public void A_dollar_in_a_goal_only_looks(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("(p + q) -o q + p", "always")]
    [InlineData("(p + q) -o p", "never")]
    [InlineData("0 -o p", "always")]
    [InlineData("q -o (0 -o p) * r", "never")]
    [InlineData("(lamp red + lamp green) -o lamp C", "never")]
    [InlineData("(lamp red + lamp green) -o lamp _", "always")]
    [InlineData("(lamp red + lamp green) -o exists c. lamp c", "always")]
    [InlineData("p -o q -o ((r + s) -o (r * p) + (s * q)) * (p + q)", "never")]
    public void An_assumed_plus_is_a_case_split(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("x -o y -o x * y", "always")]
    [InlineData("x -o y -o y * x", "never")]
    [InlineData("x * y * z -o x * z * y", "never")]
    [InlineData("x -o p -o y -o p * pair", "always")]
    [InlineData("x -o (y -o y) * x", "always")]
    [InlineData("x -o z -o (y -o x * y) * z", "always")]
    [InlineData("x -o z -o z * (y -o x * y)", "never")]
    [InlineData("x -o y -o z -o top * y * top", "always")]
    [InlineData("x -o y -o z -o top * x * z", "never")]
    [InlineData("x -o y -o (x * top) & (top * y)", "always")]
    [InlineData("y -o x -o (p -> x) * top", "never")]
    [InlineData("x -o y -o x & y", "never")]
    [InlineData("cell red -o cell blue -o cell A * cell B", "always: A = red, B = blue")]
    public void Ordered_facts_are_taken_from_left_to_right(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Fact]
    public void An_atom_tries_linear_affine_and_persistent_facts_and_then_clauses()
    {
        var report = Rules.Ask("!source green -o source red -o source C * top");
        Assert.Equal(["red", "green", "blue"], report.Solutions.Select(solution => solution["C"]));
    }

    [Fact]
    public void Equal_assumptions_are_not_tried_in_every_order()
    {
        string assumed = string.Concat(Enumerable.Repeat("p -o ", 40));
        Assert.Equal("never", Rules.Answer(assumed + string.Concat(Enumerable.Repeat("p * ", 40)) + "q"));
    }

    [Fact]
    public void Top_does_not_try_subsets()
    {
        Specification many = Specification.Parse("pred n int. pred goal.");
        string assumed = string.Concat(Enumerable.Range(0, 60).Select(i => $"n {i} -o "));
        Assert.Equal("never", many.Answer(assumed + "top * top * goal"));
        Assert.Equal("always", many.Answer(assumed + "top * n 7 * top"));
    }
}
