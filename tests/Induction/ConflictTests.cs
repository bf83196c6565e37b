using Ssos.Explorer.Induction;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Tests.Induction;

public sealed class ConflictTests
{
    private const string Declarations = """
        type key = red | blue.
        type loc.
        type tree = leaf int | fork tree tree | bind (tree -> tree).
        pred a. pred b. pred c. pred n int. pred ask key. pred cell key int. pred at loc. pred job tree. pred even int.
        ordered pred x. ordered pred y. ordered pred z.

        """;

    [Theory]
    [InlineData("rule p: a -o { b }. rule q: a -o { c }. system s: a.", "p q")]
    [InlineData("rule p: a -o { b }. rule q: a -o { b }. system s: a.", "")]
    [InlineData("rule p: a -o { b }. rule q: a -o { !b }. system s: a.", "p q")]
    [InlineData("rule p: a -o { b }. rule q: a -o { 0 }. system s: a.", "p q")]
    [InlineData("rule p: a -o { b }. rule q: a -o { c }. system s: !a.", "")]
    [InlineData("rule p: $a * b -o { 1 }. rule q: $a * c -o { 1 }. system s: a * b * c.", "")]
    [InlineData("rule p: $a * b -o { 1 }. rule q: a -o { 1 }. system s: a * b.", "p q")]
    [InlineData("rule p: a -o { b + c }. system s: a.", "")]
    [InlineData("rule p: a -o { exists l. at l }. system s: a.", "")]
    [InlineData("rule p: a * n N -o { b }. system s: a * n 1 * n 2.", "p p")]
    [InlineData("rule p: a * n N -o { n N * b }. system s: a * n 1 * n 2.", "")]
    [InlineData("rule p: n N * [N mod 2 = 0] -o { a }. rule q: n (2 * M + 1) -o { b }. system s: n 0.", "")]
    [InlineData("rule p: job (fork T T) -o { a }. rule q: job (fork (leaf 1) (leaf 2)) -o { b }. system s (T: tree): job T.", "")]
    [InlineData("rule p: job (fork T T) -o { a }. rule q: job (fork (leaf _) _) -o { b }. system s (T: tree): job T.", "p q")]
    [InlineData("rule p: job (bind F) -o { job (F (leaf 0)) }. system s (T: tree): job T.", "")]
    [InlineData("rule p: x * y -o { z }. rule q: x * z -o { y }. system s: x * y * z.", "")]
    [InlineData("rule p: x * y -o { z }. rule q: y * z -o { x }. system s: x * y * z.", "p q")]
    [InlineData("rule p: x * x -o { y }. system s: x * x * x.", "p p")]
    [InlineData("rule p: a -o { c -o { b } }. rule q: c -o { 1 }. system s: a * c.", "p q")]
    [InlineData("rule d: b o- a. rule p: b -o { c }. rule q: a -o { 1 }. system s: a.", "p q")]
    public void Rules_conflict_if_they_take_one_fact_to_different_ends(string text, string expected) =>
        Assert.Equal(expected, Pairs(text));

    [Theory]
    [InlineData("", "zero other")]
    [InlineData("invariant one: forall K. #(cell K _) = 1.", "")]
    [InlineData("invariant none: forall K V. cell K V => V > 9.", "zero other")]
    public void Only_a_proved_invariant_rules_a_conflict_out(string invariant, string expected) =>
        Assert.Equal(expected, Pairs($$"""
            rule zero: ask K * $cell K 0 -o { a }.
            rule other: ask K * $cell K V * [V != 0] -o { b }.
            system s: cell red 10 * cell blue 0 * ask red.
            {{invariant}}
            """));

    [Fact]
    public void A_conflict_has_an_example()
    {
        ConflictReport conflict =
            Assert.Single(Conflicts("rule p: n N * [N <= 40] -o { a }. rule q: n N * [N >= 40] -o { b }. system s: n 1."));

        Assert.True(conflict.IsCertain);
        Assert.Equal("n 40", conflict.Fact);
        Assert.Equal(["n 40"], conflict.State);
        Assert.Equal(["a", "b"], conflict.Steps.Select(step => Assert.Single(step.Produced)));
    }

    [Fact]
    public void A_conflict_that_rests_on_a_recursive_clause_is_not_certain()
    {
        ConflictReport conflict = Assert.Single(Conflicts("""
            rule none: even 0.
            rule more: even (N + 2) <- [N >= 0] <- even N.
            rule p: n N * even N -o { a }.
            rule q: n N * even (N + 1) -o { b }.
            system s: n 1.
            """));

        Assert.False(conflict.IsCertain);
    }

    private static string Pairs(string text) => string.Join(", ", Conflicts(text).Select(conflict => string.Join(' ', conflict.Rules)));

    private static IReadOnlyList<ConflictReport> Conflicts(string text) =>
        InductionCheck.Prove(Specification.Parse(Declarations + text)).Conflicts;
}
