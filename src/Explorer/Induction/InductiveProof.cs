using Ssos.Explorer.Reports;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// Proves what it can of one system's invariants. Each may assume all that are still standing; one that fails is dropped, and the
/// others are tried again without it. So those that are left at the end assume only each other.
/// </summary>
internal sealed class InductiveProof(Subject subject)
{
    private readonly List<Property.Invariant> standing = [.. subject.System.Properties.OfType<Property.Invariant>()];

    /// <summary>The invariants that were not proved.</summary>
    public List<(Property.Invariant Invariant, InvariantReport Report)> Failures { get; } = [];

    /// <returns>The claims that were proved.</returns>
    public List<Claim> Run()
    {
        try
        {
            Drop(invariant => Encodable.Obstacle(invariant.Claim, subject.Vocabulary, subject.Terms) is { } why
                ? Unknown(invariant, why)
                : null);
            Drop(FailureAtStart);
            while (Drop(FailureInStep))
            {
                subject.Terms.Budget.Check();
            }
        }
        catch (LimitReachedException limit)
        {
            Drop(invariant => Unknown(invariant, limit.Reason.Text));
        }

        return standing.ConvertAll(invariant => invariant.Claim);
    }

    private InvariantReport Unknown(Property.Invariant invariant, string reason) =>
        new(invariant.Name, Verdict.Unknown) { System = subject.System.Name, Reason = reason };

    /// <returns>Whether any failed.</returns>
    private bool Drop(Func<Property.Invariant, InvariantReport?> failureOf)
    {
        int before = standing.Count;
        foreach (Property.Invariant invariant in standing.ToList())
        {
            if (failureOf(invariant) is { } failure)
            {
                Failures.Add((invariant, failure));
                standing.Remove(invariant);
            }
        }

        return standing.Count < before;
    }

    private InvariantReport? FailureAtStart(Property.Invariant invariant)
    {
        InvariantReport failure = Unknown(invariant, "it could not be shown of the initial state");
        try
        {
            Scenario scenario = subject.NewScenario([]);
            AbstractState empty = scenario.EmptyState();
            scenario.Break(invariant.Claim, AbstractFiring.Initial(scenario, empty));
            if (!scenario.IsPossible())
            {
                return null;
            }

            Term[] arguments = new Example(scenario, empty, [], [], subject.Dialect).Arguments;
            var run = new ConcreteRun(subject.Specification, subject.System, subject.Terms, subject.Options);
            return run.Judge(invariant, arguments, [], maxDepth: 0) is { Verdict: Verdict.Violated } violation
                ? failure with
                {
                    Verdict = Verdict.Violated,
                    Reason = "it is false in the initial state",
                    Arguments = violation.Arguments,
                    Trace = violation.Traces.Count > 0 ? violation.Traces[0] : null,
                }
                : failure;
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            return failure with { Reason = $"{failure.Reason}: {limit.Reason.Text}" };
        }
    }

    private InvariantReport? FailureInStep(Property.Invariant invariant)
    {
        HashSet<Symbol> mentioned = [.. invariant.Claim.Body.Atoms().Select(atom => atom.Symbol!)];
        return subject.Vocabulary.Rules
            .Where(rule => mentioned.Overlaps(subject.Vocabulary.ChangedBy(rule)))
            .Select(rule => FailureIn(rule, invariant, mentioned))
            .FirstOrDefault(failure => failure is not null);
    }

    /// <summary>A firing of the rule, from a state in which the standing invariants hold to one in which this one does not.</summary>
    private (Scenario Scenario, AbstractFiring Firing) Breaking(ForwardRule rule, Property.Invariant invariant)
    {
        Scenario scenario = subject.NewScenario(standing.ConvertAll(other => other.Claim));
        AbstractFiring firing = AbstractFiring.Of(scenario, scenario.NewState(), rule);
        scenario.Break(invariant.Claim, firing);
        return (scenario, firing);
    }

    private InvariantReport? FailureIn(ForwardRule rule, Property.Invariant invariant, HashSet<Symbol> mentioned)
    {
        InvariantReport Failure(string reason) => Unknown(invariant, reason) with { Rule = rule.Name };
        string named = rule.StoredAs is null ? $"rule {rule.Name}" : $"a rule that {rule.Name} stores";
        try
        {
            (Scenario scenario, AbstractFiring firing) = Breaking(rule, invariant);
            if (firing.Premise.Unaccounted.FirstOrDefault(mentioned.Contains) is { } unaccounted)
            {
                return Failure($"induction cannot tell which `{unaccounted}` facts the premise of {named} takes");
            }

            // The quick way settles most cases, and keeps the solver from drowning in instances.
            if (!Breaking(rule, invariant).Scenario.MayBePossible(isStrict: true) || !scenario.IsPossible())
            {
                return null;
            }

            string verb = scenario.Problem.IsApproximate ? "may break" : "breaks";
            return Failure($"{named} {verb} it, from a state that may be unreachable") with
            {
                Trace = new Example(scenario, firing.After.State, [firing], [], subject.Dialect).TraceOf(firing),
            };
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            return Failure($"for {named}, {limit.Reason.Text}");
        }
    }
}
