using System.Text.Json;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Induction;

public sealed class ProveCommandTests : IDisposable
{
    private const string Tank = """
        pred level int.
        rule fill:  level L * [L < 9] -o { level (L + 2) }.
        rule drain: level L * [L > 7] -o { level 0 }.
        system tank (Start: int) where [0 <= Start /\ Start <= 9]: level Start.
        invariant wet: forall L. level L => L >= 0.
        invariant safe: forall L. level L => L <= 9.
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_text_shows_where_induction_fails_and_what_competes()
    {
        var ran = Ran.Command("prove", scratch.Write("tank.ssos", Tank));

        Assert.Equal(3, ran.Status);
        Assert.Equal(
            """
            invariants
              holds     wet
              unknown   safe: rule fill breaks it, from a state that may be unreachable

            Where induction fails for safe in tank
               from  level 8
                     fill  takes level 8
                           gives level 10
                 to  level 10

            conflicts
              fill and drain compete for level 8
                 from  level 8
                    a  fill   takes level 8
                              gives level 10
                    b  drain  takes level 8
                              gives level 0

            1 of 2 invariants proved; 1 conflict.

            """,
            ran.Out);
    }

    [Fact]
    public void The_json_names_the_rule_and_the_pair()
    {
        JsonElement json = Ran.Command("prove", scratch.Write("tank.ssos", Tank), "--json").Json;

        Assert.Equal(
            [("wet", "holds", null), ("safe", "unknown", "fill")],
            json.GetProperty("invariants").EnumerateArray()
                .Select(each => (Text(each, "name"), Text(each, "verdict"), Text(each, "rule"))));
        Assert.Equal(
            ["fill", "drain"], json.GetProperty("conflicts")[0].GetProperty("rules").EnumerateArray().Select(rule => rule.GetString()));
    }

    [Theory]
    [InlineData(1, "Start=5")]
    [InlineData(3, "Start=4")]
    public void An_invariant_that_an_initial_state_breaks_is_violated(int status, string argument)
    {
        string path = scratch.Write("tank.ssos", Tank + "invariant skips: ~ level 5.");

        JsonElement open = Ran.Command("prove", path, "--json").Json.GetProperty("invariants")[2];

        Assert.Equal(("violated", "5"), (Text(open, "verdict"), Text(open.GetProperty("arguments"), "Start")));
        Assert.Equal(status, Ran.Command("prove", path, "--with", argument).Status);
    }

    [Theory]
    [InlineData("pred a. query q: a -o a.", "there is no system")]
    [InlineData(Tank, "no system named `tonk`", "--only", "tonk")]
    [InlineData(Tank, "do not satisfy the `where`", "--with", "Start=12")]
    public void Nothing_to_prove_is_an_error(string text, string message, params string[] options)
    {
        var ran = Ran.Command(["prove", scratch.Write("spec.ssos", text), .. options]);

        Assert.Equal(2, ran.Status);
        Assert.Contains(message, ran.Error, StringComparison.Ordinal);
    }

    private static string? Text(JsonElement owner, string name) => owner.GetProperty(name).GetString();
}
