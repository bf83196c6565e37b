using System.Text.Json;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Dialects;

public class ForeignImportTests
{
    [Fact]
    public void The_theatre_keeps_its_invariants_but_can_forget_a_guest()
    {
        JsonElement system = Ran.Command("check", Checkout.PathOf("specs/import/theatre.ssos"), "--json").Json.GetProperty("systems")[0];
        Assert.Equal("one_seat holds, doors holds, terminates holds, progress violated", Verdicts(system));
        Assert.Equal(14, system.GetProperty("states").GetInt32());
    }

    [Theory]
    [InlineData(
        "it.clf",
        "n : type. z : n. +1 : n -> n. count-down : n -> type. small : n -> type. s0 : small z. s1 : small (+1 z).\n"
            + "r : count-down (+1 N) -o {count-down N}. #trace * count-down (+1 z).",
        "invariant yes: forall N. `count-down` N => small N. invariant no: ~ `count-down` z.")]
    [InlineData(
        "it.olf",
        "r : ▶ X • 0 ->> ▶ (s X) • ¡mark. %trace * ▶ z • 0 • 0.",
        "invariant yes: #(`0`) + #(mark) = 2. invariant no: ~ `▶` (s (s z)).")]
    [InlineData(
        "it.lo",
        "todo : list T -> o. done : T -> o. todo (X :: L) -o {done X, todo L}.",
        "system s: todo (`::` 1 (`::` 2 nil)). invariant yes: #(todo _) = 1. invariant no: ~ done 2.")]
    [InlineData(
        "it.cep",
        "a : pred. b : pred. stage go = { a -o b. } #trace _ go {a}.",
        "pred c. rule mine: b -o { c }. invariant yes in trace1: stage go. invariant no: ~ c.")]
    public void Properties_speak_of_an_imported_file(string name, string text, string properties)
    {
        using var scratch = new Scratch();
        scratch.Write(name, text);
        Ran ran = Ran.Command("check", scratch.Write("main.ssos", $"import \"{name}\".\n{properties}"), "--json");
        Assert.True(ran.Status == 1, ran.Out);
        Assert.Equal("yes holds, no violated", Verdicts(ran.Json.GetProperty("systems")[0]));
    }

    [Theory]
    [InlineData(
        ".lo",
        "say : list string -> o. mid : list string -> o. say (\"x\" :: L) -o {mid L}.",
        "#clear. mid : list string -> o. end : o. mid (\"x\" :: nil) -o {end}.",
        "say (`::` `\"x\"` (`::` `\"x\"` nil))",
        "both 3")]
    [InlineData(
        ".clf",
        "t : type. k : t. say : type. mid : t -> type. r : say -o {mid k}. #trace * say.",
        "t : type. k : t. end : type. mid : t -> type. r : mid k -o {end}. #trace * end.",
        "say",
        "trace1 2, trace2 1, both 3")]
    [InlineData(".olf", "r : say ->> mid k. %trace * say.", "r : mid k ->> end. %trace * end.", "say", "trace1 2, trace2 1, both 3")]
    [InlineData(
        ".cep",
        "say : pred. mid : pred. stage go = { say -o mid. } #trace _ go {say}.",
        "end : pred. mid : pred. stage go = { mid -o end. } #trace _ go {end}.",
        "stage go * say",
        "trace1 2, trace2 1, both 3")]
    public void Files_of_one_language_share_what_they_declare_alike(string extension, string one, string two, string start, string states)
    {
        using var scratch = new Scratch();
        scratch.Write("one" + extension, one);
        scratch.Write("two" + extension, two);
        string main = $"import \"one{extension}\". import \"two{extension}\". system both: {start}. final in both: end.";
        Ran ran = Ran.Command("check", scratch.Write("main.ssos", main), "--json");
        Assert.True(ran.Status == 0, ran.Out);
        Assert.Equal(states, string.Join(", ", ran.Json.GetProperty("systems").EnumerateArray()
            .Select(system => $"{system.GetProperty("name")} {system.GetProperty("states")}")));
    }

    [Fact]
    public void A_name_that_two_files_declare_differently_is_an_error()
    {
        using var scratch = new Scratch();
        scratch.Write("one.lo", "p : o.");
        scratch.Write("two.lo", "p : int -> o.");
        Ran ran = Ran.Command("check", scratch.Write("main.ssos", "import \"one.lo\". import \"two.lo\"."));
        Assert.Contains("there is already a predicate named `p`", ran.Error + ran.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("system s: start. final: at two /\\ #(at _) = 2.", 0, "")]
    [InlineData("system s (N: n): at N * start * start. invariant i: #(at _) = 5. ", 0, "")]
    [InlineData("query q: at X -o at two -o both.", 0, "")]
    [InlineData("refute q: at z -o at z -o both.", 0, "")]
    [InlineData("system s: at z. invariant i: start.", 2, "the abbreviation `start`, at ")]
    [InlineData("system s: at some.", 2, "cannot be used here: it holds a variable")]
    [InlineData("system s: at proof.", 2, "cannot be used here: a proof term in `{ }`, used as data, is not supported")]
    public void An_import_brings_abbreviations_or_says_why_not(string text, int status, string message)
    {
        using var scratch = new Scratch();
        scratch.Write("it.clf", """
            n : type. z : n. s : n -> n. at : n -> type. two : n = s (s z). some : n = s _. proof : {n} = {z}.
            start : type = {Exists x:n. at x * at two}. both : type = {at two * at Y}.
            """);
        Ran ran = Ran.Command("test", scratch.Write("main.ssos", $"import \"it.clf\". {text}"), "--size", "2", "--cases", "0");
        Assert.True(ran.Status == status, ran.Error + ran.Out);
        Assert.Contains(message, ran.Error + ran.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Imported_resources_go_to_each_query_and_a_system_is_warned()
    {
        using var scratch = new Scratch();
        scratch.Write("it.lo", "a : o. b : o. #linear a. #affine b.");
        string main = scratch.Write("main.ssos", "import \"it.lo\". query each: a * @b. query none: 1. refute twice: a * a. system s: b.");
        Ran ran = Ran.Command("check", main, "--json");
        Assert.True(ran.Status == 0, ran.Out);
        JsonElement warning = Assert.Single(ran.Json.GetProperty("diagnostics").EnumerateArray());
        Assert.Contains("facts go to queries alone", warning.GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.Equal(0, Ran.Command("query", main, "a").Status);
    }

    [Fact]
    public void Values_of_an_inferred_type_can_be_generated()
    {
        using var scratch = new Scratch();
        scratch.Write("it.olf", "r : walk (fork L R) ->> walk L • walk R. s : walk leaf ->> seen.");
        string main = scratch.Write("main.ssos", "import \"it.olf\". system s (T: term): walk T. invariant few: #(seen) < 2.");
        JsonElement few = Ran.Command("test", main, "--json").Json.GetProperty("systems")[0].GetProperty("properties")[0];
        Assert.Equal("fork leaf leaf", few.GetProperty("arguments").GetProperty("T").GetString());
    }

    [Fact]
    public void An_error_in_the_imported_file_is_at_its_own_line()
    {
        using var scratch = new Scratch();
        string imported = scratch.Write("it.clf", "a : type.\nr : a -o {b}.");
        Ran ran = Ran.Command("check", scratch.Write("main.ssos", "import \"it.clf\"."));
        Assert.StartsWith($"{imported}:2:11: error: no predicate `b`", ran.Error + ran.Out, StringComparison.Ordinal);
    }

    private static string Verdicts(JsonElement system) => string.Join(", ", system.GetProperty("properties").EnumerateArray()
        .Select(property => $"{property.GetProperty("name")} {property.GetProperty("verdict")}"));
}
