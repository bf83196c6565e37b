using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Walks;

/// <summary>Why <see cref="Walk.RunOn"/> stopped.</summary>
internal enum Halt
{
    Choice,
    NoStep,
    Violation,
    Loop,
    TooLong,
}

/// <summary>A run whose steps a person chooses. What is undone can be redone, until another step is taken.</summary>
internal sealed class Walk
{
    public const int LongestRunOn = 1000;

    private readonly List<Visit> visits = [];
    private List<Step> steps = [];

    public Walk(Simulator simulator)
    {
        Simulator = simulator;
        Restart(0);
    }

    public Simulator Simulator { get; }

    /// <summary>How many steps lead here.</summary>
    public int Length { get; private set; }

    public IReadOnlyList<StepChoice> Choices { get; private set; } = [];

    public Standing Standing { get; private set; } = new(StateKind.Unexplored, []);

    public IReadOnlyList<string> Facts => Simulator.Print(State);

    public State State => visits[Length].State;

    /// <summary>The steps so far. It is a loop if it has come back to an earlier state.</summary>
    public SavedTrace Saved => new(
        Simulator.Name,
        Simulator.Arguments,
        new Trace(Simulator.Print(visits[0].State), [.. Enumerable.Range(1, Length).Select(StepNumbered)], Facts, EarlierVisit()));

    /// <summary>A walk to the end of a trace, in the system and with the arguments that it names.</summary>
    public static Walk Of(Specification specification, CheckOptions options, SavedTrace saved)
    {
        Dictionary<string, string> arguments = saved.Arguments.UnionBy(options.With, argument => argument.Key).ToDictionary();
        options = options with { Only = options.Only ?? saved.System, With = arguments };
        var simulator = Simulator.Open(specification, options, [saved.Trace]);
        try
        {
            var walk = new Walk(simulator);
            walk.Become([.. Retracing.Along(simulator, saved.Trace)]);
            return walk;
        }
        catch
        {
            simulator.Dispose();
            throw;
        }
    }

    /// <param name="number">From 1.</param>
    public TraceStep StepNumbered(int number) => Simulator.Describe(visits[number].Step!, visits[number - 1].State);

    /// <param name="initial">Which of the initial states, from 0.</param>
    public void Restart(int initial) => Become([new Visit(Simulator.Initial[initial], null)]);

    /// <param name="choice">Its place in <see cref="Choices"/>.</param>
    public void Take(int choice)
    {
        if (Choices[choice].DeadEnd is { } reason)
        {
            throw new SpecificationException(null, $"that step leads to no state: {reason}");
        }

        var next = new Visit(Simulator.After(State, steps[choice]), steps[choice]);
        visits.RemoveRange(Length + 1, visits.Count - Length - 1);
        visits.Add(next);
        MoveTo(Length + 1);
    }

    /// <summary>Undoes steps if the count is negative, and else redoes them, as far as there are any.</summary>
    /// <returns>How many it undid or redid.</returns>
    public int Move(int count)
    {
        int before = Length;
        MoveTo((int)Math.Clamp((long)Length + count, 0, visits.Count - 1));
        return Math.Abs(Length - before);
    }

    /// <summary>Takes steps for as long as there is just one.</summary>
    public Halt RunOn()
    {
        HashSet<StateKey> seen = [Simulator.KeyOf(State)];
        IReadOnlyList<string> known = Standing.Violated;
        while (Choices is [{ DeadEnd: null }])
        {
            Take(0);
            Halt? halt = Standing.Violated.Except(known).Any() ? Halt.Violation
                : !seen.Add(Simulator.KeyOf(State)) ? Halt.Loop
                : seen.Count > LongestRunOn ? Halt.TooLong
                : null;
            if (halt is not null)
            {
                return halt.Value;
            }
        }

        return Choices.Count > 1 ? Halt.Choice : Halt.NoStep;
    }

    private int? EarlierVisit()
    {
        StateKey here = Simulator.KeyOf(State);
        int earlier = Length == 0 ? -1 : visits.FindLastIndex(Length - 1, visit => Simulator.KeyOf(visit.State).Equals(here));
        return earlier < 0 ? null : earlier;
    }

    private void Become(List<Visit> way)
    {
        visits.Clear();
        visits.AddRange(way);
        MoveTo(visits.Count - 1);
    }

    private void MoveTo(int length)
    {
        // If working out the steps fails, none of the last state's may be left on offer.
        (Length, steps, Choices, Standing) = (length, [], [], new Standing(StateKind.Unexplored, []));
        IReadOnlyList<Step> all = Simulator.Steps(State, Length);
        List<(Step Step, StepChoice Choice)> distinct =
            [.. all.Select(step => (Step: step, Choice: Simulator.Describe(step))).DistinctBy(pair => pair.Choice.Key)];
        Standing = Simulator.Judge(State, all, Length);
        steps = distinct.ConvertAll(pair => pair.Step);
        Choices = distinct.ConvertAll(pair => pair.Choice);
    }
}
