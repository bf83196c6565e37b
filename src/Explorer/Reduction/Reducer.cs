using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Reduction;

/// <summary>
/// Partial-order reduction: chooses steps that can stand for all of a state's.
/// <para>
/// A stubborn set keeps every quiescent state reachable and every endless run endless, which covers outcomes, `progress`,
/// `deterministic` and `terminates`. For invariants, its steps must not change what they look at. For temporal conditions it must
/// also be a single step, so that no choice is moved. The search adds that every cycle has a state that is expanded in full.
/// `sequential` and `defined` are judged on all the steps of each state that is visited.
/// </para>
/// One for each thread.
/// </summary>
internal sealed class Reducer
{
    private readonly Stepper stepper;
    private readonly Dependencies dependencies;
    private readonly List<Term> watched = [];
    private readonly bool watchesPersistent;
    private readonly bool singleStepsOnly;

    public Reducer(SystemJob system, Stepper stepper)
    {
        this.stepper = stepper;
        dependencies = new Dependencies(stepper.Rules, stepper.Facts);
        singleStepsOnly = system.Properties.Any(property => property is Property.Temporal);
        foreach (Property property in system.Properties)
        {
            Claim? claim = (property as Property.Invariant)?.Claim ?? (property as Property.Temporal)?.Claim;
            watched.AddRange(claim?.Body.Atoms() ?? []);
        }

        FactFlow flow = stepper.Rules.Flow;
        watchesPersistent = watched.Exists(atom => flow.HasClauses(atom.Symbol!) && !flow.IsPure(new Goal.Atom(atom)));
    }

    /// <summary>Why a system cannot be reduced, as a clause; null if it can.</summary>
    public static string? Obstacle(SystemJob system, RuleIndex rules)
    {
        if (system.StepBound is not null)
        {
            return "the number of steps is part of the question";
        }

        if (rules.HasRanks || rules.Strata.Length > 0)
        {
            return "some rules wait until others cannot fire";
        }

        bool tellsVoidFromLoop = system.Properties.Any(property => property is Property.Deterministic or Property.Temporal);
        foreach (CompiledRule rule in rules.All)
        {
            string? trouble = rule.NeedsProverOnState ? "has a premise that may depend on any fact"
                : rule.GivesOrdered || Array.Exists(rule.Premises, premise => premise.IsOrdered) ? "uses ordered facts"
                : tellsVoidFromLoop && ConcludesZero(rule) ? "concludes 0"
                : null;
            if (trouble is not null)
            {
                return $"rule {rule.Source.Name} {trouble}";
            }
        }

        return null;
    }

    /// <summary>Sets that leave out some of a state's steps: single steps as they are found, then the smallest other.</summary>
    public IEnumerable<List<Step>> StubbornSets(State state)
    {
        dependencies.Trim();
        List<Step> steps = stepper.Steps(state);
        var sets = new StubbornSet(dependencies, stepper.Rules.Flow, state, steps);

        // A set that comes to a step that has been a seed would mostly repeat that one's, so it is given up.
        var barred = new bool?[steps.Count];
        bool IsBarred(int step) => barred[step] ??= steps[step].Kind != StepKind.Ordinary || IsVisible(steps[step]);
        List<Step>? smallest = null;
        for (int seed = 0; seed < steps.Count; seed++)
        {
            stepper.Facts.Terms.Budget.Check();
            List<Step>? set = sets.From(seed, IsBarred, singleStepsOnly ? 1 : (smallest ?? steps).Count - 1);
            barred[seed] = true;
            if (set is { Count: 1 })
            {
                yield return set;
            }
            else
            {
                smallest = set ?? smallest;
            }
        }

        if (smallest is not null)
        {
            yield return smallest;
        }
    }

    /// <summary>Whether reduction leaves out a step somewhere on one short run.</summary>
    public bool FindsUseNear(State start)
    {
        const int StepsToTry = 40;
        State state = start;
        for (int tried = 0; tried < StepsToTry; tried++)
        {
            List<Step> steps = stepper.Steps(state).FindAll(step => step.Kind == StepKind.Ordinary);
            if (steps.Count == 0 || (steps.Count > 1 && StubbornSets(state).Any()))
            {
                return steps.Count > 0;
            }

            state = stepper.After(state, steps[tried % steps.Count]);
        }

        return false;
    }

    private static bool ConcludesZero(CompiledRule rule) =>
        rule.Source.Conclusion.Parts().Any(part => part is Conclusion.Plus { Parts.Count: 0 });

    private bool IsVisible(Step step)
    {
        if (watched.Count == 0)
        {
            return false;
        }

        List<Fact> changed = [.. step.Given];
        changed.AddRange(step.Taken.Where(fact => !changed.Remove(fact)).ToList());
        return changed.Exists(fact => (watchesPersistent && fact.Kind == FactKind.Persistent) || watched.Exists(atom => Sees(atom, fact)));
    }

    private bool Sees(Term atom, Fact fact) =>
        atom.Symbol == fact.Predicate && (atom.HasOperators || dependencies.PatternOf(atom, FactKind.Unordered).Matches(fact));
}
