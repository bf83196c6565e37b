using System.Diagnostics;

namespace Ssos.Tests.Cli;

/// <summary>The real standard streams and signals.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    public ProcessTests() => scratch.Write("spin.ssos", "pred a. rule spin: a -o { a }. system s: a.");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_closed_pipe_ends_the_work_with_one_line() =>
        Assert.Equal(
            "ssos: error: cannot write to standard output: the pipe was closed\n2\n",
            Shell.Run("{ ssos run spin.ssos --steps 1000000000000; echo $? >&2; } | head -1", scratch.Folder).Error);

    [Fact]
    public void Closed_standard_input_is_empty() => Assert.Equal(
        Shell.Run("ssos step spin.ssos </dev/null", scratch.Folder), Shell.Run("timeout 60 ssos step spin.ssos <&-", scratch.Folder));

    [Fact]
    public void Output_to_a_file_shares_its_position_with_the_shell() =>
        Assert.Matches(
            @"^before\nssos \S+\nafter\n$", Shell.Run("{ echo before; ssos --version; echo after; } > log; cat log", scratch.Folder).Out);

    [Fact]
    public void A_file_that_cannot_be_written_whole_leaves_the_old_one()
    {
        scratch.Write("report.html", "old");
        Ran ran = Shell.Run("trap '' XFSZ; ulimit -f 8; ssos graph spin.ssos -o report.html", scratch.Folder);
        Assert.Equal(new Ran(2, "", "ssos: error: cannot write `report.html`: the file would be too large\n"), ran);
        Assert.Equal("old", File.ReadAllText(scratch.PathOf("report.html")));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void Ctrl_c_ends_a_run_with_its_last_state()
    {
        // A process that was started in the background ignores the signal, and so would its children.
        using Process process = Shell.Start(
            "exec env --default-signal=INT ssos run spin.ssos --steps 1000000000000 --quiet", scratch.Folder);
        Assert.StartsWith("system s", process.StandardOutput.ReadLine());
        Shell.Run($"kill -INT {process.Id}", scratch.Folder);

        Ran ran = Shell.Finish(process);
        Assert.Equal((3, ""), (ran.Status, ran.Error));
        Assert.Contains("  end  a\n", ran.Out);
        Assert.Contains("interrupted", ran.Out);
    }
}
