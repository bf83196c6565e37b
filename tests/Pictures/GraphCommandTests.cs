using System.Xml;
using System.Xml.Linq;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Pictures;

public sealed class GraphCommandTests : IDisposable
{
    private static readonly string Race = Checkout.PathOf("specs/race.ssos");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Graphviz_renders_every_state_and_transition()
    {
        XDocument svg = Rendered(Race);
        Assert.Equal(8, Groups(svg, "node").Count());
        Assert.Equal(7, Groups(svg, "edge").Count());
        Assert.Contains("0 initial", Texts(svg));
    }

    [Fact]
    public void The_users_text_stays_text_in_dot()
    {
        List<string> texts = Texts(Rendered(scratch.Write("markup.ssos", Samples.Markup)));
        Assert.Contains("p (a </> a)", texts);
        Assert.Contains(texts, text => text.StartsWith("p (lam", StringComparison.Ordinal) && text.Contains('\\'));
    }

    [Fact]
    public void A_long_counterexample_keeps_its_ends_and_says_what_it_skips()
    {
        string path = scratch.Write("far.ssos", "pred n int. rule up: n N * [N < 5000] -o { n (N + 1) }. system s: n 0. final: false.");
        List<string> texts = Texts(Rendered(path));
        Assert.Contains("n 0", texts);
        Assert.Contains("n 5000", texts);
        Assert.Contains(texts, text => text.EndsWith(" of 5,001 states", StringComparison.Ordinal));
        Assert.Contains(
            texts, text => text.StartsWith("4,", StringComparison.Ordinal) && text.EndsWith(" steps", StringComparison.Ordinal));
    }

    [Fact]
    public void The_frontier_of_a_search_cut_short_is_not_drawn_as_stuck()
    {
        var ran = Ran.Command("graph", Checkout.PathOf("specs/lock.ssos"), "--max-depth", "2");
        Assert.Equal(3, ran.Status);
        Assert.Contains("cut short", ran.Out);
        Assert.Contains("1 successor not drawn", ran.Out);
        Assert.DoesNotContain("stuck", ran.Out);
    }

    [Fact]
    public void A_symbolic_system_is_drawn_for_the_values_of_its_counterexample()
    {
        const string Rules = "pred n int. rule half: n N * [N > 20] -o { n (N / 2) }. system s (N: int) where [N > 0]: n N.";
        Assert.Contains("Give --with N=VALUE to draw one.", Ran.Command("graph", scratch.Write("all.ssos", Rules), "--max-depth", "3").Out);

        string two = scratch.Write("two.ssos", "pred n int. system s (N: int): n N. invariant a: ~ n 41. invariant b: ~ n 42.");
        List<string> texts = Texts(Rendered(two));
        Assert.Contains("The verdicts cover every value; the graph is for N = 41.", texts);
        Assert.Contains("violates a", texts);
        Assert.Contains("n 42", texts);
    }

    [Fact]
    public void A_system_with_no_one_graph_is_still_in_the_picture() =>
        Assert.Contains(
            "There is a graph for each value of N. Give --with N=VALUE to draw one.",
            Texts(Rendered(scratch.Write("open.ssos", "pred n int. system s (N: int): n N. invariant one: #(n _) = 1."))));

    [Theory]
    [InlineData("nowhere/report.html", "its folder does not exist")]
    [InlineData("folder.html", "it is a folder")]
    [InlineData("report.png", "must end in .html or .dot")]
    [InlineData("input.dot", "it is an input")]
    [InlineData("link.html", "it is an input")]
    [InlineData("alias/input.dot", "it is an input")]
    public void A_bad_output_gets_one_line_and_destroys_nothing(string name, string reason)
    {
        string input = scratch.Write("input.dot", Samples.Markup);
        Directory.CreateDirectory(scratch.PathOf("folder.html"));
        File.CreateSymbolicLink(scratch.PathOf("link.html"), "input.dot");
        Directory.CreateSymbolicLink(scratch.PathOf("alias"), ".");

        var ran = Ran.Command("graph", input, "-o", scratch.PathOf(name));
        Assert.Equal(2, ran.Status);
        Assert.Contains(reason, Assert.Single(ran.Error.TrimEnd().Split('\n')));
        Assert.Equal(Samples.Markup, File.ReadAllText(input));
    }

    private static IEnumerable<XElement> Groups(XDocument svg, string kind) =>
        svg.Descendants().Where(element => element.Attribute("class")?.Value == kind);

    private static List<string> Texts(XDocument svg) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value.Trim())];

    private XDocument Rendered(string specification)
    {
        Assert.InRange(Ran.Command("graph", specification, "-o", scratch.PathOf("graph.dot")).Status, 0, 1);
        Ran dot = Shell.Run("dot -Tsvg graph.dot", scratch.Folder);
        Assert.Equal((0, ""), (dot.Status, dot.Error));
        using var reader = XmlReader.Create(new StringReader(dot.Out), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        return XDocument.Load(reader);
    }
}
