using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A whole report: each system, the queries, and a last line that sums them up.</summary>
internal static class ReportText
{
    public static void Write(Page page, IReadOnlyList<FileReport> files)
    {
        foreach ((string file, Report report) in files)
        {
            if (files.Count > 1)
            {
                page.Line(Styled.Bold($"== {file} =="));
                page.Line();
            }

            WriteSections(page, report);
        }

        WriteSummary(page, [.. files.Select(file => file.Report)]);
    }

    /// <summary>Each section ends with an empty line.</summary>
    private static void WriteSections(Page page, Report report)
    {
        if (TestText.Concerns(report))
        {
            TestText.WriteSections(page, report);
            return;
        }

        foreach (SystemReport system in report.Systems)
        {
            SystemText.Write(page, system);
            page.Line();
        }

        if (report.Queries.Count > 0)
        {
            QueryText.WriteAll(page, report.Queries);
            page.Line();
        }
    }

    /// <summary>The verdicts that have a line of their own.</summary>
    private static IEnumerable<Verdict> Judged(Report report) =>
    [
        .. report.Systems.SelectMany(system => system.Properties).Select(property => property.Verdict),
        .. report.Queries.Select(query => query.Verdict),
    ];

    private static void WriteSummary(Page page, List<Report> reports)
    {
        List<Verdict> verdicts = [.. reports.SelectMany(Judged)];
        int holding = verdicts.Count(verdict => verdict == Verdict.Holds);
        List<string> parts = [];
        void Mention(int count, string text)
        {
            if (count > 0)
            {
                parts.Add($"{Words.Number(count)} {text}");
            }
        }

        Mention(verdicts.Count(verdict => verdict == Verdict.Violated), "violated");
        Mention(verdicts.Count(verdict => verdict == Verdict.Unknown), "unknown");
        Mention(holding, holding == 1 ? "holds" : "hold");
        int cut = reports.Sum(report => report.Systems.Count(system => !system.Complete));
        Mention(cut, cut == 1 ? "search cut short" : "searches cut short");

        Style style = Words.Label(reports.Max(report => report.Verdict)).Style;
        page.Line(parts.Count == 0 ? "No property to judge." : new Styled(string.Join(", ", parts) + ".", style));
    }
}
