using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;

namespace Ssos.Tests.Testing;

public class DrawingTests
{
    [Fact]
    public void FsCheck_passes_on_the_size_and_gives_one_value_for_each_seed_and_index()
    {
        Gen<(int Size, int Value)> generator = Seeded.Generator((random, size) => (size, random.Next()));
        var drawn = Enumerable.Range(0, 400).Select(at => Seeded.Sample(generator, seed: at / 20, index: at % 20, size: 17)).ToList();
        Assert.All(drawn, each => Assert.Equal(17, each.Size));
        Assert.Equal(400, drawn.Distinct().Count());
        Assert.Equal(drawn[43], Seeded.Sample(generator, seed: 2, index: 3, size: 17));
        Assert.Equal(5, generator.Sample(5, new Rnd(1), 3).Distinct().Count());
    }

    [Fact]
    public void Well_typed_terms_are_built_rather_than_filtered()
    {
        TestSummary test = Tested.System(Tested.Lambda + "system s (E: exp) where of E base: has E.", Tested.Random(200)).Test!;
        Assert.Equal(200, test.Random);
        Assert.InRange(test.Discarded, 0, 100);
        Assert.All(test.Coverage, rule => Assert.True(rule.Firings > 200, rule.Name));
    }

    [Theory]
    [InlineData("(N: int) where [70000 <= N /\\ N < 70006]", 6)]
    [InlineData("(N: int) where [N + N + N = 3003]", 1)]
    [InlineData("(N: int) where [N mod 1000 = 777 /\\ 5000 < N /\\ N < 6000]", 1)]
    [InlineData("(N: int) (M: int) where [N + M = 500 /\\ 0 < N /\\ N < 5]", 4)]
    public void Narrow_ranges_are_hit_and_no_case_is_counted_twice(string parameters, int cases) =>
        Assert.Equal(cases, Tested.System($"pred has int. system s {parameters}: has N.", Tested.Random(cases + 1)).Test!.Cases);

    [Fact]
    public void The_constants_of_the_rules_are_tried()
    {
        const string Spec =
            "pred has int. pred bad. rule r: has N * [N = 86400 + 1] -o { bad }. system s (N: int): has N. invariant fine: ~ bad.";
        Assert.Equal("86401", Tested.System(Spec, Tested.Random(100)).Property("fine").Arguments["N"]);
    }

    [Fact]
    public void Large_subterms_are_repeated()
    {
        string spec = Tested.Trees + """
            pred twins tree.
            rule twins: twins T <- inside (fork A B) T <- inside (fork (fork P Q) R) A <- inside (fork (fork P Q) R) B.
            refute unique (T: tree): twins T.
            """;
        Assert.Equal(17, Tested.Query(spec, Tested.Random(2000)).Counterexample!.Size);
    }
}
