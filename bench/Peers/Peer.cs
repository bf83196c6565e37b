using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Ssos.Bench.Peers;

/// <param name="Seconds">Of the process that searches, start-up included; a C compiler's time is left out.</param>
internal sealed record Measurement(long States, double Seconds, double Mebibytes);

/// <summary>How to run one checker.</summary>
/// <param name="Build">A shell command that readies the search.</param>
/// <param name="Count">Finds the number of states in what the search prints.</param>
internal sealed record Peer(string Name, string File, Func<Sources, string?> Source, string Build, string Search, string Count)
{
    private const int MaxSeconds = 120;
    private const long MaxBytes = 12L << 30;

    public static Peer Maude { get; } =
        new("Maude", "space.maude", sources => sources.Maude, "true", "maude -batch -no-banner ./space.maude", @"states: (\d+)");

    /// <summary>Breadth first like the others. Its own reduction can do nothing for a net in one process.</summary>
    public static Peer Spin { get; } = new(
        "SPIN",
        "space.pml",
        sources => sources.Promela,
        "spin -a space.pml && cc -w -O2 -DBFS -DSAFETY -DNOREDUCE -DMEMLIM=12000 pan.c -o pan",
        "./pan -w24",
        @"([0-9.e+]+) states, stored");

    public static Peer Rumur { get; } = new(
        "Rumur",
        "space.m",
        sources => sources.Murphi,
        "rumur space.m -o space.c --counterexample-trace off --deadlock-detection off"
            + " && cc -w -O3 -march=native -mcx16 space.c -o space -pthread -latomic",
        "./space",
        @"(\d+) states, \d+ rules fired");

    public static Peer Ssos(string program, string name, string options) =>
        new(name, "space.ssos", sources => sources.Ssos, "true", $"'{program}' check space.ssos --json {options}", @"""states"": (\d+)");

    /// <summary>One run; null if the checker fails, or passes the cap on time or memory.</summary>
    public Measurement? Measure(string source)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ssos-peers");
        try
        {
            System.IO.File.WriteAllText(Path.Join(folder.FullName, File), source + "\n");
            Shell($"timeout {MaxSeconds} sh -c '{Build}'", folder);
            return Once(folder);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Shell(string command, DirectoryInfo folder)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"cd '{folder.FullName}' && {command} </dev/null 2>&1"]);
        start.RedirectStandardOutput = true;
        using Process process = Process.Start(start)!;
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return printed;
    }

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);

    private Measurement? Once(DirectoryInfo folder)
    {
        string printed = Shell($"env time -f 'used %e %M' prlimit --data={MaxBytes} timeout {MaxSeconds} {Search}", folder);
        Match used = Regex.Match(printed, @"used ([0-9.]+) (\d+)");
        bool failed = !used.Success || printed.Contains("Command exited with", StringComparison.Ordinal);
        return failed || Regex.Matches(printed, Count) is not [.., var count]
            ? null
            : new Measurement((long)Number(count.Groups[1]), Number(used.Groups[1]), Number(used.Groups[2]) / 1024);
    }
}
