using System.Text.Json;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Walks;

public sealed class StepCommandTests : IDisposable
{
    private static readonly string Race = Checkout.PathOf("specs/race.ssos");
    private static readonly string Lock = Checkout.PathOf("specs/lock.ssos");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "cell 0, idle, idle")]
    [InlineData("1", "cell 0, idle, seen 0")]
    [InlineData("next;1", "cell 0, seen 0, seen 0")]
    [InlineData("n;1;n", "cell 1")]
    [InlineData("n;1;n;undo 3;2;n", "cell 2")]
    [InlineData("n;1;n;u 99;redo 2", "cell 0, seen 0, seen 0")]
    [InlineData("n;1;restart", "cell 0, idle, idle")]
    [InlineData("% a comment;;1;quit;1", "cell 0, idle, seen 0")]
    public void A_script_leads_to_its_state(string script, string facts) =>
        Assert.Equal(facts, Facts(Walk(script, Race, "--json").Json, "final"));

    [Theory]
    [InlineData("7", "there is no step 7; choose from 1 to 1")]
    [InlineData("0", "there is no step 0")]
    [InlineData("undo", "there is no step to undo")]
    [InlineData("1;undo;1;redo", "there is no step to redo")]
    [InlineData("undo x", "`x` is not a number from 1 up")]
    [InlineData("stat now", "write it as `state`")]
    [InlineData("udno", "did you mean `undo`?")]
    [InlineData("why wirte", "did you mean `write`?")]
    [InlineData("replay nowhere.json", "there is no such file")]
    public void A_mistake_ends_a_script_but_not_a_conversation(string script, string message)
    {
        Ran piped = Walk($"{script};help", Race);
        Assert.Equal(2, piped.Status);
        Assert.Contains(message, piped.Error);
        Assert.DoesNotContain("run on to the next choice", piped.Out);

        var input = new StringReader(Lines($"{script};help"));
        var typed = Ran.On(terminal => terminal with { Interactive = true, OpenInput = () => input }, "step", Race);
        Assert.Equal((0, piped.Error), (typed.Status, typed.Error));
        Assert.Contains("run on to the next choice", typed.Out);
    }

    [Theory]
    [InlineData("why write", "write lacks seen N")]
    [InlineData("why read", "read can fire: [1]")]
    [InlineData("1;why read", "read lacks lock")]
    [InlineData("1;why", "nearest is read, which lacks lock")]
    public void It_says_why_a_rule_cannot_fire(string script, string answer) => Assert.Contains(answer, Walk(script, Lock).Out);

    [Fact]
    public void A_premise_that_is_lacking_has_its_arithmetic_done()
    {
        string path = scratch.Write(
            "forks.ssos", "pred at int. pred fork int. rule go: at P * fork (P + 1) -o { 1 }. system s: at 1 * fork 7.");
        Assert.Contains("go lacks fork 2\n", Walk("why go", path).Out);
    }

    [Fact]
    public void A_rule_that_has_nothing_to_add_is_told_from_one_that_lacks_a_premise()
    {
        string path = scratch.Write("saturated.ssos", "pred a. pred b. rule r: !a -o { !b }. system s: !a * !b.");
        Assert.Contains("it would add nothing new", Walk("why r", path).Out);
    }

    [Theory]
    [InlineData("rule r: n N -o { n (1 - N) }.", "goes round for ever", 2)]
    [InlineData("rule r: n N -o { n (N + 1) }.", "no choice in 1,000 steps", 1000)]
    [InlineData("rule r: n N -o { n (N + 1) }. invariant small: ~ n 5.", "VIOLATED: small", 5)]
    [InlineData("rule r: n N -o { n (N + 1 + 0 / (2 - N)) }.", "divides by zero", 2)]
    public void Running_on_always_stops(string rules, string remark, int steps)
    {
        string path = scratch.Write("line.ssos", $"pred n int. {rules} system s: n 0.");
        Assert.Contains(remark, Walk("next", path).Out);
        Assert.Equal(steps, Walk("next", path, "--json").Json.GetProperty("steps").GetArrayLength());
    }

    [Fact]
    public void A_saved_trace_brings_back_its_system_arguments_and_start()
    {
        string path = scratch.Write("two.ssos", """
            ordered pred item int.
            rule swap: item A * item B * [A > B] -o { item B * item A }.
            system first: item 0.
            system second (N: int): (item 1 * item 2 * item N) + (item N * item 2 * item 1).
            """);
        string saved = scratch.PathOf("my walk.json");
        Ran walked = Walk($"restart 2;2;save \"{saved}\"", path, "--with", "N=3", "--json");
        Assert.Equal("item 3, item 1, item 2", Facts(walked.Json, "final"));
        Assert.Equal(walked, Walk("", path, "--replay", saved, "--json"));
        Assert.Equal(walked, Walk($"replay \"{saved}\"", path, "--json"));
    }

    [Fact]
    public void Of_a_report_on_several_files_the_trace_of_this_one_replays()
    {
        string first = scratch.Write("first.ssos", "pred a. pred b. rule go: a -o { b }. system s: a. invariant i: a.");
        string second = scratch.Write("second.ssos", "pred c. pred d. rule on: c -o { d }. system s: c. invariant i: c.");
        string report = scratch.Write("report.json", Ran.Command("check", first, second, "--json").Out);
        var ran = Ran.Command("step", second, "--replay", report, "--json");
        Assert.Equal((1, "on"), (ran.Status, ran.Json.GetProperty("steps")[0].GetProperty("rule").GetString()));
    }

    [Fact]
    public void Saving_never_writes_over_the_specification()
    {
        string path = scratch.Write("race.ssos", File.ReadAllText(Race));
        Assert.Contains("it is an input", Walk($"save \"{path}\"", path).Error);
        Assert.Equal(File.ReadAllText(Race), File.ReadAllText(path));
    }

    /// <summary>People keep such files, so this text must stay readable as it stands.</summary>
    [Fact]
    public void A_trace_of_version_1_replays()
    {
        string saved = scratch.Write("old.json", """
            { "format": "ssos-trace", "version": 1, "system": "two_threads", "arguments": {}, "initial": ["idle", "cell 0", "idle"],
              "steps": [{ "rule": "read", "consumed": ["cell 0", "idle"], "produced": ["seen 0", "cell 0"] }] }
            """);
        Assert.Equal("cell 0, idle, seen 0", Facts(Walk("", Race, "--replay", saved, "--json").Json, "final"));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "it is a trace of version 2")]
    [InlineData("\"seen 0\"", "\"seen 5\"", "step 1 of the trace is not possible")]
    [InlineData("\"cell 0\"", "\"cell 9\"", "does not start where `two_threads` does")]
    [InlineData("two_threads", "other", "no system named `other`")]
    [InlineData("\"steps\"", "\"stops\"", "neither a saved trace nor a report")]
    [InlineData("\"read\"", "null", "neither a saved trace nor a report")]
    [InlineData("]", "", "it is not JSON")]
    public void A_trace_that_does_not_fit_is_refused(string part, string replacement, string message)
    {
        string saved = scratch.Write("walk.json", Walk("1", Race, "--json").Out.Replace(part, replacement));
        Ran ran = Walk("", Race, "--replay", saved);
        Assert.Equal(2, ran.Status);
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public void Every_counterexample_of_a_system_in_specs_replays()
    {
        int replayed = 0;
        foreach (string path in Directory.GetFiles(Checkout.PathOf("specs"), "*.ssos", SearchOption.AllDirectories))
        {
            var check = Ran.Command("check", path, "--json");
            string report = scratch.Write("report.json", check.Out);
            var traces =
                from system in check.Json.GetProperty("systems").EnumerateArray()
                from property in system.GetProperty("properties").EnumerateArray()
                from trace in property.GetProperty("traces").EnumerateArray().Index()
                select (System: Name(system), Property: Name(property), Number: trace.Index + 1, Trace: trace.Item);
            foreach ((string system, string property, int number, JsonElement trace) in traces)
            {
                JsonElement walk = Walk(
                    "", path, "--replay", report, "--only", system, "--property", property, "--trace", $"{number}", "--json").Json;
                Assert.Equal(Facts(trace, "final").Split(", ").Order(), Facts(walk, "final").Split(", ").Order());
                Assert.Equal(trace.GetProperty("loop").ToString(), walk.GetProperty("loop").ToString());
                Assert.Equal(property == "progress", walk.GetProperty("state").GetString() == "stuck");
                replayed++;
            }
        }

        Assert.InRange(replayed, 11, int.MaxValue);
    }

    [Fact]
    public void Every_counterexample_of_a_query_in_specs_replays()
    {
        string[] paths = Directory.GetFiles(Checkout.PathOf("specs"), "*.ssos", SearchOption.AllDirectories);
        Assert.InRange(paths.Sum(ReplayQueries), 6, int.MaxValue);
    }

    [Theory]
    [InlineData("(exists d. job d) -o { top * won }")]
    [InlineData("forall d. job d -o (lost -o { over }) -o { top * won }")]
    [InlineData("forall d. job d -o wins")]
    public void The_runs_of_a_query_replay_with_fresh_names_and_stored_rules(string goal) =>
        Assert.Equal(2, ReplayQueries(scratch.Write("draw.ssos", $$"""
            type place. pred job place. pred draw place place. pred won. pred lost. pred over. pred wins.
            rule fork: job D -o { exists e. draw e D }.
            rule win: draw _ _ -o { won }.
            rule lose: draw _ _ -o { lost }.
            rule wins: wins o- { top * won }.
            query luck: {{goal}}.
            """)));

    [Fact]
    public void A_file_with_only_queries_is_walked_from_the_first_that_runs_forward()
    {
        string path = scratch.Write("tick.lo", "a : o. b : o.\na -o {a}.\na -o {b}.\n#query 1 1 1 a -o a.\n#query 1 1 1 a -o {b}.\n");
        JsonElement walk = Walk("1;2", path, "--json").Json;
        Assert.Equal(("a", "b", 2), (Facts(walk, "initial"), Facts(walk, "final"), walk.GetProperty("steps").GetArrayLength()));
    }

    [Fact]
    public void A_query_that_does_not_begin_with_a_run_cannot_be_walked_by_hand() => Assert.Contains(
        "no `{ }` follows right after the assumptions of plain",
        Walk("", scratch.Write("plain.ssos", "pred a. query plain: a -o a."), "--only", "plain").Error);

    private static string Name(JsonElement owner) => owner.GetProperty("name").GetString()!;

    private static string Facts(JsonElement owner, string name) => string.Join(", ", owner.GetProperty(name).EnumerateArray());

    private static string Lines(string script) => script.Replace(';', '\n');

    private static Ran Walk(string script, params string[] arguments) => Ran.WithInput(Lines(script), ["step", .. arguments]);

    /// <returns>How many traces there were.</returns>
    private int ReplayQueries(string path)
    {
        var check = Ran.Command("check", path, "--json");
        string report = scratch.Write("report.json", check.Out);
        var traces =
            from query in check.Json.GetProperty("queries").EnumerateArray()
            from trace in query.GetProperty("runs").EnumerateArray().SelectMany(run => run.GetProperty("traces").EnumerateArray()).Index()
            select (Query: Name(query), Number: trace.Index + 1, Trace: trace.Item);
        foreach ((string query, int number, JsonElement trace) in traces)
        {
            Ran walk = Walk("", path, "--replay", report, "--only", query, "--trace", $"{number}", "--json");
            Assert.True(walk.Status == 0, walk.Out);
            Assert.Equal(Facts(trace, "final").Split(", ").Order(), Facts(walk.Json, "final").Split(", ").Order());
        }

        return traces.Count();
    }
}
