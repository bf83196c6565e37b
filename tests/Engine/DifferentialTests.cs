using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Tests.Reference;

namespace Ssos.Tests.Engine;

/// <summary>The product against the reference. Each test also counts what it saw, so that it cannot pass by seeing nothing.</summary>
public class DifferentialTests
{
    private const int MostStates = 120;

    private static readonly CheckOptions OneThread = new() { Threads = 1, MaxStates = 100 * MostStates };

    [Fact]
    public void Counts_outcomes_verdicts_and_traces_are_those_of_the_reference()
    {
        var seen = new Census();
        Generated.ForAll(Generated.Sources(), 250, source =>
        {
            if (Graph.Explore(source, MostStates) is { } graph)
            {
                SystemReport report = Generated.Explore(source, OneThread);
                var comparison = new Comparison(graph);
                comparison.SameCounts(report);
                comparison.SameOutcomes(report);
                comparison.SameVerdicts(report);
                comparison.SoundEvidence(report, shortest: true);
                seen.Add(graph, report);
            }
        });
        seen.AtLeast(3, "names", "stored", "loop", "ordered", "affine", "persistent", "clauses");
        seen.AtLeast(1, "void", "defined Violated");
        seen.BothVerdicts(3, "invariant", "temporal", "progress", "deterministic", "terminates");
    }

    [Fact]
    public void Rules_that_go_to_the_prover_take_the_same_steps() => Generated.ForAll(Generated.Sources(), 50, source =>
    {
        if (Graph.Explore(source, MostStates) is { } graph)
        {
            // No matcher can meet `top`, and beside `1` it takes nothing.
            Rule ForProver(Rule rule) => rule with { Premises = [.. rule.Premises, new Need("", new Constant("(top & 1)"))] };
            SystemReport report = Generated.Explore(source with { Rules = source.Rules.ConvertAll(ForProver) }, OneThread);
            var comparison = new Comparison(graph);
            comparison.SameCounts(report);
            comparison.SameOutcomes(report);
            comparison.SameVerdicts(report);
            comparison.SoundEvidence(report, shortest: true);
        }
    });

    [Theory]
    [InlineData(70)] // Large states are indexed, and predicates share their bits.
    [InlineData(126)] // The other facts lie on both sides of the last dense token.
    [InlineData(140)] // They are all in the backdrop.
    public void Many_idle_facts_and_predicates_change_nothing(int count) => Generated.ForAll(Generated.Sources(), 20, source =>
    {
        List<Predicate> idle = [.. Enumerable.Range(0, count).Select(index => new Predicate($"idle{index}", []))];
        Source narrow = source with { Observed = [.. source.Predicates.Select(predicate => predicate.Name)] };
        Source padded = narrow with
        {
            Predicates = source.Predicates.AddRange(idle),
            Initial = new Both([.. idle.Select(predicate => new Give("", new Constant(predicate.Name))), source.Initial]),
        };
        CheckOptions options = OneThread with { MaxStates = MostStates, MaxDepth = 12 };
        (SystemReport expected, SystemReport actual) = (Generated.Explore(narrow, options), Generated.Explore(padded, options));
        Assert.Equal((expected.States, expected.Transitions, Answers(expected)), (actual.States, actual.Transitions, Answers(actual)));
    });

    [Fact]
    public void A_search_that_is_cut_short_says_nothing_wrong()
    {
        var seen = new Census();
        Generated.ForAll(Generated.Sources(), 100, source =>
        {
            if (Graph.Explore(source, MostStates) is not { Nodes.Count: > 2 } graph)
            {
                return;
            }

            var comparison = new Comparison(graph);
            var dice = new Dice(graph.Nodes.Count + source.ToString().Length);
            CheckOptions[] limits =
            [
                OneThread with { MaxStates = dice.Between(graph.Initial.Count(), graph.Nodes.Count) },
                OneThread with { MaxDepth = dice.Between(0, graph.Nodes[^1].Depth) },
                OneThread with { MaxStates = dice.Between(graph.Initial.Count(), graph.Nodes.Count), Reduce = true },
            ];
            foreach (CheckOptions options in limits)
            {
                SystemReport report = Generated.Explore(source, options);
                comparison.NoWrongVerdict(report);
                comparison.NoWrongOutcome(report);
                comparison.SoundEvidence(report, shortest: false);
                Assert.True(!(report.States > options.MaxStates || report.Depth > options.MaxDepth), "it went past the limit");
                bool fits = graph.Nodes.Count <= options.MaxStates && !(graph.Nodes[^1].Depth > options.MaxDepth);
                Assert.True(report.Complete || !fits, "it stopped within the limit");
                if (!report.Complete)
                {
                    seen.Add(graph, report);
                }
                else if (!options.Reduce)
                {
                    comparison.SameCounts(report);
                    comparison.SameVerdicts(report);
                }
            }
        });
        seen.AtLeast(3, "invariant Unknown", "invariant Violated", "temporal Unknown", "progress Unknown", "terminates Unknown");
    }

    [Fact]
    public void Reduction_keeps_verdicts_and_outcomes()
    {
        var pruned = new Census();
        Generated.ForAll(Generated.Sources(concurrent: true), 500, source =>
        {
            SystemReport full = Generated.Explore(source, OneThread with { MaxStates = 3 * MostStates, MaxDepth = 20 });
            if (!full.Complete)
            {
                return;
            }

            SystemReport reduced = Generated.Explore(source, OneThread with { Reduce = true });
            Assert.Equal(Answers(full), Answers(reduced));
            Assert.InRange(reduced.States, 1, full.States);
            if (reduced.Transitions < full.Transitions && Graph.Explore(source, MostStates) is { } graph)
            {
                var comparison = new Comparison(graph);
                comparison.SameOutcomes(reduced);
                comparison.SameVerdicts(reduced);
                comparison.SoundEvidence(reduced, shortest: false);
                pruned.Add(graph, reduced);
            }
        });
        pruned.AtLeast(5, "names", "stored", "loop");
        pruned.BothVerdicts(2, "invariant", "progress", "deterministic", "terminates");
    }

    private static string Answers(SystemReport report) => Renaming.Multiset(
    [
        $"{report.Complete} {report.Quiescent} {report.OutcomeCount}",
        .. report.Properties.Select(property => $"{property.Name} {property.Verdict}"),
        .. report.OutcomeCount <= 20 ? report.Outcomes.Select(outcome => string.Join(" * ", outcome)) : [],
    ]);
}
