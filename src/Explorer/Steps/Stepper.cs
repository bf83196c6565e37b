using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>
/// The step relation on spelt-out states. The steps of a state come in an order that depends on that state alone.
/// One for each thread.
/// </summary>
internal sealed class Stepper
{
    private readonly MatchedSteps matched;
    private readonly ProvedSteps proved;

    /// <param name="job">The system or query whose states it is going to see.</param>
    public Stepper(Job job, FactTable facts)
    {
        Rules = RuleIndex.For(job);
        Facts = facts;
        Firing = new Firing(Rules, facts);
        matched = new MatchedSteps(Rules, facts, Firing);
        proved = new ProvedSteps(Rules, facts, Firing);
    }

    public RuleIndex Rules { get; }

    public FactTable Facts { get; }

    public Firing Firing { get; }

    /// <summary>If set, gains the ticks spent on each rule, by its index.</summary>
    public long[]? Ticks
    {
        init => matched.Ticks = proved.Ticks = value;
    }

    /// <summary>One state for each case of the system's initial formula.</summary>
    /// <param name="arguments">A value, or a symbolic integer, for each parameter.</param>
    /// <exception cref="SpecificationException">An initial fact divides by zero or is undetermined.</exception>
    public List<State> InitialStates(SystemJob system, ReadOnlySpan<Term?> arguments)
    {
        var values = new Term?[system.Variables.Count];
        arguments[..system.ParameterCount].CopyTo(values);
        List<State> states = [];
        foreach (Effect effect in new Production(Facts, system.Variables, values, 0).EffectsOf(system.Initial, null))
        {
            if (effect.Kind == StepKind.Undefined)
            {
                throw new SpecificationException(system.Location, $"system {system.Name} {effect.Fault}");
            }

            if (effect.Kind == StepKind.Ordinary)
            {
                states.Add(Saturate(State.Of(effect.Given)));
            }
        }

        return states;
    }

    /// <summary>Every step from a state. It is quiescent if there is none.</summary>
    public List<Step> Steps(State state)
    {
        List<Step> steps = Firings(state, static rule => rule.Source.Stratum is null);
        return Rules.HasRanks ? OfLowestRank(steps) : steps;
    }

    /// <summary>The steps of some rules, whatever their rank.</summary>
    public List<Step> Firings(State state, Func<CompiledRule, bool> considers)
    {
        List<Step> steps = [];
        matched.AddTo(steps, state, considers);
        proved.AddTo(steps, state, considers);
        steps.RemoveAll(step => step is { Kind: StepKind.Ordinary, Taken.Count: 0, Given.Count: 0, Rule.FiresIdly: false });
        return steps;
    }

    /// <summary>The state that an ordinary step leads to.</summary>
    public State After(State state, Step step) => Saturate(state.After(step));

    /// <summary>Runs the rules that make no steps of their own, stratum by stratum, until they add nothing.</summary>
    public State Saturate(State state)
    {
        foreach (int stratum in Rules.Strata)
        {
            for (State? before = null; state != before;)
            {
                before = state;
                List<Step> steps = Firings(state, rule => rule.Source.Stratum == stratum).FindAll(step => step.Given.Count > 0);

                // All firings from one state would use the same fresh names, so of those that make any, one fires at a time.
                bool MakesNames(Step step) => step.Given.Any(fact => Array.Exists(fact.Names, name => name >= before.NextName));
                steps = [.. steps.Where(step => !MakesNames(step)), .. steps.Where(MakesNames).Take(1)];
                state = steps.Count == 0 ? state : WithAll(state, steps);
            }
        }

        return state;
    }

    private static State WithAll(State state, List<Step> steps) =>
        State.Of(state.Counted.Concat(steps.SelectMany(step => step.Given).Select(fact => new CountedFact(fact, 1))), state.NextName);

    /// <summary>A step stands only where none of a lower rank is possible; among symbolic steps, that becomes part of its guard.</summary>
    private List<Step> OfLowestRank(List<Step> steps)
    {
        TermTable terms = Facts.Terms;
        List<Step> kept = [];
        Term noneLower = terms.True;
        foreach (IGrouping<int, Step> rank in steps.GroupBy(step => step.Rule.Rank).OrderBy(rank => rank.Key))
        {
            Term before = noneLower;
            foreach (Step step in before.IsFalse ? [] : rank.AsEnumerable())
            {
                Term guard = step.Guard ?? terms.True;
                kept.Add(before.IsTrue ? step : step with { Guard = terms.Apply(Operator.And, before, guard) });
                noneLower = terms.Apply(Operator.And, noneLower, terms.Apply(Operator.Not, guard));
            }
        }

        return kept;
    }
}
