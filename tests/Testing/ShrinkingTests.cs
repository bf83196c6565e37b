using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Shrinking;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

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
    public void A_node_and_its_argument_can_become_one()
    {
        var spec = Specification.Parse("""
            type exp = unit | lam (exp -> exp) | app exp exp | let exp (exp -> exp).
            query q (E: exp): 1.
            """);
        (CaseSpace space, Tree start) = CaseOf(spec, "app (lam \\x. app x x) unit");
        Assert.Contains("let unit \\x. app x x", new Shrinker(new Workbench(space)).Of(start).Select(step => TextOf(space, step.Case)));
    }

    [Fact]
    public void No_simplification_is_larger()
    {
        // Both binders can go, and then each variable needs a value, which is no leaf.
        var spec = Specification.Parse("type exp = num int | lam (exp -> exp) | all exp exp exp exp exp exp. query q (E: exp): 1.");
        (CaseSpace space, Tree start) = CaseOf(spec, "lam \\x. lam \\y. all x x x y y y");
        List<Tree> simpler = [.. new Shrinker(new Workbench(space)).Of(start).Select(step => step.Case).OfType<Tree>()];
        Assert.NotEmpty(simpler);
        Assert.All(simpler, each => Assert.InRange(each.Size, 1, start.Size - 1));
    }

    [Fact]
    public void A_value_and_its_use_under_a_binder_change_together()
    {
        var spec = Specification.Parse("""
            type ty = truth | number.
            type exp = yes | num int | not exp | next exp | let exp (exp -> exp).
            pred of exp ty.
            rule yes: of yes truth.
            rule num: of (num _) number.
            rule not: of (not A) truth <- of A truth.
            rule next: of (next A) number <- of A number.
            rule let: of (let A B) T <- of A S <- (forall x. of x S -> of (B x) T).
            query q (E: exp) where of E _: 1.
            """);
        (CaseSpace space, Tree start) = CaseOf(spec, "let (num 7) \\x. next x");
        List<Tree> refills = [.. new Refills(new Workbench(space)).Of(start).SelectMany(some => some)];
        Assert.Contains("let yes not", refills.Select(each => TextOf(space, each)));
        Assert.All(refills, each => Assert.True(each.Size < start.Size && new Workbench(space).Allows(each) == true));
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

    private static (CaseSpace Space, Tree Case) CaseOf(Specification spec, string text)
    {
        var terms = new TermTable(Budget.Unlimited(), spec.Terms);
        var options = new CheckOptions { With = new Dictionary<string, string> { ["E"] = text } };
        Term value = JobSelection.Arguments(spec, spec.Queries[0], options, terms)[0]!;
        var space = new CaseSpace(spec, spec.Queries[0], [null], terms);
        return (space, space.CaseOf([value], terms)!);
    }

    private static string? TextOf(CaseSpace space, Tree? @case) => @case is null ? null : space.Print(@case)["E"];
}
