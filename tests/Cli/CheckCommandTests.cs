using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ssos.Tests.Cli;

public sealed class CheckCommandTests : IDisposable
{
    private const string Endless =
        "pred n int. rule up: n N -o { n (N + 1) }. system endless: n 0. invariant sign: forall N. n N => N >= 0.";

    private static readonly string Race = Checkout.PathOf("specs/race.ssos");
    private static readonly string Lock = Checkout.PathOf("specs/lock.ssos");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_exit_status_is_the_verdict()
    {
        static (int, string?) Of(Ran ran) => (ran.Status, ran.Json.GetProperty("verdict").GetString());
        Assert.Equal((0, "holds"), Of(Ran.Command("check", Lock, "--json")));
        Assert.Equal((1, "violated"), Of(Ran.Command("check", Race, "--json")));
        Assert.Equal((2, "error"), Of(Ran.Command("check", scratch.PathOf("missing.ssos"), "--json")));
        Assert.Equal((3, "unknown"), Of(Ran.Command("check", Lock, "--max-depth", "1", "--json")));
    }

    [Fact]
    public void Several_files_give_one_object_and_the_worst_verdict()
    {
        var ran = Ran.Command("check", Lock, Race, "--json");
        Assert.Equal(1, ran.Status);
        Assert.Equal([Lock, Race], Field(ran, "systems", "file"));
    }

    [Fact]
    public void Only_and_with_go_to_the_files_that_have_such_names()
    {
        string open = scratch.Write("open.ssos", "pred n int. system open (N: int): n N.");
        Assert.Equal(["open"], Field(Ran.Command("check", Race, open, "--only", "open", "--with", "N=-1", "--json"), "systems", "name"));
        Assert.Equal(0, Ran.Command("check", Lock, open, "--with", "N=1").Status);
        Assert.Equal(2, Ran.Command("check", Lock, open, "--with", "M=1").Status);
        Assert.Equal(2, Ran.Command("check", Lock, open, "--only", "neither").Status);
    }

    [Fact]
    public void A_file_with_nothing_to_check_is_an_error_unless_another_imports_it()
    {
        string library = scratch.Write("library.ssos", "pred a.");
        string user = scratch.Write("user.ssos", "import \"library.ssos\". system s: a.");
        Assert.Equal(0, Ran.Command("check", library, user).Status);
        Assert.Equal(2, Ran.Command("check", library, Lock).Status);
    }

    [Fact]
    public void The_errors_of_all_files_come_in_one_run()
    {
        string[] files = [scratch.Write("one.ssos", "system s: a."), Lock, scratch.Write("two.ssos", "system s: b.")];
        Assert.Equal([files[0], files[2]], Field(Ran.Command(["check", .. files, "--json"]), "diagnostics", "file"));
    }

    [Theory]
    [InlineData("@list.ssos")]
    [InlineData("--odd.ssos")]
    public void A_files_name_is_never_read_as_syntax(string name) =>
        Assert.Equal([name], Field(Ran.Command("check", "--json", "--", name), "diagnostics", "file"));

    [Fact]
    public void Colour_adds_codes_and_nothing_else()
    {
        string plain = Ran.Command("check", Race).Out;
        string coloured = Ran.On(terminal => terminal with { OutInColour = true }, "check", Race).Out;
        Assert.DoesNotContain('\e', plain);
        Assert.Contains("\e[31mVIOLATED", coloured);
        Assert.Equal(plain, Regex.Replace(coloured, "\e\\[[0-9]+m", ""));
    }

    [Fact]
    public void Statistics_count_each_rules_firings()
    {
        Assert.Matches(@"\n +write +8 +2 ", Ran.Command("check", Lock, "--stats").Out);
        JsonElement statistics = Ran.Command("check", Lock, "--stats", "--json").Json.GetProperty("systems")[0].GetProperty("statistics");
        Assert.Equal([2, 2], statistics.GetProperty("rules").EnumerateArray().Select(rule => rule.GetProperty("firings").GetInt32()));
    }

    [Fact]
    public void Progress_shows_until_ctrl_c_ends_the_search_with_what_is_known()
    {
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var screen = new Screen(text => text.Contains(" states, ", StringComparison.Ordinal), interrupt);
        var ran = Ran.On(
            terminal => terminal with { Error = screen, ErrorIsScreen = true, Interrupt = interrupt.Token },
            "check",
            scratch.Write("endless.ssos", Endless));

        Assert.Matches(@"endless: [\d,]+ states, [\d,]+/s, depth [\d,]+, [\d.]+ [MG]iB, \d+ s", screen.ToString());
        Assert.EndsWith("\r\e[K", screen.ToString());
        Assert.Equal(3, ran.Status);
        Assert.Contains("unknown   sign", ran.Out);
        Assert.Contains("interrupted", ran.Out);
    }

    private static IEnumerable<string?> Field(Ran ran, string list, string name) =>
        ran.Json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(name).GetString());

    /// <summary>A screen with a person in front, who presses Ctrl-C on seeing something.</summary>
    private sealed class Screen(Func<string, bool> enough, CancellationTokenSource interrupt) : StringWriter
    {
        public override void Flush()
        {
            if (enough(ToString()))
            {
                interrupt.Cancel();
            }
        }
    }
}
