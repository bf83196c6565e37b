using Ssos.Explorer.Pictures;

namespace Ssos.Cli.Graphs;

/// <summary>The report as one file that needs no network: the page, its style and scripts, and the data.</summary>
internal static class HtmlReport
{
    private static readonly string[] Scripts =
        ["elements", "report", "facts", "shapes", "camera", "drawing", "details", "playback", "verdicts", "viewer"];

    // The data goes in last, so that nothing in it can be taken for a place to fill.
    public static string Format(string file, PicturedReport report) =>
        Resource("page.html")
            .Replace("/*STYLE*/", Resource("page.css"))
            .Replace("/*SCRIPT*/", string.Join('\n', Scripts.Select(name => Resource($"{name}.js"))))
            .Replace("/*DATA*/", PageData.Format(file, report));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
