using Ssos.Cli.Text;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;

namespace Ssos.Cli.Stepping;

/// <summary>Where a walk is, how it got there, and where it can go.</summary>
internal sealed record WalkText(Page Page, Walk Walk)
{
    private const int ChoicesShown = 12;

    private TraceText Trace => new(Page, TraceText.WidthOf(Walk.Simulator.RuleNames));

    public void WriteAll()
    {
        int starts = Walk.Simulator.Initial.Count;
        SimulatorText.WriteHeading(
            Page, Walk.Simulator, starts > 1 ? [$"{Words.Count(starts, "initial state")} (`restart N` chooses)"] : []);
        if (Walk.Length > 0)
        {
            WriteTrace();
        }

        WritePosition();
    }

    public void WritePosition()
    {
        WriteState();
        foreach (string property in Walk.Standing.Violated)
        {
            Page.Line(Words.Label(Verdict.Violated), $": {property}");
        }

        WriteChoices();
    }

    public void WriteState() => FactText.Write(Page, [TraceText.Label(Walk.Length == 0 ? "start" : "state")], Walk.Facts);

    public void WriteChoices()
    {
        if (Walk.Choices.Count == 0)
        {
            string reason = SimulatorText.Describe(Walk.Standing.Kind);
            Page.Paragraph([], Styled.Bold($"{char.ToUpperInvariant(reason[0])}{reason[1..]}."));
            if (Walk.Standing.Kind == StateKind.Stuck)
            {
                WriteMisses();
            }

            return;
        }

        Page.Line(Styled.Bold($"Step {Words.Number(Walk.Length + 1)} can be:"));
        int shown = Page.Full ? Walk.Choices.Count : Math.Min(Walk.Choices.Count, ChoicesShown);
        TraceText trace = Trace;
        foreach ((int index, StepChoice choice) in Walk.Choices.Take(shown).Index())
        {
            trace.WriteStep($"[{index + 1}]", choice.Step, choice.DeadEnd);
        }

        if (Walk.Choices.Count > shown)
        {
            Page.Line(TraceText.Label(""), Styled.Faint($"and {Words.Number(Walk.Choices.Count - shown)} more; `list` shows them"));
        }

        SimulatorText.WriteSampling(Page, Walk.Simulator);
    }

    public void WriteTrace()
    {
        Trace taken = Walk.Saved.Trace;
        Trace.WriteStart(taken);
        Trace.WriteSteps(taken, 0, taken.Steps.Count);
        if (taken.Loop is not null)
        {
            Trace.WriteEnd(taken, "state", 0);
        }
    }

    /// <summary>Writes the steps that follow the first so many, if there are any.</summary>
    public void WriteStepsFrom(int length) => Trace.WriteStretch(index => Walk.StepNumbered(index + 1), length, Walk.Length);

    public void WriteHalt(Halt halt, int taken)
    {
        string? remark = halt switch
        {
            Halt.Loop => "This state has come before: the run goes round for ever.",
            Halt.TooLong => $"There was no choice in {Words.Count(taken, "step")}; `next` goes on.",
            Halt.Choice when taken == 0 => "There is a choice here already.",
            _ => null,
        };
        if (remark is not null)
        {
            Page.Line(new Styled(remark, Style.Yellow));
        }
    }

    public void WriteMisses()
    {
        IReadOnlyList<NearMiss> misses = Walk.Simulator.Misses(Walk.State);
        EvidenceText.WriteMisses(Page, misses);
        if (misses.Count == 0)
        {
            Page.Line("No fact is left waiting.");
        }
    }

    public void WriteWhyNot(string rule)
    {
        Styled name = new(rule, Style.Cyan);
        List<string> numbers =
            [.. Walk.Choices.Index().Where(choice => choice.Item.Step.Rule == rule).Select(choice => $"[{choice.Index + 1}]")];
        if (numbers.Count > 0)
        {
            Page.List([name, " can fire: "], numbers);
            return;
        }

        foreach (Obstacle obstacle in Walk.Simulator.WhyNot(rule, Walk.State))
        {
            Styled stored = obstacle.Stored ? " (stored)" : "";
            if (obstacle.Reason is null)
            {
                Page.List([name, stored, " lacks "], obstacle.Lacks, Style.Red);
            }
            else
            {
                Page.Paragraph([name, stored, " makes no step: "], obstacle.Reason);
            }
        }
    }
}
