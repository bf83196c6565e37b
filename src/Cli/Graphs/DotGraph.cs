using System.Text;
using Ssos.Cli.Text;
using Ssos.Explorer.Pictures;
using Ssos.Explorer.Walks;

namespace Ssos.Cli.Graphs;

/// <summary>The drawn states of each system, in Graphviz's language. Counterexamples are bold and red.</summary>
internal static class DotGraph
{
    private const int MostFacts = 20;
    private const int LongestFact = 100;

    public static string Format(PicturedReport report)
    {
        var dot = new StringBuilder();
        dot.Append("digraph states {\n");
        dot.Append("  graph [fontname=\"Helvetica\", labelloc=t];\n");
        dot.Append("  node [shape=box, style=rounded, fontname=\"Courier\", fontsize=10];\n");
        dot.Append("  edge [fontname=\"Courier\", fontsize=10];\n");
        foreach ((int index, Picture picture) in report.Pictures.Index())
        {
            dot.Append($"  subgraph cluster_{index} {{\n");
            foreach (string statement in Statements(picture, $"s{index}_"))
            {
                dot.Append($"    {statement};\n");
            }

            dot.Append("  }\n");
        }

        return dot.Append("}\n").ToString();
    }

    private static IEnumerable<string> Statements(Picture picture, string prefix)
    {
        int drawn = picture.States.Count(state => state.Drawn);
        long total = Math.Max(drawn, picture.Total ?? 0);
        string coverage = (drawn < total ? $"{Words.Number(drawn)} of " : "") + Words.Count(total, "state");
        string title = picture.System.Name + (total > 0 ? $": {coverage}" : "") + (picture.System.Complete ? "" : ", cut short");
        yield return $"label=\"{string.Join(@"\n", picture.Notes.Prepend(title).Select(Escape))}\"";

        if (drawn == 0)
        {
            // Graphviz leaves out a cluster with no node, and with it the note that says why it has none.
            yield return $"{prefix}none [style=invis]";
        }

        List<PictureEdge> edges = [.. picture.Edges.Where(edge => picture.States[edge.From].Drawn && picture.States[edge.To].Drawn)];
        var shown = edges.Where(edge => edge.Skipped == 0).CountBy(edge => edge.From).ToDictionary();
        foreach ((int number, PictureState state) in picture.States.Index().Where(state => state.Item.Drawn))
        {
            string label = Label(number, state, state.Successors - shown.GetValueOrDefault(number));
            yield return $"{prefix}{number} [label=\"{label}\"{Look(state)}]";
        }

        HashSet<(int, int)> evidence = Evidence(picture);
        foreach (PictureEdge edge in edges)
        {
            // If edges back towards the start had a say in the ranks, a graph with cycles would come out as one long column.
            string look = (picture.States[edge.To].Depth > picture.States[edge.From].Depth ? "" : ", constraint=false")
                + (edge.Skipped > 0 ? ", style=dotted" : "")
                + (evidence.Contains((edge.From, edge.To)) ? ", color=red3, penwidth=2" : "");
            yield return $"{prefix}{edge.From} -> {prefix}{edge.To} [label=\" {Escape(GraphLayout.LabelOf(edge))}\"{look}]";
        }
    }

    private static HashSet<(int, int)> Evidence(Picture picture) =>
    [
        .. picture.System.Properties.Zip(picture.Runs)
            .Where(pair => pair.First.Verdict == Explorer.Reports.Verdict.Violated)
            .SelectMany(pair => pair.Second)
            .SelectMany(run => run.Frames.Zip(run.Frames.Skip(1), (from, to) => (from.State, to.State))),
    ];

    private static string Label(int number, PictureState state, int hiddenSuccessors)
    {
        List<string> facts = FactText.Counted(state.Facts, LongestFact);
        List<string> lines = [StateBox.Caption(number, state), .. state.Standing.Violated.Select(name => $"violates {name}")];
        lines.AddRange(facts.Take(MostFacts));
        if (facts.Count > MostFacts)
        {
            lines.Add($"and {Words.Count(facts.Count - MostFacts, "more fact")}");
        }

        if (hiddenSuccessors > 0)
        {
            lines.Add($"({Words.Count(hiddenSuccessors, "successor")} not drawn)");
        }

        return string.Concat(lines.Select(line => Escape(line) + @"\l"));
    }

    private static string Look(PictureState state)
    {
        string outline = state.Standing.Kind switch
        {
            StateKind.Stuck => ", shape=octagon, style=solid",
            StateKind.Final or StateKind.Quiescent => ", peripheries=2",
            _ => "",
        };
        string colour = state.Standing.IsWrong ? ", color=red3" : state.Standing.Kind == StateKind.Final ? ", color=green4" : "";
        return outline + colour + (state.Initial || state.Standing.IsWrong ? ", penwidth=2" : "");
    }

    /// <summary>In a quoted label, Graphviz gives a meaning to backslashes and to HTML's entities.</summary>
    private static string Escape(string text) =>
        Glyphs.Printable(text).Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace('\n', ' ');
}
