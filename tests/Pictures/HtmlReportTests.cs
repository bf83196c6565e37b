using PuppeteerSharp;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Pictures;

public class HtmlReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Overlaps = """
        () => {
          const boxes = [...document.querySelectorAll("#graph .state .shape")].map(shape => shape.getBoundingClientRect());
          const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
          return boxes.flatMap((a, i) => boxes.slice(i + 1).filter(b => meet(a, b))).length;
        }
        """;

    private const string LitOutOfView = """
        () => {
          const view = document.getElementById("graph").getBoundingClientRect();
          const inside = box => box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom;
          return [...document.querySelectorAll("#graph .state.lit")].filter(state => !inside(state.getBoundingClientRect())).length;
        }
        """;

    private static readonly string Race = Checkout.PathOf("specs/race.ssos");

    [Fact]
    public async Task A_click_shows_a_state_or_an_edge()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Race);
        Assert.Contains("violated", await report.Text("[data-property=deterministic]"));
        Assert.Equal(8, await report.Count("#graph .state"));
        Assert.Equal(2, await report.Count("#graph .state .inner"));
        Assert.Equal(1, await report.Count("#graph .state .entry"));
        Assert.Equal(0, await report.Page.EvaluateFunctionAsync<int>(Overlaps));

        await report.Page.ClickAsync("[data-state='0']");
        Assert.Equal(["cell 0", "idle ×2"], await report.Texts("#panel .facts li"));

        await report.Page.ClickAsync("[data-edge='0-1'] text");
        Assert.Contains("Rule read, race.ssos:6", await report.Text("#panel"));
        Assert.Equal(["rule read:  idle * $cell N -o { seen N }."], await report.Texts("#panel pre"));
        Assert.Equal(["takes", "idle", "keeps", "cell 0", "gives", "seen 0"], await report.Texts("#panel .change > *"));
    }

    [Fact]
    public async Task Two_runs_are_stepped_through_side_by_side()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Race);
        Assert.Equal("Step 0 of 4", await report.Text("#position"));
        await report.Page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal("Step 1 of 4", await report.Text("#position"));
        Assert.Equal(["cell 0", "idle", "seen 0"], (await report.Texts(".now li")).Order());
        Assert.Equal(1, await report.Count("#graph .state.current"));

        await report.Page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal(["cell 1", "seen 0 ×2"], (await report.Texts(".now li.new")).Order());

        await report.Page.Keyboard.PressAsync("End");
        Assert.Equal(["cell 1", "cell 2"], (await report.Texts(".now .pair li")).Order());
        Assert.Equal(2, await report.Count("#graph .state.current"));

        await report.Page.Keyboard.PressAsync("Escape");
        Assert.Equal(0, await report.Count("#graph .lit"));
        await report.Page.ClickAsync("[data-property=deterministic]");
        Assert.Equal(8, await report.Count("#graph .state.lit"));
    }

    [Fact]
    public async Task A_stuck_state_has_its_own_shape_and_says_what_was_lacking()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Checkout.PathOf("specs/terms/printed.ssos"));
        Assert.Equal(1, await report.Count("#graph .state.stuck polygon"));
        await report.Page.Keyboard.PressAsync("End");
        string panel = await report.Text(".now");
        Assert.Contains("stuck", panel);
        Assert.Contains("eval (place", panel);
        Assert.Contains("which lacks", panel);
    }

    [Fact]
    public async Task A_loop_goes_round()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Checkout.PathOf("specs/terms/by-value.ssos"));
        Assert.Contains("for ever", await report.Text(".steps"));
        await report.Page.Keyboard.PressAsync("End");
        Assert.Equal(1, await report.Count("[data-state='0'].current"));
        await report.Page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal("Step 1 of 5", await report.Text("#position"));

        await report.Page.ClickAsync("[data-system=echo]");
        Assert.Equal(1, await report.Count("#graph .state.final"));
    }

    [Fact]
    public async Task States_are_found_by_their_facts()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Race);
        await report.Page.Keyboard.TypeAsync("/cell 1, seen");
        Assert.Equal("2 states", await report.Text("#found"));
        Assert.Equal(2, await report.Count("#graph .state.match"));
        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Contains("cell 1", await report.Texts("#panel .facts li"));
    }

    [Fact]
    public async Task A_large_graph_starts_from_its_evidence_and_grows_on_request()
    {
        using var scratch = new Scratch();
        await using OpenReport report = await OpenReport.Of(chromium, scratch.Write("dials.ssos", Samples.Dials), "--hold", "400");
        int drawn = await report.Count("#graph .state");
        Assert.InRange(drawn, 5, 30);
        Assert.Equal(1, await report.Count("#graph .state.quiescent"));
        Assert.Contains($"Drawn: {drawn} of 1,000 states.", await report.Text("#coverage"));
        Assert.Contains("Left out: 600.", await report.Text("#coverage"));
        Assert.Equal(["0 initial", "dial a 0, dial b 0", "dial c 0"], await report.Texts("[data-state='0'] > text"));

        await report.Page.ClickAsync("[data-state='0'] .more");
        int grown = await report.Count("#graph .state");
        Assert.InRange(grown, drawn + 1, drawn + 2);
        Assert.Contains($"Drawn: {grown} of", await report.Text("#coverage"));

        await report.Page.Keyboard.TypeAsync("/dial a 1, dial b 1, dial c 1\n");
        Assert.Equal(1, await report.Count("#graph .state.match.selected"));
        Assert.Equal(0, await report.Page.EvaluateFunctionAsync<int>(Overlaps));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("c")]
    public async Task A_graph_wider_than_the_page_opens_on_its_counterexample(string dial)
    {
        using var scratch = new Scratch();
        string text = $"{Samples.Dials.Replace("N < 9", "N < 5")} invariant low: ~ dial {dial} 4.";
        await using OpenReport report = await OpenReport.Of(chromium, scratch.Write("dials.ssos", text));
        Assert.Equal((216, 5), (await report.Count("#graph .state"), await report.Count("#graph .state.lit")));
        Assert.Equal(0, await report.Page.EvaluateFunctionAsync<int>(LitOutOfView));
    }

    [Fact]
    public async Task Many_edges_back_to_the_start_do_not_push_the_states_apart()
    {
        using var scratch = new Scratch();
        const string Counter = "pred n int. rule up: n N * [N < 44] -o { n (N + 1) }. rule reset: n N * [N > 0] -o { n 0 }.";
        string path = scratch.Write("a.ssos", $"{Counter} system s: n 0. check terminates.");
        await using OpenReport report = await OpenReport.Of(chromium, path);
        Assert.Equal(2, await report.Count("#graph .state.lit"));
        Assert.Equal(0, await report.Page.EvaluateFunctionAsync<int>(LitOutOfView));
    }

    [Fact]
    public async Task Hundreds_of_successors_are_drawn_a_dozen_at_a_time()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.ssos", "pred go. pred n int. rule pick: go * [0 <= N /\\ N < 400] -o { n N }. system s: go.");
        await using OpenReport report = await OpenReport.Of(chromium, path);
        Assert.Equal(["+380"], await report.Texts("#graph .more"));
        await report.Page.ClickAsync("#graph .more");
        Assert.Equal(["+368"], await report.Texts("#graph .more"));
    }

    [Fact]
    public async Task A_system_with_no_one_graph_still_has_its_verdicts()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("open.ssos", "pred n int. system s (N: int): n N. invariant one: #(n _) = 1. query q: n 1 -o n 1.");
        await using OpenReport report = await OpenReport.Of(chromium, path);
        Assert.Contains("holds", await report.Text("[data-property=one]"));
        Assert.Contains("always provable", await report.Text("#verdicts"));
        Assert.Contains("Give --with N=VALUE", await report.Text("#coverage"));
    }

    [Fact]
    public async Task A_file_of_queries_alone_opens_on_the_one_that_fails()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("toss.ssos", """
            pred coin. pred shows int.
            rule heads: coin -o { shows 1 }.
            rule tails: coin -o { shows 0 }.
            query lands: coin -o { shows Side }.
            query lucky: coin -o { shows 1 }.
            """);
        await using OpenReport report = await OpenReport.Of(chromium, path);
        Assert.Equal("Query lucky", await report.Text("#panel h2"));
        Assert.Equal(["heads", "tails"], await report.Texts("#panel .rule-name"));

        await report.Page.ClickAsync("[data-query=lands]");
        Assert.Equal(["Side = 0", "Side = 1"], (await report.Texts("#panel code")).Order());
        Assert.Contains("declare one with a `system` line", Ran.Command("graph", path).Error);
    }

    [Fact]
    public async Task The_users_text_stays_text()
    {
        using var scratch = new Scratch();
        await using OpenReport report = await OpenReport.Of(chromium, scratch.Write("<img src=x> & é.ssos", Samples.Markup));
        Assert.Equal("<img src=x> & é.ssos", await report.Text("#file"));
        await report.Page.ClickAsync("[data-edge='0-1'] text");
        Assert.EndsWith("% </script><b>bold</b> <!-- /*DATA*/", await report.Text("#panel pre"));
        Assert.Contains("p (a </> a)", await report.Texts("#panel dd"));
        Assert.Equal(0, await report.Count("img, b"));
    }

    [Fact]
    public async Task The_page_is_light_or_dark()
    {
        await using OpenReport report = await OpenReport.Of(chromium, Race);
        Task<string> Background() => report.Page.EvaluateExpressionAsync<string>("getComputedStyle(document.body).backgroundColor");
        await report.Page.EmulateMediaFeaturesAsync(
            [new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        Assert.Equal("rgb(20, 23, 28)", await Background());
        await report.Page.ClickAsync("#theme");
        Assert.Equal("rgb(255, 255, 255)", await Background());
    }
}
