using Ssos.Cli.Terminals;
using Ssos.Explorer;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>The output of `ssos query`: solutions and written text as they come, and then the answer.</summary>
internal sealed class SolutionText(Output output) : IDisposable
{
    private const int LinesShown = 200;
    private const int DeepestIndent = 24;

    private readonly Page page = output.Page;
    private readonly WrittenText written = new(output.Page);
    private ProgressLine? progress = output.Terminal.ErrorIsScreen ? new ProgressLine(output.Terminal) : null;

    /// <summary>Progress shows only until there is something else to see.</summary>
    public void Progress(JobProgress done) => progress?.Report(done);

    public void Write(QuerySolution solution)
    {
        StartLine();
        if (solution.Values.Count > 0)
        {
            page.List([], Words.Equations(solution.Values), Style.Bold);
        }

        if (solution.Proof is { } proof)
        {
            WriteProof(solution.Values.Count > 0 ? page.Indented() : page, proof);
            page.Line();
        }

        output.Terminal.Flush();
    }

    public void WriteText(string text)
    {
        Dispose();
        written.Write(text);
        output.Terminal.Flush();
    }

    public void WriteAnswer(QueryReport query, int limit)
    {
        StartLine();
        if (query.Runs.Count > 0)
        {
            QueryText.WriteRuns(page, query);
            page.Line();
        }

        string answer = QueryText.Answer(query);
        bool hasValues = query.Solutions is [{ Count: > 0 }, ..];
        string count = hasValues ? $"{Words.Count(query.Solutions.Count, "solution")}{Rest(query, limit)}. " : "";
        page.Paragraph([], count, new Styled($"{char.ToUpperInvariant(answer[0])}{answer[1..]}.", Words.Label(query.Verdict).Style));
    }

    public void Dispose()
    {
        progress?.Dispose();
        progress = null;
    }

    private static string Rest(QueryReport query, int limit) =>
        query.ListsAllSolutions ? "" : query.Solutions.Count == limit ? "; --limit looks for more" : "; there may be more";

    private static void WriteProof(Page page, IReadOnlyList<ProofLine> proof)
    {
        int shown = page.Full ? proof.Count : Math.Min(proof.Count, LinesShown);
        foreach (ProofLine line in proof.Take(shown))
        {
            // Past some depth, indentation would leave no room for the text.
            Styled indent = Styled.Faint(string.Concat(Enumerable.Repeat("| ", Math.Min(line.Depth, DeepestIndent))));
            Styled depth = Styled.Faint(line.Depth > DeepestIndent ? $"({line.Depth}) " : "");
            Styled rule = line.Kind switch
            {
                ProofLineKind.Fact => Styled.Faint("assumed: "),
                ProofLineKind.Run => "",
                _ => new Styled($"{line.Rule}: ", Style.Cyan),
            };
            page.Paragraph([indent, depth, rule], line.Text);
        }

        if (proof.Count > shown)
        {
            page.Line(Styled.Faint($"and {Words.Count(proof.Count - shown, "more line")}; --full shows them"));
        }
    }

    private void StartLine()
    {
        Dispose();
        written.EndLine();
    }
}
