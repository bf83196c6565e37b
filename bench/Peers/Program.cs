using Ssos.Bench.Peers;

// Times ssos beside Maude, SPIN and Rumur on the same state spaces, and fails if their counts differ.
Dictionary<string, Func<int, Sources>> models = new()
{
    ["kanban"] = Nets.Kanban,
    ["philosophers"] = Nets.Philosophers,
    ["railway"] = Nets.Railway,
    ["counter"] = Semantics.Counter,
    ["halves"] = Semantics.Halves,
};
string[] wanted = [.. args.Skip(1).Where(argument => !argument.StartsWith("--no-", StringComparison.Ordinal))];
if (wanted.Length == 0 || !File.Exists(args[0]) || !wanted.All(IsModel))
{
    Console.Error.WriteLine("usage: Peers PUBLISHED_SSOS [--no-maude] [--no-spin] [--no-rumur] MODEL:SIZE...");
    Console.Error.WriteLine($"models: {string.Join(", ", models.Keys)}");
    Console.Error.WriteLine("It needs maude, spin, rumur, a C compiler and GNU time.");
    return 2;
}

string program = Path.GetFullPath(args[0]);
Peer[] ours = [Peer.Ssos(program, "ssos", ""), Peer.Ssos(program, "ssos, 1 thread", "--threads 1")];
Peer[] peers = [Peer.Rumur, Peer.Spin, Peer.Maude];
Peer[] others = Array.FindAll(peers, peer => !args.Contains($"--no-{peer.Name}", StringComparer.OrdinalIgnoreCase));
Console.WriteLine("| model | checker | states | seconds | MiB | time against ssos |\n| --- | --- | --: | --: | --: | --: |");
bool[] agreed = Array.ConvertAll(wanted, Compare);
return agreed.Contains(false) ? 1 : 0;

bool IsModel(string text) => text.Split(':') is [var name, var size] && models.ContainsKey(name) && int.TryParse(size, out int n) && n > 0;

bool Compare(string model)
{
    string[] parts = model.Split(':');
    Sources sources = models[parts[0]](int.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture));
    Measurement?[] ourResults = MeasureOurs(sources.Ssos);
    IEnumerable<(Peer, Measurement?)> theirResults = others
        .Where(peer => peer.Source(sources) is not null)
        .Select(peer => (peer, peer.Measure(peer.Source(sources)!)));

    bool agree = !ourResults.Contains(null);
    foreach ((Peer peer, Measurement? result) in ours.Zip(ourResults).Concat(theirResults))
    {
        agree &= result is null || result.States == ourResults[0]?.States;
        Console.WriteLine($"| {model} | {peer.Name} | {Cells(result, ourResults[0])} |");
    }

    return agree;
}

// The runs take turns, since a machine's speed can drift by more than the threads gain.
Measurement?[] MeasureOurs(string source)
{
    const int Rounds = 7;
    List<Measurement?[]> rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(ours, peer => peer.Measure(source)))];
    return [.. ours.Select((_, column) => Median(rounds.ConvertAll(round => round[column])))];
}

static Measurement? Median(List<Measurement?> runs) =>
    runs.Contains(null) ? null : runs.OrderBy(run => run!.Seconds).ElementAt(runs.Count / 2);

static string Cells(Measurement? result, Measurement? ours) => result is null
    ? "no answer | | |"
    : $"{result.States:N0} | {result.Seconds:F2} | {result.Mebibytes:F0} | {result.Seconds / ours?.Seconds:F1}";
