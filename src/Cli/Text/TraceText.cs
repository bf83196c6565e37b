using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>Runs as a table: a number and a rule for each step, with what it took and gave.</summary>
internal sealed class TraceText(Page page, int ruleWidth)
{
    private const int NumberWidth = 5;
    private const int WidestRule = 16;
    private const int LongestWhole = 24;
    private const int HeadShown = 6;
    private const int TailShown = 10;
    private const int RulesTallied = 6;

    /// <param name="steps">All that will be written, so that their columns line up.</param>
    public TraceText(Page page, IEnumerable<TraceStep> steps)
        : this(page, WidthOf(steps.Select(step => step.Rule)))
    {
    }

    /// <summary>The width of the column of rules. A name that is too long for it gets a line of its own.</summary>
    public static int WidthOf(IEnumerable<string> rules)
    {
        int widest = 0;
        foreach (string rule in rules)
        {
            widest = Glyphs.Width(rule) is <= WidestRule and int width ? Math.Max(widest, width) : widest;
        }

        return widest;
    }

    /// <summary>A word or a number in the first column.</summary>
    public static Styled Label(string word) => Styled.Faint($"{word,NumberWidth}  ");

    public void Write(Trace trace, string ending = "end")
    {
        WriteStart(trace);
        WriteSteps(trace, 0, trace.Steps.Count);
        WriteEnd(trace, ending, 0);
    }

    public void WriteStart(Trace trace) => FactText.Write(page, [Label("start")], trace.Initial);

    /// <summary>Writes some of the steps, and marks where the loop begins if that is among them.</summary>
    public void WriteSteps(Trace trace, int from, int to)
    {
        if (trace.Loop is { } loop && from <= loop && loop < to)
        {
            WriteStretch(index => trace.Steps[index], from, loop);
            page.Line(Label("loop"), new Styled("begins here", Style.Yellow));
            from = loop;
        }

        WriteStretch(index => trace.Steps[index], from, to);
    }

    /// <param name="from">The first step that was written under the present heading.</param>
    public void WriteEnd(Trace trace, string ending, int from)
    {
        if (trace.Loop is { } loop)
        {
            page.Line(Label("loop"), new Styled($"back to step {Words.Number(loop + 1)}, for ever", Style.Yellow));
        }
        else if (trace.Steps.Count > 0 || from > 0)
        {
            FactText.Write(page, [Label(ending)], trace.Final);
        }
    }

    /// <param name="deadEnd">Why the step leads to no state, if it does not.</param>
    public void WriteStep(string number, TraceStep step, string? deadEnd = null)
    {
        var change = StepChange.Of(step);
        Styled label = Label(number);
        Styled rule = new(Glyphs.Pad(step.Rule, ruleWidth), Style.Cyan);
        void NextLine() => (label, rule) = (new string(' ', label.Text.Length), new string(' ', ruleWidth));
        void Row(string verb, IReadOnlyList<string> facts, Style style)
        {
            FactText.Write(page, [label, rule, Styled.Faint($"  {verb} ")], facts, style);
            NextLine();
        }

        if (Glyphs.Width(step.Rule) > ruleWidth)
        {
            page.Line(label, rule);
            NextLine();
        }

        if (change.Takes.Count > 0)
        {
            Row("takes", change.Takes, Style.Red);
        }

        if (change.Keeps.Count > 0)
        {
            Row("keeps", change.Keeps, Style.Plain);
        }

        foreach (string line in step.Written?.TrimEnd('\n').Split('\n') ?? [])
        {
            page.Line(label, rule, Styled.Faint("  says  "), line);
            NextLine();
        }

        if (deadEnd is null)
        {
            Row("gives", change.Gives, change.Gives.Count > 0 ? Style.Green : Style.Plain);
        }
        else
        {
            Row("gives", [$"no state: {deadEnd}"], Style.Yellow);
        }
    }

    /// <summary>Writes some of the steps, without the middle if they are many.</summary>
    public void WriteStretch(Func<int, TraceStep> stepAt, int from, int to)
    {
        bool whole = page.Full || to - from <= LongestWhole;
        for (int i = from; i < to; i++)
        {
            if (!whole && i == from + HeadShown)
            {
                WriteGap([.. Enumerable.Range(i, to - TailShown - i).Select(stepAt)]);
                i = to - TailShown;
            }

            WriteStep($"{i + 1}", stepAt(i));
        }
    }

    private void WriteGap(List<TraceStep> skipped)
    {
        List<string> tally =
        [
            .. skipped
                .CountBy(step => step.Rule)
                .OrderByDescending(rule => rule.Value)
                .Select(rule => $"{rule.Key} ×{Words.Number(rule.Value)}"),
        ];
        string rules = string.Join(", ", tally.Take(RulesTallied)) + (tally.Count > RulesTallied ? ", …" : "");
        page.Paragraph([Label("⋮")], Styled.Faint($"{Words.Count(skipped.Count, "more step")} ({rules}); --full shows them"));
    }
}
