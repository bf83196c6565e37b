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
