using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Tests.Proving;

public class UnificationTests
{
    private static readonly Specification Rules = Specification.Parse("""
        type tm = c | d | f tm | g tm tm | lam (tm -> tm) | num int.
        type suit = hearts | spades | clubs.
        pred same tm tm.
        pred has tm.
        pred grow int tm tm.
        pred tower int tm.
        pred size tm int.
        pred below int.
        pred forever.
        pred trump suit.
        rule same: same T T.
        rule grow_0: grow 0 T T.
        rule grow_n: grow N T U <- [N > 0] <- grow (N - 1) (g T T) U.
        rule tower_0: tower 0 c.
        rule tower_n: tower N (f T) <- [N > 0] <- tower (N - 1) T.
        rule size_c: size c 0.
        rule size_f: size (f T) (N + 1) <- size T N.
        rule below_0: below 0.
        rule below_n: below (N + 1) <- [N >= 0] <- below N.
        rule forever: forever <- forever.
        rule trump: trump S <- [S != clubs].
        """);

    [Theory]
    [InlineData("same X (f X)", "never")]
    [InlineData("same (g X Y) (g (f Y) (f X))", "never")]
    [InlineData("same (lam F) (lam \\x. f (F x))", "never")]
    [InlineData("same (g X Y) (g Y (f Z))", "always: X = f _1, Y = f _1, Z = _1")]
    public void No_term_holds_itself(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("forall a. same X a", "never")]
    [InlineData("forall a. exists y. same y a", "always")]
    [InlineData("forall a. exists y. same X (f y) * same y a", "never")]
    [InlineData("forall a. exists y. same y X * same y a", "never")]
    [InlineData("forall a b. same a b", "never")]
    [InlineData("forall a. same _ a", "always")]
    [InlineData("(exists a. has a) -o has X", "never")]
    [InlineData("same (lam \\x. X) (lam \\x. x)", "never")]
    public void A_fresh_name_cannot_escape(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("forall a. same (F a) (g a a) * same (F c) R", "g c c")]
    [InlineData("forall a b. same (F b a) (g a b) * same (F c d) R", "g d c")]
    [InlineData("same (lam \\x. g x (F x)) (lam \\y. g y (f y)) * same (F c) R", "f c")]
    [InlineData("same (lam f) (lam \\x. F x) * same (F d) R", "f d")]
    [InlineData("forall a. exists y. same (F a) (f y) * same y a * same (F c) R", "f c")]
    [InlineData("forall a b. same (F a) (f (G a b)) * same (G a b) a * same (F d) R", "f d")]
    [InlineData("same (F c) R * forall a. same (F a) (g a d)", "g c d")]
    [InlineData("forall a. same (F a) (lam \\x. g x a) * same (F c) R", "lam \\x. g x c")]
    public void Patterns_have_most_general_solutions(string goal, string result) =>
        Assert.Equal("always", Rules.Ask($"{goal} * same R ({result})").Summary().Split(':')[0]);

    [Theory]
    [InlineData("forall a b. same (F a) (g a b)")]
    [InlineData("forall a b. same (F a) (f (G a b)) * same (G a b) b")]
    [InlineData("forall a b. same (F a b) (F b a) * same (F a b) a")]
    [InlineData("same (F c) c * forall a. same (F a) d")]
    public void Patterns_fail_where_there_is_no_solution(string goal) => Assert.Equal("never", Rules.Answer(goal));

    [Fact]
    public void An_equation_that_never_becomes_a_pattern_is_an_error()
    {
        var error = Assert.Throws<SpecificationException>(() => Rules.Ask("same (F c) (f c)"));
        Assert.Contains("cannot solve", error.Message, StringComparison.Ordinal);
        Assert.Equal("rule same: same T T.", error.Diagnostics[0].Location?.LineText);
        Assert.Equal(Provability.Always, Rules.Ask("same (F c) (f c) + 1").Provable);
    }

    [Theory]
    [InlineData("[Z = X + Y] * [X = 2] * [Y = 3]", "always: Z = 5, X = 2, Y = 3")]
    [InlineData("[X > 3] * [X = 2]", "never")]
    [InlineData("[T = num (N * 2)] * [N = 4]", "always: T = num 8, N = 4")]
    [InlineData("[2 * N + 1 = 7]", "always: N = 3")]
    [InlineData("[2 * N = 7]", "never")]
    [InlineData("[N * N = 9]", "always: N = -3 | N = 3")]
    [InlineData("[0 < N /\\ N < 3] * [M = N * N]", "always: N = 1, M = 1 | N = 2, M = 4")]
    [InlineData("[N > M] * [M > N]", "never")]
    [InlineData("[N > 100]", "always: N = 101")]
    [InlineData("[f X != g Y Y]", "always: X = _1, Y = _2")]
    [InlineData("[f X != f Y] * same X Y", "never")]
    [InlineData("trump S", "always: S = hearts | S = spades")]
    [InlineData("forall s:suit. exists t. trump t * [t != hearts] * [t != spades]", "always")]
    [InlineData("size (f (f c)) N", "always: N = 2")]
    [InlineData("below 50", "always")]
    [InlineData("[X != c]", "unknown")]
    [InlineData("[N = 0] * [M = 1 / N]", "unknown")]
    [InlineData("[N = 0] * [M = 1 / N] * has c", "never")]
    public void Side_conditions_wait_for_their_variables(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Theory]
    [InlineData("exists t u. grow 70 c t * grow 70 c u * same t u", "always")]
    [InlineData("exists t u a b. grow 70 a t * grow 70 b u * same t u * same a c * same b d", "never")]
    [InlineData("exists t a. grow 70 a t * same a t", "never")]
    [InlineData("exists t a. grow 70 a t * same (lam \\x. g x t) (lam \\x. g x _)", "always")]
    public void Shared_terms_are_never_unfolded(string goal, string answer) => Assert.Equal(answer, Rules.Answer(goal));

    [Fact]
    public void Proofs_and_terms_may_be_deeper_than_the_stack() =>
        Assert.Equal("always: N = 30000", Rules.Answer("exists t u. tower 30000 t * tower 30000 u * same t u * size t N"));

    [Fact]
    public void A_search_that_does_not_end_is_unknown()
    {
        QueryReport report = Rules.Ask("forever", new CheckOptions { MaxDepth = 1000 });
        Assert.Equal((Provability.Unknown, Verdict.Unknown, StopKind.Depth), (report.Provable, report.Verdict, report.Stopped?.Kind));
    }

    [Fact]
    public void A_branch_that_is_too_deep_does_not_hide_a_proof_beside_it() =>
        Assert.Equal(Provability.Always, Rules.Ask("forever + 1", new CheckOptions { MaxDepth = 1000 }).Provable);

    [Theory]
    [InlineData("[N > 100]", false)]
    [InlineData("[N > 100] * [N < 103]", true)]
    public void A_list_of_solutions_says_whether_it_is_whole(string goal, bool isWhole) =>
        Assert.Equal(isWhole, Rules.Ask(goal).ListsAllSolutions);

    [Fact]
    public void An_endless_remainder_neither_hangs_nor_spoils_the_answer()
    {
        QueryReport report = Rules.Ask("same X c + forever");
        Assert.Equal("always: X = c", report.Summary());
        Assert.False(report.ListsAllSolutions);
    }
}
