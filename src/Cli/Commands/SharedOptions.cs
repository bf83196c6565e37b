using System.CommandLine;
using Ssos.Explorer;

namespace Ssos.Cli.Commands;

/// <summary>The options that say what to work on and within which limits. One that a command does not add keeps its default.</summary>
internal sealed class SharedOptions
{
    private const int MostThreads = 1024;

    public Option<string> Only { get; } = OptionValues.Valued("--only", "NAME", "Work on this system or query alone.");

    public Option<string[]> With { get; } =
        new("--with") { HelpName = "PARAM=TERM", Description = "Give a parameter a value. Repeat it for several." };

    public Option<bool> Json { get; } = OptionValues.Flag("--json", "Print one JSON object in place of text.");

    public Option<bool> Full { get; } = OptionValues.Flag("--full", "Print long traces and large states whole.");

    public Option<string> Threads { get; } = OptionValues.Valued("--threads", "N", "Use this many threads (default: all cores).");

    public Option<string> MaxStates { get; } = OptionValues.Valued("--max-states", "N", "Stop after this many states.");

    public Option<string> MaxDepth { get; } = OptionValues.Valued("--max-depth", "N", "Look no further than this many steps.");

    public Option<string> MaxMemory { get; } =
        OptionValues.Valued("--max-memory", "SIZE", "Stop at this much memory, such as 500M or 2G (default: 3/4 of the machine's).");

    public Option<string> Timeout { get; } = OptionValues.Valued("--timeout", "SECONDS", "Stop each system or query after this long.");

    public Option<bool> KeepGoing { get; } = OptionValues.Flag("--keep-going", "Explore in full even after a violation.");

    public Option<bool> Reduce { get; } = OptionValues.Flag("--reduce", "Skip interleavings that cannot matter.");

    public Option<bool> Stats { get; } = OptionValues.Flag("--stats", "Show the speed of the search and the cost of each rule.");

    public IEnumerable<Option> All => [Only, With, Json, Full, Threads, MaxStates, MaxDepth, MaxMemory, Timeout, KeepGoing, Reduce, Stats];

    /// <summary>Those that mean something where no search is made.</summary>
    public IEnumerable<Option> ForOneRun => [Only, With, Json, Full, MaxMemory, Timeout];

    /// <summary>
    /// The rest. Such a command takes them too, so that one line of options serves every command, but does not offer them.
    /// </summary>
    public IEnumerable<Option> HiddenForOneRun => new Option[] { Threads, MaxStates, MaxDepth, KeepGoing, Reduce }.Select(Hide);

    public CheckOptions Read(ParseResult parsed) => new()
    {
        Only = parsed.GetValue(Only),
        With = parsed.Assignments(With),
        Threads = (int?)parsed.Integer(Threads, least: 1, most: MostThreads) ?? Environment.ProcessorCount,
        MaxStates = parsed.Integer(MaxStates, least: 1),
        MaxDepth = (int?)parsed.Integer(MaxDepth, least: 0, most: int.MaxValue),
        MaxMemory = parsed.Bytes(MaxMemory),
        Timeout = parsed.Seconds(Timeout),
        KeepGoing = parsed.GetValue(KeepGoing),
        Reduce = parsed.GetValue(Reduce),
        Statistics = parsed.GetValue(Stats),
    };

    private static Option Hide(Option option)
    {
        option.Hidden = true;
        return option;
    }
}
