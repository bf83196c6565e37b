using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;

namespace Ssos.Explorer.Pictures;

/// <summary>A trace laid into a sketch. Of a long one, the ends are kept, and the steps around where it parts or loops.</summary>
internal sealed class SketchedRun(Trace trace, int? partAfter, int endLength)
{
    private const int Around = 4;

    private readonly List<(int Number, SketchNode Node, IReadOnlyList<string> Facts)> stops = [];

    public SketchNode End => stops[^1].Node;

    public SketchNode? this[int number] => stops.Find(stop => stop.Number == number).Node;

    /// <summary>Finds the trace's real states, by taking its steps again.</summary>
    public void Replay(Sketch sketch, Simulator simulator)
    {
        // Nothing is added before the whole trace has replayed.
        List<(int Index, Visit Item)> kept = [.. Retracing.Along(simulator, trace).Index().Where(visit => Keeps(visit.Index))];
        List<IReadOnlyList<string>> facts = [.. kept.Select(visit => simulator.Print(visit.Item.State))];
        List<SketchNode> nodes = kept.ConvertAll(visit => sketch.Add(visit.Item.State, visit.Index));
        foreach ((int i, SketchNode node) in nodes.Index())
        {
            Stop(kept[i].Index, node, facts[i]);
        }
    }

    /// <summary>For a trace that cannot be replayed, such as one of a symbolic search: its states are worked out on the text.</summary>
    /// <param name="sibling">A trace whose first steps are also this one's.</param>
    public void Transcribe(Sketch sketch, SketchedRun? sibling)
    {
        List<string> facts = [.. trace.Initial];
        for (int number = 0; number <= trace.Steps.Count; number++)
        {
            if (number > 0)
            {
                Apply(trace.Steps[number - 1], facts);
            }

            if (Keeps(number))
            {
                bool last = number == trace.Steps.Count;
                IReadOnlyList<string> text = last ? trace.Final : [.. facts];
                SketchNode? met = last && trace.Loop is { } loop ? this[loop] : number <= partAfter ? sibling?[number] : null;
                bool same = met is not null && (number > 0 || met.Facts.SequenceEqual(text));
                Stop(number, same ? met! : sketch.Add(text, number), text);
            }
        }

        if (trace.Loop is null && End.State is null)
        {
            End.Standing = End.Standing with { Kind = StateKind.Unexplored };
        }
    }

    public PictureRun Numbered(Dictionary<SketchNode, int> numbers) =>
        new([.. stops.Select(stop => new RunFrame(stop.Number, numbers[stop.Node], StepTo(stop.Number), stop.Facts))], trace.Loop);

    private static void Apply(TraceStep step, List<string> facts)
    {
        foreach (string fact in step.Consumed)
        {
            int from = Math.Min(step.Position ?? 0, facts.Count);
            int at = facts.IndexOf(fact, from) is >= 0 and int near ? near : facts.IndexOf(fact);
            facts.RemoveRange(Math.Max(at, 0), at < 0 ? 0 : 1);
        }

        facts.InsertRange(Math.Min(step.Position ?? facts.Count, facts.Count), step.Produced);
    }

    private TraceStep? StepTo(int number) => number == 0 ? null : trace.Steps[number - 1];

    private bool Keeps(int number) =>
        number <= endLength / 2 || number >= trace.Steps.Count - endLength || trace.Steps.Count <= 2 * endLength
        || Math.Abs(number - (partAfter ?? 0)) <= Around || Math.Abs(number - (trace.Loop ?? 0)) <= Around;

    private void Stop(int number, SketchNode node, IReadOnlyList<string> facts)
    {
        node.Pinned = true;
        node.Initial |= number == 0;
        if (stops is [.., var (earlier, from, _)])
        {
            if (earlier == number - 1)
            {
                from.Steps.TryAdd(node, [StepTo(number)!]);
            }
            else
            {
                from.Skips.TryAdd(node, number - earlier);
            }
        }

        stops.Add((number, node, facts));
    }
}
