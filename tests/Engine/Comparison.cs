using Ssos.Explorer.Reports;
using Ssos.Tests.Reference;

namespace Ssos.Tests.Engine;

/// <summary>Holds a report against what the reference says of the same system.</summary>
internal sealed class Comparison(Graph graph)
{
    private readonly Judgement judgement = new(graph);
    private readonly Playback playback = new(graph);

    public void SameCounts(SystemReport report)
    {
        List<Node> nodes = graph.Nodes;
        Assert.Equal(
            (true, nodes.Count, nodes.Sum(node => node.Successors.Count), nodes[^1].Depth, nodes.Count(node => node.Quiescent)),
            (report.Complete, (int)report.States, (int)report.Transitions, report.Depth, (int)report.Quiescent));
    }

    public void SameOutcomes(SystemReport report)
    {
        Assert.Equal(judgement.Outcomes.Count, report.OutcomeCount);
        Assert.Equal(Math.Min(20, report.OutcomeCount), report.Outcomes.Count);
        NoWrongOutcome(report);
    }

    public void NoWrongOutcome(SystemReport report)
    {
        List<string> expected = judgement.Outcomes.ConvertAll(outcome => Renaming.Least(playback.Lines(outcome)));
        Assert.InRange(report.OutcomeCount, 0, expected.Count);
        Assert.All(report.Outcomes, outcome => Assert.True(expected.Remove(Renaming.Least(playback.Lines(outcome))), "no such outcome"));
    }

    public void SameVerdicts(SystemReport report) => Assert.Equal(
        Renaming.Multiset(judgement.Verdicts().Select(pair => $"{pair.Key} {(pair.Value ? Verdict.Holds : Verdict.Violated)}")),
        Renaming.Multiset(report.Properties.Select(property => $"{property.Name} {property.Verdict}")));

    public void NoWrongVerdict(SystemReport report)
    {
        var verdicts = judgement.Verdicts();
        Assert.Empty(verdicts.Keys.Except(report.Properties.Select(property => property.Name).Append("defined")));
        foreach (PropertyReport property in report.Properties.Where(property => property.Verdict != Verdict.Unknown))
        {
            Assert.Equal((property.Name, verdicts[property.Name]), (property.Name, property.Verdict == Verdict.Holds));
        }

        Assert.True(report.Complete || report.Verdict != Verdict.Holds, "a search that was cut short passed");
    }

    /// <summary>Every trace is a run of the reference, and shows what it is given for.</summary>
    public void SoundEvidence(SystemReport report, bool shortest)
    {
        foreach (PropertyReport property in report.Properties)
        {
            List<List<State[]>> runs = [.. property.Traces.Select(trace => Replay(property, trace))];
            if (property.Verdict != Verdict.Violated)
            {
                continue;
            }

            if (judgement.Offenders(property.Name) is { } offenders)
            {
                Assert.Contains(Assert.Single(runs), run => offenders.Contains(graph[run[^1]]));
                Assert.True(!shortest || offenders[0].Depth == property.Traces[0].Steps.Count, $"{property.Name} has a shorter trace");
            }

            CheckParticulars(property, runs);
        }
    }

    private List<State[]> Replay(PropertyReport property, Trace trace)
    {
        List<State[]> runs = playback.Runs(trace);
        Assert.True(runs.Count > 0, $"a trace of {property.Name} does not replay");
        if (trace.Loop is int loop)
        {
            runs.RemoveAll(run => loop >= trace.Steps.Count || graph[run[loop]] != graph[run[^1]]);
            Assert.True(runs.Count > 0, $"the loop of {property.Name} does not close");
        }

        return runs;
    }

    private void CheckParticulars(PropertyReport property, List<List<State[]>> runs)
    {
        switch (property.Name)
        {
            case "terminates":
                Assert.NotNull(Assert.Single(property.Traces).Loop);
                break;
            case "sequential":
                Assert.Equal(2, property.Choices.Count);
                Assert.Contains(runs[0], run => Successors(run, property.Choices[0]).Any(
                    one => Successors(run, property.Choices[1]).Any(other => one != other)));
                break;
            case "deterministic":
                Assert.Equal(2, runs.Count);
                Assert.Contains(Endings(runs[0]), one => Endings(runs[1]).Any(other => one != other));
                break;
            default:
                CheckTemporal(graph.Semantics.Source.Claims.Find(claim => claim.Name == property.Name), property, runs);
                break;
        }
    }

    private void CheckTemporal(Claim? claim, PropertyReport property, List<List<State[]>> runs)
    {
        if (claim?.Condition is Temporal("always", var invariant))
        {
            Assert.Contains(Assert.Single(runs), run => run.Any(state => !judgement.IsTrue(invariant, graph[state])));
        }
        else if (claim?.Condition is Temporal("eventually", var goal))
        {
            Assert.Contains(Assert.Single(runs), run => run.All(state => !judgement.IsTrue(goal, graph[state]))
                && (property.Traces[0].Loop is not null || graph[run[^1]].IsEnd));
        }
    }

    private IEnumerable<Node> Successors(State[] run, TraceStep step) =>
        playback.After(run[^1], step, Renaming.NamesIn(run.SelectMany(playback.Lines))).Select(state => graph[state]);

    /// <summary>A run that shows `deterministic` to be false ends in an outcome, or where none can be reached.</summary>
    private IEnumerable<string> Endings(List<State[]> runs) =>
        from end in runs.Select(run => graph[run[^1]])
        where end.Quiescent || judgement.Trapped().Contains(end)
        select end.Quiescent ? judgement.Outcome(end).Key() : "trapped";
}
