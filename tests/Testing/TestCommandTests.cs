using System.Text.Json;
using System.Text.RegularExpressions;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Testing;

public sealed class TestCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Languages => ["lambda", "references", "exceptions", "channels"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Languages))]
    public void The_languages_pass(string language)
    {
        string file = Checkout.PathOf($"specs/languages/{language}.ssos");
        Ran ran = Ran.Command("test", file, "--size", "5", "--cases", "40", "--threads", "1");
        Assert.Equal((0, ""), (ran.Status, ran.Error));
        Assert.Contains("every one up to size 5, 40 random", ran.Out);
        Assert.Contains("progress: passed 1 case\n", ran.Out);
    }

    [Fact]
    public void The_seed_decides_the_report_and_the_threads_do_not()
    {
        string source = File.ReadAllText(Checkout.PathOf("specs/languages/references.ssos"));
        string file = scratch.Write("faulty.ssos", source.Replace("cont read * $cell L V", "cont read * $cell _ V"));
        string Report(string seed, string threads) => Ran.Command(
            "test", file, "--only", "typed", "--size", "4", "--cases", "150", "--seed", seed, "--threads", threads, "--json").Out;

        string alone = Report("3", "1");
        Assert.Contains("\"command\"", alone);
        Assert.Equal(alone, Report("3", "5"));
        Assert.NotEqual(alone.Replace("\"seed\": 3", "\"seed\": 4"), Report("4", "1"));
    }

    [Fact]
    public void The_printed_command_repeats_the_violation()
    {
        string file = scratch.Write("repeat.ssos", Tested.Trees + """
            system s (F: tree -> tree) (N: int): has (F (leaf N)).
            invariant positive: forall N. has (fork (leaf N) _) => N >= 0 \/ ~ has (fork _ (leaf N)).
            """);
        JsonElement property = Ran.Command("test", file, "--size", "3", "--cases", "500", "--json").Json
            .GetProperty("systems")[0].GetProperty("properties")[0];
        Assert.Equal(4, property.GetProperty("size").GetInt32());

        MatchCollection words = Regex.Matches(property.GetProperty("command").GetString()!, @"'[^']*'|\S+");
        Ran again = Ran.Command([.. words.Skip(1).Select(word => word.Value.Trim('\'')), "--json"]);
        Assert.Equal(1, again.Status);
        Assert.Equal(
            property.GetProperty("traces").GetRawText(),
            again.Json.GetProperty("systems")[0].GetProperty("properties")[0].GetProperty("traces").GetRawText());
    }

    [Fact]
    public void A_file_of_another_tool_is_one_case_for_each_job()
    {
        string file = scratch.Write("coins.olf", "flip : coin ->> heads.\n%trace * coin.\n");
        Ran ran = Ran.Command("test", file, "--json");
        Assert.Equal(0, ran.Status);
        Assert.Equal(1, ran.Json.GetProperty("systems")[0].GetProperty("cases").GetInt32());
    }

    [Theory]
    [InlineData("--size", "-1")]
    [InlineData("--size", "9999")]
    [InlineData("--cases", "many")]
    [InlineData("--seed", "1.5")]
    public void A_bad_option_is_refused_by_name(string option, string value)
    {
        Ran ran = Ran.Command("test", Checkout.PathOf("specs/race.ssos"), option, value);
        Assert.Equal(2, ran.Status);
        Assert.Contains($"{option} takes", ran.Error);
    }
}
