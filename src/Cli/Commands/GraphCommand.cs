using System.CommandLine;
using Ssos.Cli.Graphs;
using Ssos.Cli.Json;
using Ssos.Cli.Terminals;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Pictures;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

internal sealed class GraphCommand : Subcommand
{
    private const int MostStates = 100_000;

    private readonly Argument<string> file = FileArgument();
    private readonly SharedOptions shared = new();

    private readonly Option<string> output =
        OptionValues.Valued("--output", "NAME", "Write NAME.html or NAME.dot (default: DOT, to standard output).", "-o");

    private readonly Option<string> draw =
        OptionValues.Valued("--draw", "N", $"Draw a graph whole up to N states (default: {PictureSize.Default.Drawn}).");

    private readonly Option<string> hold =
        OptionValues.Valued("--hold", "N", $"Keep up to N states in HTML, to draw on request (default: {PictureSize.Default.Held}).");

    public GraphCommand()
        : base("graph", "Check, and draw the state graph as HTML or DOT.")
    {
        Add(file);
        Add([output, draw, hold, .. shared.All]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos graph imp.ssos -o report.html",
        "ssos graph imp.ssos --only race | dot -Tsvg -o race.svg",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        string? path = invocation.Parsed.GetValue(output);
        bool html = IsHtml(path);
        PictureSize size = ReadSize(invocation.Parsed, html);
        CheckOptions options = invocation.Options(shared);
        Specification specification = invocation.Load(file, options);
        OutputFile? target = path is null ? null : new OutputFile(path, specification.Files);
        if (!html)
        {
            // The page also has the queries, but DOT would have nothing in it without a system.
            Simulator.Systems(specification, options with { With = new Dictionary<string, string>() });
        }

        (Report report, string drawing) = invocation.Watch(options, watched =>
        {
            PicturedReport pictured = Illustrator.Check(specification, watched, size);
            return (pictured.Report, html ? HtmlReport.Format(specification.Path, pictured) : DotGraph.Format(pictured));
        });
        target?.Write(drawing);

        FileReport[] reports = [FileReport.Of(specification, report)];
        return invocation.Output.Show(
            report.Verdict,
            reports[0].Report.Diagnostics,
            page => WriteText(page, report, path, drawing),
            json =>
            {
                ReportJson.WriteFields(json, reports);
                json.WriteString(path is null ? "dot" : "output", path ?? drawing);
            });
    }

    private static bool IsHtml(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => true,
        null or ".DOT" or ".GV" => false,
        _ => throw new SpecificationException(null, $"cannot write `{path}`: the name must end in .html or .dot, which chooses the format"),
    };

    private static void WriteText(Page page, Report report, string? path, string drawing)
    {
        if (path is null)
        {
            page.Writer.Write(drawing);
            return;
        }

        foreach (SystemReport system in report.Systems)
        {
            SystemText.WriteVerdicts(page, system);
        }

        if (report.Queries.Count > 0)
        {
            QueryText.WriteAll(page, report.Queries);
        }

        page.Line($"Wrote {path}.");
    }

    private PictureSize ReadSize(ParseResult parsed, bool html)
    {
        int drawn = (int?)parsed.Integer(draw, least: 1, most: MostStates) ?? PictureSize.Default.Drawn;
        int held = (int?)parsed.Integer(hold, least: 1, most: MostStates) ?? Math.Max(drawn, PictureSize.Default.Held);
        return new PictureSize(Math.Min(drawn, held), html ? held : drawn);
    }
}
