using System.CommandLine;
using System.Text.Json;
using Ssos.Cli.Commands;
using Ssos.Explorer;

namespace Ssos.Tests.Cli;

public class UsageTests
{
    [Theory]
    [InlineData("chek a.ssos", "there is no command `chek`; did you mean `check`?")]
    [InlineData("check", "FILE is missing")]
    [InlineData("check a.ssos --max-sates 3", "has no option `--max-sates`; did you mean `--max-states`?")]
    [InlineData("check a.ssos --frobnicate=3", "has no option `--frobnicate`")]
    [InlineData("check -x a.ssos", "has no option `-x`")]
    [InlineData("check a.ssos --only", "--only needs its NAME")]
    [InlineData("check a.ssos --with", "--with needs its PARAM=TERM")]
    [InlineData("check a.ssos --only --reduce", "--only needs its NAME")]
    [InlineData("check a.ssos --reduce=false", "--reduce takes no value")]
    [InlineData("check a.ssos --thr 1", "has no option `--thr`")]
    [InlineData("check a.ssos --timeout 0,5", "such as 30 or 0.5")]
    [InlineData("check a.ssos --only a --only b", "--only is given twice")]
    [InlineData("check a.ssos --max-states -5", "--max-states takes a whole number of at least 1, not `-5`")]
    [InlineData("check a.ssos --max-states many", "--max-states takes a whole number")]
    [InlineData("check a.ssos --max-depth 99999999999999999999", "of at most 2,147,483,647")]
    [InlineData("check a.ssos --threads 0", "--threads takes a whole number of at least 1")]
    [InlineData("check a.ssos --timeout NaN", "--timeout takes a number of seconds above 0")]
    [InlineData("check a.ssos --timeout -1", "--timeout takes a number of seconds above 0")]
    [InlineData("check a.ssos --max-memory 500", "such as 500M or 2G")]
    [InlineData("check a.ssos --max-memory 2X", "such as 500M or 2G")]
    [InlineData("check a.ssos --with N", "such as N=5")]
    [InlineData("check a.ssos --with N=1 --with N=2", "gives `N` a value twice")]
    public void Bad_usage_gets_one_line_or_one_object(string line, string message)
    {
        var text = Ran.Command(line.Split(' '));
        Assert.Equal((2, ""), (text.Status, text.Out));
        Assert.StartsWith("ssos: error: ", text.Error);
        Assert.Contains(message, Assert.Single(text.Error.TrimEnd().Split('\n')));

        string[] words = line.Split(' ');
        var json = Ran.Command([words[0], "--json", .. words[1..]]);
        Assert.Equal((2, ""), (json.Status, json.Error));
        Assert.Equal("error", json.Json.GetProperty("verdict").GetString());
        JsonElement diagnostic = Assert.Single(json.Json.GetProperty("diagnostics").EnumerateArray());
        Assert.Contains(message, diagnostic.GetProperty("message").GetString());
    }

    [Theory]
    [InlineData("--reduce check a.ssos", "--reduce goes after `check`")]
    [InlineData("[suggest] check a.ssos", "there is no command `[suggest]`")]
    [InlineData("check /h", "cannot read `/h`")]
    [InlineData("check -- --json", "cannot read `--json`")]
    public void The_parser_gives_no_word_a_meaning_of_its_own(string line, string message)
    {
        var ran = Ran.Command(line.Split(' '));
        Assert.Equal((2, ""), (ran.Status, ran.Out));
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public void Help_is_also_a_command()
    {
        Assert.Equal(Ran.Command("--help"), Ran.Command("help"));
        Assert.Equal(Ran.Command("run", "--help"), Ran.Command("help", "run"));
    }

    [Fact]
    public void Options_are_read_as_people_write_them()
    {
        var shared = new SharedOptions();
        var command = new Command("any");
        shared.All.ToList().ForEach(command.Add);
        CheckOptions options = shared.Read(command.Parse(
            ["--max-memory", "1.5g", "--timeout=0.25", "--max-states", "1_000_000", "--with", "N=-3", "--with", "P = a = b", "--reduce"]));

        Assert.Equal(3L << 29, options.MaxMemory);
        Assert.Equal(TimeSpan.FromMilliseconds(250), options.Timeout);
        Assert.Equal(1_000_000, options.MaxStates);
        Assert.Equal(new Dictionary<string, string> { ["N"] = "-3", ["P"] = "a = b" }, options.With);
        Assert.True(options.Reduce);
        Assert.False(options.KeepGoing);
    }

    [Fact]
    public void Every_command_has_help_with_an_example_that_fits_the_screen()
    {
        var help = Ran.Command("--help");
        string[] commands =
        [
            .. help.Out.Split('\n').SkipWhile(line => line != "Commands:").Skip(1).TakeWhile(line => line != "")
                .Where(line => line[2] != ' ').Select(line => line.Trim().Split(' ')[0]),
        ];
        Assert.Contains("check", commands);
        foreach (string command in commands)
        {
            var own = Ran.Command(command, "--help");
            Assert.Equal(0, own.Status);
            Assert.Contains($"\n  ssos {command} ", help.Out.Split("Examples:")[1]);
            Assert.Contains($"\n  ssos {command} ", own.Out.Split("Examples:")[1]);
            Assert.All((help.Out + own.Out).Split('\n'), line => Assert.True(line.Length <= 80, line));
        }
    }

    [Fact]
    public void No_arguments_show_the_help_as_bad_usage() => Assert.Equal(Ran.Command("--help") with { Status = 2 }, Ran.Command());

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^ssos \d+\.\d+\.\d+\n$", Ran.Command("--version").Out);
}
