using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A query under `ssos run`: what its goals wrote, the run of each `{ }`, and how it came out.</summary>
internal sealed class TrialText(Page page)
{
    private readonly WrittenText written = new(page);

    public void Begin(string query, long seed) => page.Line("query ", Styled.Bold(query), $": seed {seed}");

    public void WriteText(string text) => written.Write(text);

    public void End(QueryReport query, bool withSteps)
    {
        written.EndLine();
        List<Trace> traces = [.. query.Runs.SelectMany(run => run.Traces)];
        var text = new TraceText(page with { Full = true }, traces.SelectMany(trace => trace.Steps));
        foreach (Trace trace in withSteps ? traces : [])
        {
            text.Write(trace);
        }

        string ending = query.Runs is [var run] ? $"this run leads to {(run.Proves ? "a" : "no")} proof" : query.Reason ?? "no answer";
        page.Paragraph([Words.Column(query.Verdict)], ending);
        foreach (IReadOnlyDictionary<string, string> solution in query.Solutions.Where(solution => solution.Count > 0))
        {
            page.List([Words.Column("")], Words.Equations(solution));
        }

        page.Line();
    }
}
