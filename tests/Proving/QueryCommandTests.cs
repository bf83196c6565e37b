using System.Text.Json;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Proving;

public sealed class QueryCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string file;

    public QueryCommandTests() => file = scratch.Write("sums.ssos", """
        type nat = z | s nat.
        pred add nat nat nat. pred die. pred rolled nat. pred stuck.
        rule add_z: add z N N.
        rule add_s: add (s M) N (s K) <- add M N K.
        rule low: die -o { rolled z }.
        rule high: die -o { rolled (s z) }.
        rule stuck: stuck <- stuck.
        """);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_prints_each_solution_and_then_the_answer() =>
        Assert.Equal(new Ran(0, "A = z, B = s z\nA = s z, B = z\n2 solutions. Always provable.\n", ""), Query("add A B (s z)"));

    [Fact]
    public void A_limit_ends_an_endless_list() => Assert.Equal(
        "A = z, C = z\nA = s z, C = s z\n2 solutions; --limit looks for more. Always provable.\n",
        Query("add A z C", "--limit", "2").Out);

    [Fact]
    public void A_proof_is_a_tree_of_rule_names() => Assert.Equal(
        """
        { }
        | high: die -o { rolled (s z) }
        | assumed: rolled (s z)
        | add_s: add (s z) z (s z)
        | | add_z: add z z z

        """,
        Query("die -o { exists n. rolled n * add n z (s z) }", "--proof").Out.Split("\nA run")[0]);

    [Theory]
    [InlineData("add z z z", 0, "Always provable.")]
    [InlineData("add z z (s z)", 1, "Never provable.")]
    [InlineData("die -o { rolled z }", 1, "Provable on some runs only.")]
    [InlineData("stuck", 3, "No answer; the depth limit of 50 was reached.")]
    public void The_status_is_0_only_if_the_goal_is_always_provable(string goal, int status, string answer)
    {
        Ran ran = Query(goal, "--max-depth", "50");
        Assert.Equal((status, answer), (ran.Status, ran.Out.TrimEnd().Split('\n')[^1]));
    }

    [Theory]
    [InlineData("add z z", "--proof")]
    [InlineData("add z z z", "--limit=0")]
    [InlineData("", "--proof")]
    public void Bad_input_is_refused(string goal, string option)
    {
        Ran ran = Query(goal, option);
        Assert.Equal((2, ""), (ran.Status, ran.Out));
        Assert.Contains("error:", ran.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_has_the_runs_and_the_proofs()
    {
        JsonElement query = Query("die -o { rolled N * add N z z }", "--json", "--proof").Json.GetProperty("queries")[0];
        Assert.Equal("sometimes", query.GetProperty("provable").GetString());
        Assert.Equal("z", query.GetProperty("solutions")[0].GetProperty("N").GetString());
        Assert.Equal([true, false], query.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("proves").GetBoolean()));
        JsonElement proof = query.GetProperty("proofs")[0];
        Assert.Equal(["run", "step", "fact", "clause"], proof.EnumerateArray().Select(line => line.GetProperty("kind").GetString()));
    }

    [Fact]
    public void Written_text_shows_but_never_inside_json()
    {
        string greeting = scratch.Write("greeting.lo", "greet : o. greet o- write \"hello \", write 42, nl.");
        Assert.Equal("hello 42\nAlways provable.\n", Ran.Command("query", greeting, "greet").Out);
        Assert.DoesNotContain("hello", Ran.Command("query", greeting, "greet", "--json").Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_proof_about_huge_terms_is_of_a_size_to_print()
    {
        string doubling = scratch.Write("doubling.ssos", """
            type tree = leaf | fork tree tree.
            pred grows int tree.
            rule done: grows 0 _.
            rule more: grows N T <- [N > 0] <- grows (N - 1) (fork T T).
            """);
        JsonElement query = Ran.Command("query", doubling, "grows 100 leaf", "--proof", "--json").Json.GetProperty("queries")[0];
        List<string> lines = [.. query.GetProperty("proofs")[0].EnumerateArray().Select(line => line.GetProperty("text").GetString()!)];
        Assert.Equal((101, "grows 100 leaf", "grows ... (cut)"), (lines.Count, lines[0], lines[^1]));
        Assert.InRange(lines.Sum(line => line.Length), 1, 1_300_000);
    }

    private Ran Query(string goal, params string[] options) => Ran.Command(["query", file, goal, .. options]);
}
