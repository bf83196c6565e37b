using System.Text.Json;
using Ssos.Cli.Json;
using Ssos.Cli.Terminals;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli;

/// <summary>The ways in which a command can end. Each writes text or one JSON object, and gives the exit status.</summary>
internal sealed record Output(Terminal Terminal, bool Json)
{
    /// <summary>Whether text shows every step and every fact, however many there are.</summary>
    public bool Full { get; init; }

    public Page Page => new(Terminal.Out, Terminal.Width, Terminal.OutInColour) { Full = Full };

    public Page ErrorPage => new(Terminal.Error, Terminal.Width, Terminal.ErrorInColour);

    public static ExitStatus StatusOf(Verdict verdict) => verdict switch
    {
        Verdict.Holds => ExitStatus.Holds,
        Verdict.Violated => ExitStatus.Violated,
        _ => ExitStatus.Unknown,
    };

    public ExitStatus Show(IReadOnlyList<FileReport> reports) =>
        Show(
            FileReport.VerdictOn(reports),
            [.. reports.SelectMany(file => file.Report.Diagnostics)],
            page => ReportText.Write(page, reports),
            json => ReportJson.WriteFields(json, reports));

    /// <param name="fields">Writes the fields that follow `verdict` and `diagnostics`.</param>
    public ExitStatus Show(Verdict verdict, IReadOnlyList<Diagnostic> warnings, Action<Page> text, Action<Utf8JsonWriter> fields)
    {
        if (Json)
        {
            ReportJson.WriteObject(Terminal.Out, Words.Of(verdict), InOrder(warnings), fields);
        }
        else
        {
            Warn(warnings);
            text(Page);
        }

        return StatusOf(verdict);
    }

    public ExitStatus Refuse(IReadOnlyList<Diagnostic> diagnostics)
    {
        if (Json)
        {
            ReportJson.WriteObject(Terminal.Out, "error", InOrder(diagnostics), json => ReportJson.WriteFields(json, []));
        }
        else
        {
            Warn(diagnostics);
        }

        return ExitStatus.BadInput;
    }

    /// <summary>For a limit that was reached before there was anything to report.</summary>
    public ExitStatus GiveUp(string reason) =>
        Show(
            Verdict.Unknown,
            [],
            page => page.Line(Words.Label(Verdict.Unknown), $": {reason}"),
            json =>
            {
                json.WriteString("reason", reason);
                ReportJson.WriteFields(json, []);
            });

    /// <summary>Writes diagnostics as text, to standard error.</summary>
    public void Warn(IReadOnlyList<Diagnostic> diagnostics)
    {
        Terminal.Out.Flush();
        foreach (Diagnostic diagnostic in InOrder(diagnostics))
        {
            DiagnosticText.Write(ErrorPage, diagnostic, Terminal.ErrorIsScreen);
        }

        Terminal.Error.Flush();
    }

    /// <summary>Errors before warnings, each in the order of the source. Files stand in the order that they first come.</summary>
    private static List<Diagnostic> InOrder(IReadOnlyList<Diagnostic> diagnostics)
    {
        if (diagnostics.Count < 2)
        {
            return [.. diagnostics];
        }

        List<string?> files = [.. diagnostics.Select(diagnostic => diagnostic.Location?.File).Distinct()];
        return
        [
            .. diagnostics
                .Distinct()
                .OrderBy(diagnostic => (int)diagnostic.Severity)
                .ThenBy(diagnostic => files.IndexOf(diagnostic.Location?.File))
                .ThenBy(diagnostic => diagnostic.Location?.Line ?? 0)
                .ThenBy(diagnostic => diagnostic.Location?.Column ?? 0),
        ];
    }
}
