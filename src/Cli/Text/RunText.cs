using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;

namespace Ssos.Cli.Text;

/// <summary>A random run, written as it goes.</summary>
internal sealed class RunText(Page page, Simulator simulator, RandomRun run)
{
    private readonly TraceText trace = new(page, TraceText.WidthOf(simulator.RuleNames));

    public void Begin(long seed)
    {
        SimulatorText.WriteHeading(page, simulator, $"seed {seed}");
        FactText.Write(page, [TraceText.Label("start")], run.Facts);
    }

    public void WriteStep(TraceStep step) => trace.WriteStep($"{run.Length}", step);

    public void End()
    {
        FactText.Write(page with { Full = true }, [TraceText.Label(run.Kind == StateKind.Stuck ? "stuck" : "end")], run.Facts);
        EvidenceText.WriteMisses(page, run.Misses);
        if (run.DeadEnd is { } last)
        {
            trace.WriteStep("next", last.Step, last.DeadEnd);
        }

        page.Line();
        foreach ((string property, long steps) in run.Violations)
        {
            page.Line(Words.Column(Verdict.Violated), $"{property}, {(steps == 0 ? "at the start" : $"after step {Words.Number(steps)}")}");
        }

        string ending = run.Stopped?.Text ?? (run.DeadEnd is null ? SimulatorText.Describe(run.Kind) : "the next step leads to no state");
        page.Paragraph([], $"After {Words.Count(run.Length, "step")}, {ending}.");
        SimulatorText.WriteSampling(page, simulator);
    }
}
