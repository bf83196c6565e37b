using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>Queries: a line for each, with its solutions below.</summary>
internal static class QueryText
{
    private const int SolutionsShown = 5;
    private const int TracesShown = 6;

    public static void WriteAll(Page page, IReadOnlyList<QueryReport> queries)
    {
        page.Line("queries");
        foreach (QueryReport query in queries)
        {
            Write(page.Indented(), query);
        }
    }

    public static void Write(Page page, QueryReport query)
    {
        page.Paragraph([Words.Column(query.Verdict)], $"{query.Name}: {Answer(query)}");
        if (query.Arguments.Count > 0)
        {
            page.List([Words.Column(""), Styled.Faint("with ")], Words.Equations(query.Arguments));
        }

        List<IReadOnlyDictionary<string, string>> solutions = [.. query.Solutions.Where(solution => solution.Count > 0)];
        int shown = page.Full ? solutions.Count : Math.Min(solutions.Count, SolutionsShown);
        foreach (IReadOnlyDictionary<string, string> solution in solutions.Take(shown))
        {
            page.List([Words.Column("")], Words.Equations(solution));
        }

        if (solutions.Count > shown)
        {
            page.Line(Words.Column(""), Styled.Faint("and more; --full lists them"));
        }

        WriteRuns(page.Indented(Words.Column("").Text.Length), query);
    }

    /// <summary>A run has one trace for each `{ }` that the proof came to.</summary>
    public static void WriteRuns(Page page, QueryReport query)
    {
        var text = new TraceText(page, [.. query.Runs.SelectMany(run => run.Traces).SelectMany(trace => trace.Steps)]);
        foreach (QueryRun run in query.Runs)
        {
            page.Line(Styled.Bold(run.Proves ? "A run that leads to a proof:" : "A run that leads to none:"));
            int shown = page.Full ? run.Traces.Count : Math.Min(run.Traces.Count, TracesShown);
            if (shown < run.Traces.Count)
            {
                string earlier = Words.Count(run.Traces.Count - shown, "earlier trace");
                page.Line(TraceText.Label("⋮"), Styled.Faint($"{earlier}; --full shows them"));
            }

            foreach (Trace trace in run.Traces.TakeLast(shown))
            {
                text.Write(trace);
            }
        }
    }

    public static string Answer(QueryReport query)
    {
        string answer = query.Provable switch
        {
            Provability.Always => "always provable",
            Provability.Sometimes => "provable on some runs only",
            Provability.Never => "never provable",
            _ => query.Solutions.Count > 0 ? "provable on some run at least" : "no answer",
        };
        return query.Reason is null ? answer : $"{answer}; {query.Reason}";
    }
}
