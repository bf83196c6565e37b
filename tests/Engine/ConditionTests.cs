using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

public class ConditionTests
{
    private const string State = """
        type nat = z | s nat.
        type colour = red | green.
        type place.
        type sum = num int | over (int -> sum).
        pred cell nat. pred paint colour. pred size int. pred road place place. pred lit place.
        pred even nat. pred way place place.
        rule zero: even z.
        rule more: even (s (s N)) <- even N.
        rule way: way A C <- road A B <- road B C.
        system one: exists a b c. cell z * cell (s z) * cell (s z) * @paint red * size 0 * !road a b * !road b c * lit a.

        """;

    [Theory]
    [InlineData("#(cell _) = 3 /\\ #(cell (s _)) = 2 /\\ #(road _ _) = 2", true)]
    [InlineData("forall C. paint C", false)]
    [InlineData("exists C. #(paint C) = 0", true)]
    [InlineData("forall N. cell N", true)]
    [InlineData("forall N. cell N => even N", false)]
    [InlineData("exists N. even N /\\ cell N", true)]
    [InlineData("forall N. even N => #(cell N) <= 1", true)]
    [InlineData("forall N. even N => #(cell N) = 0", false)]
    [InlineData("exists N. even N /\\ (cell (s N) \\/ cell (s (s N)))", true)]
    [InlineData("forall A. way A _ => lit A", true)]
    [InlineData("forall C. way _ C => lit C", false)]
    [InlineData("forall A B. road A B => A != B", true)]
    [InlineData("forall N. size N => N = 0 \\/ 6 / N > 0", true)]
    [InlineData("num #(cell _) != num 3", false)]
    [InlineData("num #(cell z) != num 1", false)]
    [InlineData("num (#(cell z) + 1) = num #(cell (s z))", true)]
    [InlineData("over (\\n. num (n + #(cell z))) = over (\\n. num (n + 1))", true)]
    [InlineData("over (\\n. num (n + #(cell z))) = over (\\n. num (n + 2))", false)]
    public void A_condition_on_one_state_has_its_truth(string condition, bool truth)
    {
        SystemReport report = Checked.System($"{State} invariant it: {condition}.", new() { Timeout = TimeSpan.FromSeconds(20) });
        Assert.Equal(truth ? Verdict.Holds : Verdict.Violated, report.Property("it").Verdict);
    }

    [Theory]
    [InlineData("invariant it: ~ (exists N. size N /\\ 6 / N = 3)")]
    [InlineData("check it: always ~ (exists N. size N /\\ 6 / N = 3)")]
    [InlineData("check it: ~ reachable (exists N. size N /\\ 6 / N = 3)")]
    [InlineData("check it: reachable (exists N. size N /\\ 6 / N = 3) => always false")]
    public void A_condition_that_divides_by_zero_never_makes_a_property_hold(string property) =>
        Assert.Equal(Verdict.Violated, Checked.System($"{State} {property}.").Property("it").Verdict);

    [Fact]
    public void A_fresh_name_of_an_enumeration_is_in_range_if_a_clause_proves_something_of_it()
    {
        SystemReport report = Checked.System("""
            type user = root.
            pred key user. pred trusted user.
            rule keyed: trusted U <- key U.
            system guest: exists g. !key g.
            invariant alone: forall U. trusted U => U = root.
            """);
        Assert.Equal("alone Violated", report.Verdicts());
    }

    [Fact]
    public void A_void_branch_counts_against_no_property()
    {
        SystemReport report = Checked.System("""
            pred guess. pred right. pred wrong.
            rule guess: guess -o { right + wrong }.
            rule refute: wrong -o { 0 }.
            system game: guess.
            final: right.
            check deterministic. check terminates. check wins: eventually right.
            """);
        Assert.Equal((3, "right", Verdict.Holds), (report.States, report.OutcomeText(), report.Verdict));
    }
}
