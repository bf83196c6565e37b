using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Testing;

public class ArbitraryTests
{
    [Fact]
    public void The_manual_shows_the_example_that_is_run()
    {
        string example = File.ReadAllText(Checkout.PathOf("tests/Testing/ApiExample.cs")).Replace("namespace Ssos.Tests.Testing;\n\n", "");
        Assert.Contains(example, File.ReadAllText(Checkout.PathOf("docs/api.md")));
    }

    [Fact]
    public void FsCheck_shrinks_a_term_to_the_smallest_that_fails()
    {
        Property hasNoFork = Prop.ForAll(Specification.Parse(Tested.Trees).Terms("tree"), tree => !tree.Text.Contains("fork"));
        Config config = Config.QuickThrowOnFailure.WithReplay(5, 7).WithStartSize(60);
        Exception failure = Assert.ThrowsAny<Exception>(() => hasNoFork.Check(config));
        Assert.Matches(@"Shrunk:\s+fork \(leaf 0\) \(leaf 0\)\s", failure.Message + "\n");
    }

    [Fact]
    public void Arguments_and_their_shrinks_read_back_and_meet_where()
    {
        var spec = Specification.Parse(Tested.Lambda + "system s (E: exp) (T: ty) where of E T: has E.");
        Arbitrary<GeneratedArguments> arguments = spec.Arguments("s");
        GeneratedArguments[] drawn = arguments.Generator.Sample(10, new Rnd(2), 40);
        List<GeneratedArguments> shrunk = [.. drawn.SelectMany(each => arguments.Shrinker(each).Take(4))];
        Assert.NotEmpty(shrunk);
        Assert.All(drawn.Concat(shrunk), each => Assert.Equal(Verdict.Holds, Checker.Check(spec, each.Options).Verdict));
    }

    [Fact]
    public void The_sizes_of_FsCheck_run_to_100_by_default_and_any_other_gives_a_term()
    {
        Assert.Equal((1, 100), (Config.Quick.StartSize, Config.Quick.EndSize));
        Gen<GeneratedTerm> numbers = Specification.Parse("type nat = z | s nat.").Terms("nat").Generator;
        Assert.All(numbers.Sample(3, new Rnd(1), 0), number => Assert.Equal("z", number.Text));
        Assert.All(numbers.Sample(3, new Rnd(1), int.MaxValue), number => Assert.InRange(number.Size, 1, 1000));
    }

    /// <summary>FsCheck asks for that, and would go on for ever if a chain of shrinks came back to a value.</summary>
    [Fact]
    public void Shrinks_are_distinct_and_none_is_larger_or_the_value_itself()
    {
        Arbitrary<GeneratedTerm> terms = Specification.Parse(Tested.Lambda).Terms("exp");
        foreach (GeneratedTerm term in terms.Generator.Sample(12, new Rnd(3), 30))
        {
            List<GeneratedTerm> shrinks = [.. terms.Shrinker(term)];
            Assert.Distinct(shrinks.Append(term).Select(each => each.Text));
            Assert.All(shrinks, each => Assert.InRange(each.Size, 1, term.Size));
        }
    }

    [Fact]
    public void Threads_may_share_an_arbitrary()
    {
        var spec = Specification.Parse(Tested.Lambda + "system s (E: exp) where of E _: has E.");
        Gen<GeneratedArguments> cases = spec.Arguments("s").Generator;
        string Drawn(int seed) => cases.Sample(1, new Rnd((ulong)seed), 40)[0].ToString();
        Assert.Equal(Enumerable.Range(0, 40).Select(Drawn), Enumerable.Range(0, 40).AsParallel().AsOrdered().Select(Drawn));
    }

    [Theory]
    [InlineData("tre", "did you mean")]
    [InlineData("name", "has no constructors")]
    public void A_type_without_terms_is_refused(string type, string message) =>
        Assert.Contains(
            message, Assert.Throws<SpecificationException>(() => Specification.Parse(Tested.Trees + "type name.").Terms(type)).Message);
}
