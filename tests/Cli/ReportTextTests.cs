using Ssos.Cli.Text;
using Ssos.Explorer.Reports;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Tests.Cli;

public class ReportTextTests
{
    [Fact]
    public void A_loop_is_marked_at_both_ends()
    {
        Trace trace = new(["a"], [new("in", ["a"], ["b", "key"]), new("spin", ["b", "key"], ["key", "b"])], ["b", "key"], loop: 1);
        Assert.Equal(
            """
            Counterexample to terminates
              start  a
                  1  in    takes a
                           gives b, key
               loop  begins here
                  2  spin  keeps b, key
                           gives nothing
               loop  back to step 2, for ever

            """,
            Evidence(new PropertyReport("terminates", Verdict.Violated) { Traces = [trace] }));
    }

    [Fact]
    public void Ordered_facts_that_swap_places_are_not_shown_as_kept()
    {
        var change = StepChange.Of(new TraceStep("swap", ["a", "b"], ["b", "a"]) { Position = 0 });
        Assert.Equal(["a", "b"], change.Takes);
        Assert.Equal(["b", "a"], change.Gives);
    }

    [Fact]
    public void A_long_trace_keeps_its_ends_unless_all_is_asked_for()
    {
        TraceStep[] steps = [.. Enumerable.Range(0, 1000).Select(n => new TraceStep("tick", [$"count {n}"], [$"count {n + 1}"]))];
        var property = new PropertyReport("small", Verdict.Violated) { Traces = [new Trace(["count 0"], steps, ["count 1000"])] };

        string brief = Evidence(property);
        Assert.Contains("984 more steps (tick ×984); --full shows them", brief);
        Assert.Contains("    1  tick  takes count 0\n", brief);
        Assert.Contains(" 1000  tick  takes count 999\n", brief);
        Assert.DoesNotContain("count 500", brief);
        Assert.Contains("count 500", Evidence(property, full: true));
    }

    [Fact]
    public void A_search_cut_short_never_reads_as_a_pass()
    {
        var system = new SystemReport("endless") { Stopped = new StopReason(StopKind.States, "the limit was reached") };
        string text = Written(page => ReportText.Write(page, [new("a.ssos", new Report { Systems = [system] })]));
        Assert.Contains("cut short since the limit was reached", text);
        Assert.EndsWith("1 search cut short.\n", text);
    }

    [Fact]
    public void Facts_wrap_whole_and_lose_nothing()
    {
        string[] facts =
            [.. Enumerable.Range(0, 12).Select(n => $"cell number{n} (pair left right)"), string.Join(' ', Enumerable.Repeat("long", 40))];
        string text = Written(page => FactText.Write(page, ["start "], facts));
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(facts[..^1], fact => Assert.Contains(fact, text));
        Assert.Equal($"start {string.Join(", ", facts)}", string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)));
    }

    [Theory]
    [InlineData("\trule a: bad.", 10, "   rule a: bad.", "           ^~~")]
    [InlineData("状態 bad", 4, "  状態 bad", "       ^~~")]
    [InlineData("e\u0301 bad", 4, "  e\u0301 bad", "    ^~~")]
    [InlineData("\e[2J bad", 6, "  \uFFFD[2J bad", "       ^~~")]
    [InlineData("end", 4, "  end", "     ^")]
    public void The_caret_stands_under_the_mistake(string source, int column, string line, string caret)
    {
        var location = new SourceLocation("a.ssos", 3, column) { LineText = source, Length = 3 };
        string text = Written(page => DiagnosticText.Write(page, new Diagnostic(Severity.Error, location, "no")));
        Assert.Equal($"a.ssos:3:{column}: error: no\n{line}\n{caret}\n", text);
    }

    [Fact]
    public void Of_a_very_long_source_line_the_part_around_the_mistake_is_shown()
    {
        var location = new SourceLocation("a.ssos", 1, 5001) { LineText = new string('a', 5000) + "X" + new string('b', 5000) };
        string[] lines = Written(page => DiagnosticText.Write(page, new Diagnostic(Severity.Error, location, "no"))).Split('\n');
        Assert.InRange(lines[1].Length, 20, 160);
        Assert.Equal(lines[1].IndexOf('X'), lines[2].IndexOf('^'));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    [InlineData(110)]
    public void On_a_screen_the_source_line_fits_so_that_the_caret_is_under_it(int before)
    {
        var location = new SourceLocation("a.ssos", 1, before + 1) { LineText = (new string('a', before) + "X").PadRight(111, 'b') };
        string[] lines = Written(page => DiagnosticText.Write(page, Diagnostic.Error(location, "no"), onScreen: true)).Split('\n');
        Assert.InRange(lines[1].Length, 70, 79);
        Assert.Equal(lines[1].IndexOf('X'), lines[2].IndexOf('^'));
    }

    private static string Evidence(PropertyReport property, bool full = false) =>
        Written(page => EvidenceText.Write(page with { Full = full }, property));

    private static string Written(Action<Page> write)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        write(new Page(writer, 80, Colour: false));
        return writer.ToString();
    }
}
