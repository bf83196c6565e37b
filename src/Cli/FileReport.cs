using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Cli;

/// <summary>What a command found in one file.</summary>
internal sealed record FileReport(string File, Report Report)
{
    /// <summary>The report, with the warnings from reading the file.</summary>
    public static FileReport Of(Specification specification, Report report) =>
        new(specification.Path, report with { Diagnostics = [.. specification.Warnings.Union(report.Diagnostics)] });

    public static Verdict VerdictOn(IReadOnlyList<FileReport> files) =>
        files.Aggregate((worst, file) => file.Report.Verdict > worst.Report.Verdict ? file : worst).Report.Verdict;
}
