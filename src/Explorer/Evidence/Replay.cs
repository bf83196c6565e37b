using Ssos.Explorer.Properties;
using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Evidence;

/// <summary>A run with its steps spelt out.</summary>
internal sealed record Replay(State Initial, List<Step> Steps, State Final, int? Loop)
{
    /// <summary>
    /// Fires forward from the initial state along a run's ids. The search found them through its caches and this goes through
    /// the stepper, so every trace that is shown has been checked. It also gives each fresh name one spelling throughout.
    /// </summary>
    public static Replay Of(Run run, Exploration exploration)
    {
        Stepper stepper = exploration.Model.Own.Stepper;
        State initial = exploration.InitialStates.First(state => exploration.IdOf(state) == run.States[0]);
        State current = initial;
        List<Step> steps = [];
        foreach (int next in run.States.Skip(1))
        {
            State before = current;
            bool LeadsOn(Step step) => step.Kind == StepKind.Ordinary && exploration.IdOf(stepper.After(before, step)) == next;
            Step step = stepper.Steps(before).Find(LeadsOn)
                ?? throw new InvalidOperationException($"Step {steps.Count + 1} of a trace cannot be replayed.");
            steps.Add(step);
            current = stepper.After(before, step);
        }

        return new Replay(initial, steps, current, run.Loop);
    }
}
