using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A whole report: each system, the queries, and a last line that sums them up.</summary>
internal static class ReportText
{
    public static void Write(Page page, IReadOnlyList<FileReport> files)
    {
        foreach ((string file, Report report) in files)
        {
            WriteHeading(page, file, files.Count);
            WriteSections(page, report);
        }

        WriteSummary(page, files);
    }

    /// <summary>A file's name, if it is one of several.</summary>
    public static void WriteHeading(Page page, string file, int files)
    {
        if (files > 1)
        {
            page.Line(Styled.Bold($"== {file} =="));
            page.Line();
        }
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

    /// <summary>How many lines of a report have this verdict.</summary>
    private static int Count(Report report, Verdict verdict) =>
        report.Systems.SelectMany(system => system.Properties).Count(property => property.Verdict == verdict)
        + report.Queries.Count(query => query.Verdict == verdict);

    private static void WriteSummary(Page page, IReadOnlyList<FileReport> files)
    {
        var all = new Report
        {
            Systems = [.. files.SelectMany(file => file.Report.Systems)],
            Queries = [.. files.SelectMany(file => file.Report.Queries)],
        };
        int holding = Count(all, Verdict.Holds);
        List<string> parts = [];
        void Mention(int count, string text)
        {
            if (count > 0)
            {
                parts.Add($"{Words.Number(count)} {text}");
            }
        }

        Mention(Count(all, Verdict.Violated), "violated");
        Mention(Count(all, Verdict.Unknown), "unknown");
        Mention(holding, holding == 1 ? "holds" : "hold");
        int cut = all.Systems.Count(system => !system.Complete);
        Mention(cut, cut == 1 ? "search cut short" : "searches cut short");

        Style style = Words.Label(FileReport.VerdictOn(files)).Style;
        page.Line(parts.Count == 0 ? "No property to judge." : new Styled(string.Join(", ", parts) + ".", style));
    }
}
