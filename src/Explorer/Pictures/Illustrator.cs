using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Pictures;

/// <summary>
/// Chooses what to show of a system's state graph. It starts from the report's traces and takes the few steps around them again, so
/// its cost does not grow with the search, and the search need keep nothing for it.
/// </summary>
internal sealed class Illustrator
{
    /// <summary>How many steps are kept at the end of a long counterexample, and of a long run to an outcome.</summary>
    private const int EvidenceEnd = 40;

    private const int OutcomeEnd = 6;

    /// <summary>With many outcomes, the runs to them share about this many states.</summary>
    private const int OutcomeStates = 120;

    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(10);

    private readonly SystemReport system;
    private readonly Simulator? simulator;
    private readonly Sketch sketch;
    private readonly List<string> notes;

    private Illustrator(SystemReport system, Simulator? simulator, List<string> notes)
    {
        (this.system, this.simulator, this.notes) = (system, simulator, notes);
        sketch = new Sketch(simulator);
    }

    /// <summary>Checks a specification, and draws each of its systems.</summary>
    /// <exception cref="SpecificationException">There is nothing to check, or the options do not fit the specification.</exception>
    public static PicturedReport Check(Specification specification, CheckOptions options, PictureSize size)
    {
        Report report = Checker.Check(specification, options with { TracesOutcomes = true });

        // What a limit or Ctrl-C cut short is still worth a picture.
        CheckOptions drawing = options.Cancellation.IsCancellationRequested
            ? options with { Cancellation = default, Timeout = LeastTime }
            : options with { Timeout = options.Timeout < LeastTime ? LeastTime : options.Timeout };
        return new PicturedReport(report, [.. report.Systems.Select(system => Draw(specification, system, drawing, size))]);
    }

    private static Picture Draw(Specification specification, SystemReport system, CheckOptions options, PictureSize size)
    {
        SystemJob job = specification.Systems.First(job => job.Name == system.Name);
        List<string> notes = options.Reduce ? ["The picture also has interleavings that --reduce skips."] : [];
        using Simulator? simulator = Open(specification, job, system, options, notes);
        bool isSameGraph = !options.Reduce && Simulator.OpenParameters(job, options).Count == 0;
        return new Illustrator(system, simulator, notes).Draw(size, isSameGraph);
    }

    /// <summary>A symbolic search stands for many graphs. That of the first counterexample is the one to look at.</summary>
    private static Simulator? Open(
        Specification specification, SystemJob job, SystemReport system, CheckOptions options, List<string> notes)
    {
        List<PropertyReport> traced = [.. system.Properties.Where(property => property.Traces.Count > 0)];
        var arguments = options.With.UnionBy(traced.Take(1).SelectMany(property => property.Arguments), value => value.Key)
            .Where(value => job.Parameters.Any(parameter => parameter.Name == value.Key))
            .ToDictionary();
        CheckOptions fixedOptions = options with { Only = job.Name, With = arguments };
        if (Simulator.OpenParameters(job, fixedOptions) is [var open, ..])
        {
            notes.Add($"There is a graph for each value of {open}. Give --with {open}=VALUE to draw one.");
            return null;
        }

        if (Simulator.OpenParameters(job, options) is [_, ..] chosen)
        {
            string values = string.Join(", ", chosen.Select(name => $"{name} = {arguments[name]}"));
            notes.Add($"The verdicts cover every value; the graph is for {values}.");
        }

        try
        {
            return Simulator.Open(specification, fixedOptions, traced.SelectMany(property => property.Traces));
        }
        catch (Exception failure) when (failure is LimitReachedException or SpecificationException)
        {
            notes.Add($"Only traces are drawn, since {failure.Message}.");
            return null;
        }
    }

    /// <param name="isSameGraph">Whether the search went through the very graph that the simulator does.</param>
    private Picture Draw(PictureSize size, bool isSameGraph)
    {
        List<List<SketchedRun>> evidence = [.. system.Properties.Select(LayEvidence)];
        int outcomeEnd = Math.Clamp(OutcomeStates / Math.Max(1, system.OutcomeTraces.Count) / 2, 2, OutcomeEnd);
        List<SketchedRun> outcomes = [.. system.OutcomeTraces.Select(trace => Lay(new SketchedRun(trace, null, outcomeEnd)))];
        Surround(size);
        foreach ((PropertyReport property, List<SketchedRun> runs) in system.Properties.Zip(evidence))
        {
            Blame(property, runs);
        }

        if (simulator is { HasSampled: true })
        {
            notes.Add("Where a rule can choose among infinitely many integers, a few are drawn.");
        }

        long? total = isSameGraph && simulator is { HasSampled: false } ? system.States : null;
        var numbering = new Numbering(sketch.Nodes, size.Drawn, isWhole: sketch.IsClosed || sketch.Nodes.Count >= total);
        return new Picture(system, numbering.States(), numbering.Edges())
        {
            Runs = [.. evidence.Select(runs => runs.ConvertAll(run => run.Numbered(numbering.Numbers)))],
            OutcomeStates = [.. system.Outcomes.Select((_, i) => i < outcomes.Count ? numbering.Numbers[outcomes[i].End] : (int?)null)],
            Total = total,
            Notes = [.. notes.Distinct()],
        };
    }

    private List<SketchedRun> LayEvidence(PropertyReport property)
    {
        bool replays = property.Arguments.All(value => simulator?.Arguments.GetValueOrDefault(value.Key) == value.Value);
        List<SketchedRun> runs = [];
        foreach (Trace trace in property.Traces)
        {
            runs.Add(Lay(new SketchedRun(trace, property.PartAfter, EvidenceEnd), runs.FirstOrDefault(), replays));
        }

        return runs;
    }

    private SketchedRun Lay(SketchedRun run, SketchedRun? sibling = null, bool replays = true)
    {
        try
        {
            if (simulator is not null && replays)
            {
                run.Replay(sketch, simulator);
                return run;
            }
        }
        catch (Exception failure) when (failure is LimitReachedException or SpecificationException)
        {
            notes.Add($"A trace is drawn apart from the graph, since {failure.Message}.");
        }

        run.Transcribe(sketch, sibling);
        return run;
    }

    private void Surround(PictureSize size)
    {
        // The picture shows no more than the search saw: what lies beyond was not judged.
        int mostStates = system.Complete ? size.Held : (int)Math.Min(size.Held, system.States);
        try
        {
            foreach (State state in simulator?.Initial.Take(size.Held) ?? [])
            {
                sketch.Add(state, distance: 0).Initial = true;
            }

            sketch.Grow(mostStates, system.Complete ? int.MaxValue : system.Depth);
        }
        catch (LimitReachedException limit)
        {
            notes.Add($"Some states' steps are not drawn, since {limit.Reason.Text}.");
        }
    }

    /// <summary>Marks the state where a counterexample ends, if that state is itself what is wrong.</summary>
    private static void Blame(PropertyReport property, List<SketchedRun> runs)
    {
        if (property is not { Verdict: Verdict.Violated, Traces: [{ Loop: null }] })
        {
            return;
        }

        SketchNode end = runs[0].End;
        end.Standing = property.Name == "progress"
            ? end.Standing with { Kind = StateKind.Stuck }
            : end.Standing with { Violated = [.. end.Standing.Violated.Union([property.Name])] };
    }
}
