using Ssos.Explorer.Reports;

namespace Ssos.Tests.Testing;

public class ShrinkingTests
{
    [Theory]
    [InlineData("[N >= 500]", "500")]
    [InlineData("[N < -20]", "-21")]
    public void An_integer_shrinks_to_the_edge_of_the_fault(string condition, string edge) =>
        Assert.Equal(edge, Tested.Query($"refute q (N: int): {condition}.", Tested.Random(200)).Arguments["N"]);

    [Fact]
    public void Equal_subterms_shrink_together()
    {
        QueryReport query = Tested.Query("refute q (N: int) (M: int): [N = M /\\ N > 40].", Tested.Random(500));
        Assert.Equal(["41", "41"], query.Arguments.Values);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_shrunk_case_still_meets_where(long seed)
    {
        // Without `where`, `app unit unit` would do.
        string spec = Tested.Lambda + "system s (E: exp) where of E _: has E. invariant value: ~ has (app _ _).";
        PropertyReport value = Tested.System(spec, Tested.Random(60, seed)).Property("value");
        Assert.StartsWith("app (lam base", value.Arguments["E"]);
        Assert.Equal(5, value.Counterexample!.Size);
    }

    [Fact]
    public void Each_property_gets_its_own_counterexample()
    {
        string spec = Tested.Trees + """
            system s (T: tree): has T.
            invariant flat: ~ has (fork _ _).
            invariant shallow: ~ has (fork (fork _ _) _).
            invariant there: has _.
            """;
        SystemReport report = Tested.System(spec, Tested.Random(100));
        Assert.Equal("fork (leaf 0) (leaf 0)", report.Property("flat").Arguments["T"]);
        Assert.Equal("fork (fork (leaf 0) (leaf 0)) (leaf 0)", report.Property("shallow").Arguments["T"]);
        Assert.Equal(["has (fork (leaf 0) (leaf 0))"], report.Property("flat").Traces[0].Initial);
        Assert.Equal((Verdict.Holds, 100), (report.Property("there").Verdict, report.Property("there").Passed));
    }
}
