using Ssos.Explorer;
using Ssos.Explorer.States;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Walks;

public sealed class RunCommandTests : IDisposable
{
    private const string Talk = """
        ping : int -> o.
        pong : o.
        ping N, write "got ", write N, nl -o {pong}.
        """;

    private static readonly string Race = Checkout.PathOf("specs/race.ssos");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_seed_decides_the_run_and_the_seeds_reach_every_outcome()
    {
        Assert.Equal(Ran.Command("run", Race, "--seed", "-7"), Ran.Command("run", Race, "--seed", "-7"));
        IEnumerable<string> ends = Enumerable.Range(0, 12).Select(seed => Final(Ran.Command("run", Race, "--seed", $"{seed}", "--json")));
        Assert.Equal(["cell 1", "cell 2"], ends.Distinct().Order());
    }

    [Theory]
    [InlineData("", "3", 0, "quiescent", "n 3")]
    [InlineData("", "2", 3, "running", "n 2")]
    [InlineData("", "0", 3, "running", "n 0")]
    [InlineData("final: n 3.", "9", 0, "final", "n 3")]
    [InlineData("final: n 4.", "9", 1, "stuck", "n 3")]
    [InlineData("invariant skips: ~ n 1.", "9", 1, "quiescent", "n 3")]
    [InlineData("rule fall: n 3 -o { n (1 / 0) }.", "9", 1, "running", "n 3")]
    [InlineData("rule void: n 3 -o { 0 }. final: false.", "9", 0, "running", "n 3")]
    public void A_run_says_how_it_ended(string more, string steps, int status, string kind, string last)
    {
        string path = scratch.Write("count.ssos", $"pred n int. rule up: n N * [N < 3] -o {{ n (N + 1) }}. system s: n 0. {more}");
        var ran = Ran.Command("run", path, "--steps", steps, "--json");
        Assert.Equal((status, kind, last), (ran.Status, ran.Json.GetProperty("state").GetString(), Final(ran)));
        Assert.Contains($"  {last}\n", Ran.Command("run", path, "--steps", steps).Out);
    }

    [Fact]
    public void A_runs_json_is_a_trace_that_replays()
    {
        string path = Checkout.PathOf("specs/terms/futures.ssos");
        var ran = Ran.Command("run", path, "--only", "twice", "--seed", "3", "--json");
        var replayed = Ran.Command("step", path, "--replay", scratch.Write("run.json", ran.Out), "--json");
        Assert.Equal(14, replayed.Json.GetProperty("steps").GetArrayLength());
        Assert.Equal(Final(ran), Final(replayed));
    }

    [Fact]
    public void An_open_parameter_is_asked_for()
    {
        string path = scratch.Write("open.ssos", "pred n int. system s (N: int): n N.");
        Assert.Contains("give --with N=VALUE", Ran.Command("run", path).Error);
        Assert.Equal("n -4", Final(Ran.Command("run", path, "--with", "N=-4", "--json")).Replace("(", "").Replace(")", ""));
    }

    [Fact]
    public void What_a_premise_writes_is_shown()
    {
        scratch.Write("talk.lo", Talk);
        string path = scratch.Write("talk.ssos", "import \"talk.lo\". system s: ping 7.");
        Assert.Contains("says  got 7\n", Ran.Command("run", path).Out);
        Assert.DoesNotContain("got", Ran.Command("run", path, "--json").Out);
    }

    [Fact]
    public void A_file_with_no_system_has_its_queries_run()
    {
        var ran = Ran.Command("run", scratch.Write("talk.lo", $"{Talk} #query 1 1 1 ping 7 -o {{pong}}."));
        Assert.Equal(0, ran.Status);
        Assert.Contains("got 7\n", ran.Out);
        Assert.Contains("gives pong", ran.Out);
    }

    [Fact]
    public void One_run_of_a_query_may_or_may_not_lead_to_a_proof()
    {
        string path = scratch.Write(
            "toss.ssos", "pred c. pred h. pred t. rule h: c -o { h }. rule t: c -o { t }. query heads: c -o { h }.");
        IEnumerable<Ran> runs = Enumerable.Range(0, 8).Select(seed => Ran.Command("run", path, "--seed", $"{seed}"));
        Assert.Equal([(0, true), (1, false)], runs.Select(ran => (ran.Status, ran.Out.Contains("gives h"))).Distinct().Order());
    }

    [Fact]
    public void A_choice_among_infinitely_many_integers_is_sampled_and_its_counterexample_replays()
    {
        string path = scratch.Write(
            "pick.ssos", "pred go. pred n int. rule pick: go * [N > 0] -o { n N }. system s: go. invariant i: ~ n 4711.");
        Assert.Contains("infinitely many", Ran.Command("run", path).Out);
        string report = scratch.Write("report.json", Ran.Command("check", path, "--json").Out);
        Assert.Equal("n 4711", Final(Ran.Command("step", path, "--replay", report, "--json")));
    }

    [Fact]
    public void A_long_run_lets_go_of_old_states_and_keeps_its_names_and_arguments()
    {
        var specification = Specification.Parse("""
            type id. pred n int id. pred keep id.
            rule up: n N _ -o { exists d. n (N + 1) d }.
            system s (Start: int): exists k d. keep k * n Start d.
            invariant above in s: forall N. n N _ => N >= Start.
            """);
        using var simulator = Simulator.Open(
            specification, new CheckOptions { With = new Dictionary<string, string> { ["Start"] = "1000000" } });
        State state = simulator.Initial[0];
        WeakReference? early = null;
        for (int step = 0; step < 2500; step++)
        {
            state = Next(simulator, state);
            early ??= Watch(state);
        }

        GC.Collect();
        Assert.False(early!.IsAlive);
        Assert.Equal(["keep i1", "n 1002500 i2502"], simulator.Print(state));
        Assert.Empty(simulator.Judge(state, [], 0).Violated);
    }

    // In methods of their own, so that no local variable keeps an old state alive.
    private static State Next(Simulator simulator, State state)
    {
        State next = simulator.After(state, simulator.Steps(state, 0)[0]);
        return simulator.IsCluttered ? simulator.Compact(next) : next;
    }

    private static WeakReference Watch(State state) => new(state.Unordered[^1].Fact.Shape);

    private static string Final(Ran ran) =>
        string.Join(", ", ran.Json.GetProperty("final").EnumerateArray().Select(fact => fact.GetString()));
}
