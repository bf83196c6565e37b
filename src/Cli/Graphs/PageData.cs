using System.Buffers;
using System.Text;
using System.Text.Json;
using Ssos.Cli.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Pictures;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Graphs;

/// <summary>The JSON that Page/report.js describes. Facts and steps recur, so each is listed once and referred to by number.</summary>
internal sealed class PageData(Utf8JsonWriter json)
{
    private const int LongestText = 2000;
    private const int MostQueryTraces = 6;
    private const int MostQuerySteps = 100;

    private readonly OrderedDictionary<string, int> texts = [];
    private readonly OrderedDictionary<string, StepChoice> steps = [];

    /// <summary>The writer's default escaping leaves no `&lt;` in the text, so it is safe inside a script element.</summary>
    public static string Format(string file, PicturedReport report)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            new PageData(json).Write(file, report);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static string Place(SourceLocation location) => $"{Path.GetFileName(location.File)}:{location.Line}";

    private void Write(string file, PicturedReport pictured)
    {
        json.WriteStartObject();
        json.WriteString("file", Path.GetFileName(file));
        json.WriteString("verdict", Words.Of(pictured.Report.Verdict));
        json.WriteStrings("warnings", pictured.Report.Diagnostics.Select(warning =>
            warning.Location is { } location ? $"{Place(location)}: {warning.Message}" : warning.Message));
        json.WriteObjects("queries", pictured.Report.Queries, (_, query) => WriteQuery(query));
        json.WriteObjects("systems", pictured.Pictures, (_, picture) => WriteSystem(picture));
        json.WriteObjects("steps", steps.Values, (_, choice) => WriteStep(choice));
        json.WriteStrings("texts", texts.Keys);
        json.WriteEndObject();
    }

    private void WriteQuery(QueryReport query)
    {
        json.WriteString("name", query.Name);
        json.WriteString("verdict", Words.Of(query.Verdict));
        json.WriteString("answer", QueryText.Answer(query));
        json.WriteStrings("parameters", Words.Equations(query.Arguments));
        json.WriteList("solutions", query.Solutions.Where(solution => solution.Count > 0), (_, solution) =>
            json.WriteStringsValue(Words.Equations(solution).Select(equation => Glyphs.Cut(equation, LongestText))));
        json.WriteObjects("runs", query.Runs, (_, run) =>
        {
            json.WriteBoolean("proves", run.Proves);
            json.WriteNumber("skipped", Math.Max(0, run.Traces.Count - MostQueryTraces));
            json.WriteObjects("traces", run.Traces.TakeLast(MostQueryTraces), (_, trace) => WriteQueryTrace(trace));
        });
    }

    private void WriteQueryTrace(Trace trace)
    {
        WriteFacts("initial", trace.Initial);
        json.WriteNumber("skipped", Math.Max(0, trace.Steps.Count - MostQuerySteps));
        WriteNumbers("steps", trace.Steps.TakeLast(MostQuerySteps).Select(NumberOf));
        WriteFacts("final", trace.Final);
        json.WriteNumberOrNull("loop", trace.Loop);
    }

    private void WriteSystem(Picture picture)
    {
        SystemReport system = picture.System;
        var layout = new GraphLayout(picture);
        json.WriteString("name", system.Name);
        json.WriteString("verdict", Words.Of(system.Verdict));
        json.WriteStrings("size", [Words.Count(system.States, "state"), Words.Count(system.Transitions, "transition")]);
        json.WriteNumber("stateCount", picture.Total ?? picture.States.Count);
        json.WriteNumber("outcomeCount", system.OutcomeCount);
        json.WriteString("stopped", system.Stopped?.Text);
        json.WriteStrings("notes", system.Notes);
        json.WriteStrings("pictureNotes", picture.Notes);
        json.WriteBoolean("labelled", layout.Labelled);
        json.WriteObjects("states", picture.States.Index(), (_, state) => WriteState(state.Index, state.Item, layout));
        json.WriteObjects("edges", picture.Edges, (_, edge) => WriteEdge(edge, layout.RouteOf(edge)));
        json.WriteObjects("properties", system.Properties.Zip(picture.Runs), (_, pair) => WriteProperty(pair.First, pair.Second));
        json.WriteObjects("outcomes", system.Outcomes.Zip(picture.OutcomeStates), (_, outcome) =>
        {
            WriteFacts("facts", outcome.First);
            json.WriteNumberOrNull("state", outcome.Second);
        });
    }

    private void WriteState(int number, PictureState state, GraphLayout layout)
    {
        StateBox box = layout.Boxes[number];
        Spot? spot = layout.PlaceOf(number);
        json.WriteNumber("id", number);
        WriteFacts("facts", state.Facts);
        json.WriteString("kind", Words.Of(state.Standing.Kind));
        json.WriteBoolean("initial", state.Initial);
        json.WriteStrings("violates", state.Standing.Violated);
        json.WriteNumber("successors", state.Successors);
        WriteNumbers("deadEnds", state.DeadEnds.Select(NumberOf));
        json.WriteObjects("misses", state.Misses, SystemJson.WriteMiss);
        json.WriteStrings("lines", box.Lines);
        json.WriteNumber("width", box.Width);
        json.WriteNumber("height", box.Height);
        json.WriteBoolean("laidOut", spot is not null);
        json.WriteNumber("x", spot?.X ?? 0);
        json.WriteNumber("y", spot?.Y ?? 0);
    }

    private void WriteEdge(PictureEdge edge, Route? route)
    {
        json.WriteNumber("from", edge.From);
        json.WriteNumber("to", edge.To);
        json.WriteString("text", GraphLayout.LabelOf(edge));
        WriteNumbers("steps", edge.Steps.Select(NumberOf));
        json.WriteOptional("skipped", edge.Skipped > 0 ? edge.Skipped : null);
        if (route is not null)
        {
            json.WriteStartObject("route");
            json.WriteString("path", route.Path);
            WriteSpot("end", route.End);
            WriteSpot("before", route.Before);
            WriteSpot("label", route.Label);
            json.WriteEndObject();
        }
    }

    private void WriteProperty(PropertyReport property, IReadOnlyList<PictureRun> runs)
    {
        json.WriteString("name", property.Name);
        json.WriteString("verdict", Words.Of(property.Verdict));
        json.WriteString("reason", property.Reason);
        json.WriteStrings("parameters", Words.Equations(property.Arguments));
        json.WriteStrings("values", Words.Equations(property.Values));
        json.WriteNumberOrNull("partAfter", property.PartAfter);
        json.WriteObjects("misses", property.Stuck, SystemJson.WriteMiss);
        WriteNumbers("choices", property.Choices.Select(NumberOf));
        json.WriteObjects("runs", runs, (_, run) =>
        {
            json.WriteNumberOrNull("loop", run.Loop);
            json.WriteObjects("frames", run.Frames, (_, frame) => WriteFrame(frame));
        });
    }

    private void WriteFrame(RunFrame frame)
    {
        json.WriteNumber("number", frame.Number);
        json.WriteNumber("state", frame.State);
        json.WriteNumberOrNull("step", frame.Step is { } step ? NumberOf(step) : null);
        WriteFacts("facts", frame.Facts);
    }

    private void WriteStep(StepChoice choice)
    {
        var change = StepChange.Of(choice.Step);
        json.WriteString("rule", choice.Step.Rule);
        json.WriteOptional("fault", choice.DeadEnd);
        if (choice.Step.Location is { } location)
        {
            json.WriteString("place", Place(location));
            json.WriteString("source", Glyphs.Cut(location.LineText.Trim(), LongestText));
        }

        WriteFacts("takes", change.Takes);
        WriteFacts("keeps", change.Keeps);
        WriteFacts("gives", change.Gives);
    }

    private void WriteFacts(string name, IReadOnlyList<string> facts) =>
        WriteNumbers(name, FactText.Counted(facts, LongestText).Select(NumberOf));

    private void WriteNumbers(string name, IEnumerable<int> numbers) => json.WriteList(name, numbers, (_, n) => json.WriteNumberValue(n));

    private void WriteSpot(string name, Spot spot) => json.WriteList(name, [spot.X, spot.Y], (_, n) => json.WriteNumberValue(n));

    private int NumberOf(string text) => texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text];

    private int NumberOf(TraceStep step) => NumberOf(new StepChoice(step));

    private int NumberOf(StepChoice choice)
    {
        steps.TryAdd(choice.Key, choice, out int number);
        return number;
    }
}
