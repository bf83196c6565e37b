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
    const int RunsOfOurs = 3;
    string[] parts = model.Split(':');
    Sources sources = models[parts[0]](int.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture));
    Measurement? first = null;
    bool agree = true;
    foreach (Peer peer in ours.Concat(others).Where(peer => peer.Source(sources) is not null))
    {
        Measurement? result = peer.Measure(peer.Source(sources)!, ours.Contains(peer) ? RunsOfOurs : 1);
        first ??= result;
        agree &= result is null ? !ours.Contains(peer) : result.States == first!.States;
        Console.WriteLine($"| {model} | {peer.Name} | {Cells(result, first)} |");
    }

    return agree;
}

static string Cells(Measurement? result, Measurement? ours) => result is null
    ? "no answer | | |"
    : $"{result.States:N0} | {result.Seconds:F2} | {result.Mebibytes:F0} | {result.Seconds / ours!.Seconds:F1}";
