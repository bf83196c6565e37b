using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Properties;

/// <summary>Runs an exploration and gives a verdict on each property. Only a complete search, or a witness, makes one hold.</summary>
internal sealed class Judge(Exploration exploration)
{
    /// <summary>Once a property is violated, the search goes on only to the end of the level that passes this many states.</summary>
    public const int StatesAfterViolation = 100_000;

    /// <summary>How long the graph may be worked on after a limit has ended the search.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly SystemJob system = exploration.Model.System;
    private readonly Findings seen = exploration.Findings;
    private readonly Dictionary<Property, Finding> decided = new(ReferenceEqualityComparer.Instance);
    private long nextLook = StatesAfterViolation;

    /// <summary>A finding for each property in order, and last for `defined` if it is violated.</summary>
    /// <exception cref="SymbolicStepException">Only a symbolic search can follow some step.</exception>
    public List<Finding> Run()
    {
        exploration.Run(WhyStop);
        StopReason? stopped = exploration.Stopped;
        try
        {
            exploration.Model.Terms.Budget.Extend(Grace);
            DecideOnGraph();
        }
        catch (LimitReachedException limit)
        {
            stopped ??= limit.Reason;
            exploration.Model.Terms.Budget.Extend(Grace);
        }

        List<Finding> findings = [.. system.Properties.Select(property => FindingOf(property, stopped))];
        if (seen.Undefined.First is { } undefined)
        {
            findings.Add(Violation(null, "a firing is undefined", undefined));
        }

        return findings;
    }

    /// <summary>Looks at the graph each time that it has grown fourfold, so that a loop is found even among endless states.</summary>
    private StopReason? WhyStop()
    {
        if (exploration.Model.Options.KeepGoing || exploration.Count <= StatesAfterViolation)
        {
            return null;
        }

        if (!seen.AnyViolation && exploration.Count > nextLook)
        {
            nextLook = exploration.Count * 4L;
            DecideOnGraph();
        }

        return seen.AnyViolation || decided.Values.Any(finding => finding.Verdict == Verdict.Violated)
            ? new StopReason(StopKind.Violation, "a property was already violated; --keep-going explores the rest")
            : null;
    }

    private void DecideOnGraph()
    {
        if (exploration.Graph is not { } graph || graph.Count < exploration.InitialCount || exploration.Count == 0)
        {
            return;
        }

        var reachability = new Reachability(graph, exploration.Model.Terms.Budget);
        foreach (Property property in system.Properties.Where(property => !decided.ContainsKey(property)))
        {
            Finding? finding = property switch
            {
                Property.Terminates => FindLoop(property, reachability),
                Property.Deterministic when seen.Outcomes.Count == 1 => FindTrap(property, reachability),
                Property.Temporal temporal => new TemporalCheck(exploration, reachability, temporal).Judge(),
                _ => null,
            };
            if (finding is not null)
            {
                decided[property] = finding;
            }
        }
    }

    private Finding? FindLoop(Property property, Reachability reachability) => reachability.HasCycle()
        ? new Finding(property, Verdict.Violated, "a run goes on for ever") { Runs = [FromStart(reachability).IntoLoop()!] }
        : null;

    /// <summary>Looks for a state that can no longer reach the one outcome, and whose runs are not all void.</summary>
    private Finding? FindTrap(Property property, Reachability reachability)
    {
        if (seen.Undefined.First is null && !reachability.HasCycle())
        {
            return null;
        }

        bool MayBeQuiescent(int state) => reachability.IsFrontier(state) || reachability.Graph.Has(state, StateTraits.Quiescent);
        bool[] canStop = reachability.CanReach(MayBeQuiescent);
        bool[] isVoid = reachability.MustReach(_ => false);
        if (FromStart(reachability).To(state => !canStop[state] && !isVoid[state]) is not { } intoTrap)
        {
            return null;
        }

        RunFinder Inside() => new(exploration, reachability, [intoTrap.States[^1]], _ => true);
        Run trapped = intoTrap.Then(Inside().IntoLoop() ?? Inside().To(reachability.IsEnd)!);
        return new Finding(property, Verdict.Violated, "one run has an outcome, and another can no longer reach it")
        {
            Runs = [RunTo(seen.Outcomes.First(1)[0]), trapped],
        };
    }

    private RunFinder FromStart(Reachability reachability) =>
        new(exploration, reachability, Enumerable.Range(0, exploration.InitialCount), _ => true);

    private Finding FindingOf(Property property, StopReason? stopped)
    {
        if ((ViolationOf(property) ?? decided.GetValueOrDefault(property)) is { } found)
        {
            return found;
        }

        bool looksPastBound = property is Property.Terminates or Property.Deterministic or Property.Temporal;
        if (stopped is null && looksPastBound && exploration.Depth == system.StepBound)
        {
            return new Finding(property, Verdict.Unknown, $"runs are followed only to the bound of {system.StepBound} steps");
        }

        StopReason? leftOpen = looksPastBound ? stopped : exploration.Stopped;
        return new Finding(property, leftOpen is null ? Verdict.Holds : Verdict.Unknown, leftOpen?.Text);
    }

    private Finding? ViolationOf(Property property)
    {
        switch (property)
        {
            case Property.Invariant when WatchOf(property) is { First: { } state } watch:
                return Violation(property, "it is false in a reachable state", state) with { Explained = watch.Claims[0] };
            case Property.Progress when seen.Stuck?.First is { } stuck:
                return Violation(property, "a run gets stuck in a state that is not final", stuck);
            case Property.Sequential when seen.Branching?.First is { } branching:
                return Violation(property, "a state has two different successors", branching);
            case Property.Deterministic when seen.Outcomes.Count > 1:
                string atLeast = exploration.Stopped is null ? "" : "at least ";
                return new Finding(property, Verdict.Violated, $"there are {atLeast}{seen.Outcomes.Count} outcomes")
                {
                    Runs = Array.ConvertAll(seen.Outcomes.First(2), RunTo),
                };
            default:
                return null;
        }
    }

    private Watch? WatchOf(Property invariant) => Array.Find(seen.Invariants, watch => ReferenceEquals(watch.Property, invariant));

    private Finding Violation(Property? property, string reason, Witness state) =>
        new(property, Verdict.Violated, reason) { Runs = [RunTo(state)] };

    private Run RunTo(Witness state) => new(exploration.PathTo(state.Id));
}
