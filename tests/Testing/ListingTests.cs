using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing;

namespace Ssos.Tests.Testing;

public class ListingTests
{
    [Theory]
    [InlineData("(T: tree)", 8, 3 + 9 + 54)]
    [InlineData("(N: int) (M: int)", 8, 9)]
    [InlineData("(T: tree) (N: int)", 6, (3 + 9) * 3)]
    [InlineData("(F: tree -> tree)", 3, 1 + 3 + 1)]
    [InlineData("(F: int -> int)", 8, 4)]
    [InlineData("(N: int) where [N > 0]", 8, 2)]
    [InlineData("(T: tree) where inside (leaf 0) T", 5, 1 + 5)]
    [InlineData("(S: tree) (T: tree) where inside S T", 7, 3 + 15)]
    [InlineData("(S: tree) (T: tree) where [S != T]", 4, 6)]
    public void Every_case_up_to_the_size_is_run_once(string parameters, int size, int cases)
    {
        TestSummary test = Tested.System($"{Tested.Trees} system s {parameters}: has (leaf 0).", Tested.Small(size)).Test!;
        Assert.Equal((cases, size), (test.Cases, test.ExhaustedSize));
    }

    [Fact]
    public void Closed_lambda_terms_are_counted_up_to_bound_names()
    {
        // With a variable, a binder and an application each of size 1, there are 0, 1, 2, 4, 13 and 42 closed terms.
        SystemReport report = Tested.System("type t = lam (t -> t) | app t t. pred has t. system s (T: t): has T.", Tested.Small(6));
        Assert.Equal(62, report.Test!.Cases);
    }

    [Fact]
    public void Running_where_backwards_finds_just_what_filtering_finds()
    {
        TestSummary backwards = Tested.System(Tested.Lambda + "system s (E: exp) where of E _: has E.", Tested.Small(9)).Test!;

        // A `{ }` cannot be run backwards.
        TestSummary filtered = Tested.System(Tested.Lambda + "system s (E: exp) where of E _ * { 1 }: has E.", Tested.Small(9)).Test!;
        Assert.Equal(filtered.Cases, backwards.Cases);
        Assert.Equal(0, backwards.Discarded);
        Assert.True(filtered.Discarded > filtered.Cases && filtered.Cases > 50);
    }

    [Fact]
    public void A_where_that_never_ends_backwards_is_filtered()
    {
        const string Spec = """
            type nat = z | s nat.
            pred has nat. pred above nat nat. pred even nat.
            rule start: above N N.
            rule further: above (s M) N <- above M N.
            rule even_z: even z.
            rule even_s: even (s (s N)) <- even N.
            system t (N: nat) where even N * above _ N: has N.
            """;
        TestSummary test = Tested.System(Spec, Tested.Small(7)).Test!;
        Assert.Equal((4, 7), (test.Cases, test.ExhaustedSize));
    }

    [Fact]
    public void No_size_is_called_exhausted_if_where_gave_no_answer_in_it()
    {
        const string Spec =
            "type t = a | b t. pred has t. pred ok t. rule a: ok a. rule b: ok (b X) <- ok (b X). system s (T: t) where ok T: has T.";
        TestSummary test = Tested.System(Spec, Tested.Small(2)).Test!;
        Assert.Equal((1, 1, 1), (test.Cases, test.Discarded, test.ExhaustedSize));
        Assert.Contains("`where` met a limit", Assert.Single(test.Notes));
    }

    [Fact]
    public void The_default_size_gives_way_where_there_are_too_many_cases()
    {
        string letters = string.Join(" | ", Enumerable.Range(0, 40).Select(number => $"c{number}"));
        string spec = $"type c = {letters}. type t = one c | five c c c c c. pred has t. system s (T: t): has T.";
        TestSummary test = Tested.System(spec, new TestOptions { Cases = 20 }).Test!;
        Assert.Equal((40, 20, 5), (test.Enumerated, test.Random, test.ExhaustedSize));
        Assert.Contains("size 6", Assert.Single(test.Notes));
    }

    [Fact]
    public void A_constructor_that_needs_a_fresh_name_is_left_out()
    {
        const string Spec = "type d. type t = at d | nothing | new (d -> t). pred has t. system s (T: t): has T.";
        Assert.Equal(1 + 1 + 2, Tested.System(Spec, Tested.Small(3)).Test!.Cases);
        Assert.Equal(50, Tested.System(Spec, Tested.Random(50)).Test!.Cases);
    }

    [Fact]
    public void With_fixes_some_parameters_and_the_others_are_generated()
    {
        string spec = Tested.Trees + "system s (S: tree) (T: tree) where inside S T: has T. invariant flat: ~ has (fork _ _).";
        TestOptions options = Tested.Small(5) with { With = new Dictionary<string, string> { ["S"] = "leaf 1" } };
        PropertyReport flat = Tested.System(spec, options).Property("flat");
        Assert.Equal("leaf 1", flat.Arguments["S"]);
        Assert.Contains("leaf 1", flat.Arguments["T"]);
        Assert.Equal(2 + 5, flat.Counterexample!.Size);
    }
}
