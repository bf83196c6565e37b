using System.CommandLine.Parsing;
using System.Globalization;
using Ssos.Cli.Json;
using Ssos.Cli.Terminals;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Stepping;

/// <summary>The commands of `ssos step`: each line does something to the walk, and shows what came of it.</summary>
internal sealed class Dialogue(Specification specification, CheckOptions options, Page page, Terminal terminal) : IDisposable
{
    private static readonly (string Usage, string Meaning)[] Commands =
    [
        ("list", "list the possible steps; a number takes that step"),
        ("next", "run on to the next choice"),
        ("undo [N]", "go back one step, or N"),
        ("redo [N]", "go forward again"),
        ("state", "show all the facts"),
        ("why [RULE]", "say why a rule cannot fire, or why each fact is left"),
        ("trace", "show the steps so far"),
        ("save FILE", "write the steps so far to a file"),
        ("replay FILE [PROPERTY [N]]", "take the steps of a saved trace, or of a report from --json"),
        ("restart [N]", "go back to the start, or to initial state N"),
        ("help", "show this"),
        ("quit", "end; so does the end of the input"),
    ];

    private Walk? walk;

    public Walk Walk => walk ?? throw new InvalidOperationException("The dialogue has not begun.");

    private static IEnumerable<string> Names => Commands.Select(command => command.Usage.Split(' ')[0]);

    private WalkText Text => new(page, Walk);

    public void Begin(SavedTrace? saved)
    {
        if (saved is null)
        {
            walk = Watch(() => new Walk(Simulator.Open(specification, options)));
            Text.WriteAll();
        }
        else
        {
            Follow(saved);
        }

        page.Line(Styled.Faint("A number takes that step; `help` lists the other commands."));
    }

    /// <returns>Whether to go on.</returns>
    /// <exception cref="SpecificationException">The line makes no sense here.</exception>
    public bool Obey(string line)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(line)];
        if (words is [[>= '0' and <= '9', ..] number])
        {
            Take(Count(number, most: Walk.Choices.Count, "step"));
            return true;
        }

        // An empty line does nothing, and neither does a comment in a script.
        if (words is [] or [['%', ..], ..])
        {
            return true;
        }

        string command = Complete(words[0]);
        Action act = ActionOf(command, words[1..])
            ?? throw Mistake($"write it as `{Commands.First(known => known.Usage.StartsWith(command, StringComparison.Ordinal)).Usage}`");
        act();
        return command != "quit";
    }

    public void Dispose() => walk?.Simulator.Dispose();

    /// <summary>The first command that starts with what was typed: `u` is `undo`.</summary>
    private static string Complete(string typed) =>
        Names.FirstOrDefault(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
        ?? throw Mistake($"there is no command `{typed}`{Advice(typed)}");

    private static string Advice(string typed) => Suggestion.DidYouMean(typed, Names) is { Length: > 0 } meant ? meant : "; try `help`";

    private static int Count(string text, int most = int.MaxValue, string thing = "number")
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most)
        {
            return count;
        }

        throw Mistake(most switch
        {
            int.MaxValue => $"`{text}` is not a number from 1 up",
            0 => $"there is no {thing} to take",
            _ => $"there is no {thing} {text}; choose from 1 to {most}",
        });
    }

    private static SpecificationException Mistake(string message) => new(null, message);

    private Action? ActionOf(string command, string[] arguments) => (command, arguments) switch
    {
        ("list", []) => () => (Text with { Page = page with { Full = true } }).WriteChoices(),
        ("next", []) => RunOn,
        ("undo", [] or [_]) => () => Move(-Count(arguments.FirstOrDefault("1")), "undo"),
        ("redo", [] or [_]) => () => Move(Count(arguments.FirstOrDefault("1")), "redo"),
        ("state", []) => () => (Text with { Page = page with { Full = true } }).WriteState(),
        ("why", []) => Text.WriteMisses,
        ("why", [var rule]) => () => Text.WriteWhyNot(rule),
        ("trace", []) => Text.WriteTrace,
        ("save", [var path]) => () => Save(path),
        ("replay", [var path, .. { Length: <= 2 } rest]) => () => Replay(path, rest.FirstOrDefault(), rest.ElementAtOrDefault(1)),
        ("restart", [] or [_]) => () => Restart(arguments.FirstOrDefault("1")),
        ("help", _) => WriteHelp,
        ("quit", _) => page.Writer.Flush,
        _ => null,
    };

    private T Watch<T>(Func<T> work) => ProgressLine.During(terminal, _ => work());

    private void Take(int number)
    {
        Walk.Take(number - 1);
        Text.WriteStepsFrom(Walk.Length - 1);
        Text.WritePosition();
    }

    private void RunOn()
    {
        int before = Walk.Length;
        Halt halt = Watch(Walk.RunOn);
        Text.WriteStepsFrom(before);
        Text.WriteHalt(halt, Walk.Length - before);
        Text.WritePosition();
    }

    private void Move(int count, string verb)
    {
        int before = Walk.Length;
        if (Walk.Move(count) == 0)
        {
            throw Mistake($"there is no step to {verb}");
        }

        Text.WriteStepsFrom(before);
        Text.WritePosition();
    }

    private void Restart(string number)
    {
        Walk.Restart(Count(number, most: Walk.Simulator.Initial.Count, "initial state") - 1);
        Text.WritePosition();
    }

    private void Save(string path)
    {
        string json = ReportJson.Format(fields => TraceFile.WriteFields(fields, specification.Path, Walk.Saved));
        new OutputFile(path, specification.Files).Write(json + "\n");
        page.Line($"Wrote {path}.");
    }

    private void Replay(string path, string? property, string? number) =>
        Follow(TraceFile.Read(path, new TraceChoice(specification.Path, options.Only, property, Count(number ?? "1"))));

    /// <summary>A trace says which system it is of. If it does not replay, the walk so far stays.</summary>
    private void Follow(SavedTrace saved)
    {
        Walk replayed = Watch(() => Walk.Of(specification, options, saved));
        walk?.Simulator.Dispose();
        walk = replayed;
        Text.WriteAll();
    }

    private void WriteHelp()
    {
        int width = Commands.Max(command => command.Usage.Length) + 2;
        foreach ((string usage, string meaning) in Commands)
        {
            page.Indented().Paragraph([Styled.Bold(usage.PadRight(width))], meaning);
        }

        page.Paragraph([], "The first letters of a command are enough. Put quotes around a path with spaces.");
    }
}
