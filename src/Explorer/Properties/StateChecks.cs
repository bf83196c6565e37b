using System.Runtime.CompilerServices;
using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>Judges the state that is in one thread's marking, and tells the findings.</summary>
internal sealed class StateChecks(Findings findings, Kit kit)
{
    public bool WatchesBranching => findings.Branching is { } watch && watch.IsOpenAt(Depth);

    private int Depth { get; set; }

    /// <summary>The part of a state that makes up its outcome.</summary>
    public static State Observe(State state, IReadOnlySet<Symbol>? observed) =>
        observed is null ? state : State.Of(state.Counted.Where(entry => observed.Contains(entry.Fact.Predicate)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OnState(Witness state)
    {
        Depth = state.Depth;
        foreach (Watch invariant in findings.Invariants)
        {
            Judge(invariant, state);
        }
    }

    public void OnSteps(Witness state, StateTraits traits, bool branches)
    {
        if (branches)
        {
            findings.Branching!.Offer(state);
        }

        if ((traits & StateTraits.HasUndefinedStep) != 0)
        {
            findings.Undefined.Offer(state);
        }

        if ((traits & StateTraits.Quiescent) == 0)
        {
            return;
        }

        if (findings.Stuck is { } stuck)
        {
            Judge(stuck, state);
        }

        StateKey? outcome = findings.Observed is null ? null : kit.Canonicaliser.KeyOf(Observe(kit.Marking.ToState(), findings.Observed));
        findings.Outcomes.Add(state, outcome);
    }

    private void Judge(Watch watch, Witness state)
    {
        if (!watch.IsOpenAt(state.Depth))
        {
            return;
        }

        foreach (BoundClaim claim in watch.Claims)
        {
            if (kit.Claims.IsTrue(claim, kit.Marking))
            {
                return;
            }
        }

        watch.Offer(state);
    }
}
