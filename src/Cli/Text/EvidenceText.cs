using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>Why a property has its verdict: the values, the runs, and what could not happen.</summary>
internal static class EvidenceText
{
    private const int MissesShown = 12;

    public static bool HasAny(PropertyReport property) => property.Traces.Count > 0 || property.Arguments.Count > 0;

    public static void Write(Page page, PropertyReport property)
    {
        page.Line(Styled.Bold($"{(property.Verdict == Verdict.Holds ? "Witness for" : "Counterexample to")} {property.Name}"));
        Page body = page.Indented();
        var text = new TraceText(body, [.. property.Traces.SelectMany(trace => trace.Steps), .. property.Choices]);
        if (property.Arguments.Count > 0)
        {
            body.List([TraceText.Label("with")], Words.Equations(property.Arguments));
        }

        if (property is { Traces: [var first, var second], PartAfter: { } shared })
        {
            WriteParting(body, text, first, second, shared);
        }
        else
        {
            foreach (Trace trace in property.Traces)
            {
                text.Write(trace, ending: property.Stuck.Count > 0 ? "stuck" : "end");
            }
        }

        if (property.Values.Count > 0)
        {
            body.List([TraceText.Label("for")], Words.Equations(property.Values), Style.Bold);
        }

        WriteChoices(body, text, property);
        WriteMisses(body, property.Stuck);
    }

    public static void WriteMisses(Page page, IReadOnlyList<NearMiss> misses)
    {
        int shown = page.Full ? misses.Count : Math.Min(misses.Count, MissesShown);
        foreach (NearMiss miss in misses.Take(shown))
        {
            page.List([TraceText.Label("left")], [miss.Fact], Style.Bold);
            WriteMiss(page, miss);
        }

        if (misses.Count > shown)
        {
            page.Line(TraceText.Label(""), Styled.Faint($"and {Words.Count(misses.Count - shown, "more fact")}; --full shows them"));
        }
    }

    private static void WriteMiss(Page page, NearMiss miss)
    {
        Styled margin = TraceText.Label("");
        if (miss.Rule is null)
        {
            page.Line(margin, "  no rule takes it");
        }
        else if (miss.Lacks.Count == 0)
        {
            page.Line(margin, "  nearest is ", new Styled(miss.Rule, Style.Cyan));
        }
        else
        {
            page.List([margin, "  nearest is ", new Styled(miss.Rule, Style.Cyan), ", which lacks "], miss.Lacks, Style.Red);
        }
    }

    private static void WriteParting(Page page, TraceText text, Trace first, Trace second, int shared)
    {
        // Runs from different initial states have nothing in common.
        bool sameStart = first.Initial.SequenceEqual(second.Initial);
        if (sameStart)
        {
            text.WriteStart(first);
            text.WriteSteps(first, 0, shared);
        }

        string where = shared == 0 ? "at the start" : $"after step {Words.Number(shared)}";
        foreach ((Trace trace, string heading) in new[] { (first, $"The runs part {where}. One goes on:"), (second, "The other:") })
        {
            page.Line(Styled.Bold(heading));
            if (!sameStart)
            {
                text.WriteStart(trace);
            }

            text.WriteSteps(trace, shared, trace.Steps.Count);
            text.WriteEnd(trace, "end", shared);
        }
    }

    private static void WriteChoices(Page page, TraceText text, PropertyReport property)
    {
        if (property.Choices.Count == 0)
        {
            return;
        }

        page.Line(Styled.Bold(property.Choices.Count == 1 ? "The next step would be:" : "From there, either step can come next:"));
        for (int i = 0; i < property.Choices.Count; i++)
        {
            text.WriteStep(((char)('a' + i)).ToString(), property.Choices[i]);
        }
    }
}
