using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Proving;

/// <summary>The specifications in specs/logic.</summary>
public class LogicSpecTests
{
    [Theory]
    [InlineData("linear", 30)]
    [InlineData("evaluation", 7)]
    [InlineData("bipartite-repaired", 3)]
    [InlineData("bipartite-printed", 3, "square: always", "two_pieces: always")]
    [InlineData("monad", 9, "by_luck: sometimes")]
    [InlineData("sequencing", 2, "by_luck: sometimes")]
    public void Each_query_holds_unless_the_file_says_otherwise(string name, int queries, params string[] violated)
    {
        Report report = Check(name);
        Assert.Empty(report.Diagnostics);
        Assert.Equal(queries, report.Queries.Count);
        IEnumerable<QueryReport> others = report.Queries.Where(query => query.Verdict != Verdict.Holds);
        Assert.Equal(violated, others.Select(query => $"{query.Name}: {query.Summary()}"));
    }

    [Fact]
    public void Both_evaluators_give_the_one_value() => Assert.Equal(
        ["always: V = lit 8", "always: V = lit 8"],
        Check("evaluation").Queries.Where(query => query.Name is "by_environment" or "by_substitution").Select(Asked.Summary));

    [Fact]
    public void Order_alone_does_not_sequence_commands() => Assert.Equal(
        [("without_marker", 6, 2, Verdict.Violated), ("with_marker", 4, 1, Verdict.Holds)],
        Check("sequencing").Systems.Select(system => (system.Name, (int)system.States, (int)system.OutcomeCount, system.Verdict)));

    private static Report Check(string name) => Checker.Check(Specification.Load(Checkout.PathOf($"specs/logic/{name}.ssos")));
}
