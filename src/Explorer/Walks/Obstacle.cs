using Ssos.Explorer.Evidence;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Walks;

/// <summary>Why a rule makes no step: the premises that it lacks, or else a reason, as a clause.</summary>
/// <param name="Stored">Whether it is about a rule that the named one has stored.</param>
internal sealed record Obstacle(IReadOnlyList<string> Lacks, string? Reason = null, bool Stored = false)
{
    /// <summary>One for each rule of this name, with the stored ones that are in the state.</summary>
    /// <exception cref="SpecificationException">There is no such rule.</exception>
    public static List<Obstacle> Of(string name, State state, Stepper stepper, Dialect dialect)
    {
        bool IsThere(ForwardRule rule) =>
            rule.StoredAs is not { } stored || state.Counted.Any(entry => entry.Fact.Predicate == stored.Symbol);

        List<CompiledRule> named = [.. stepper.Rules.All.Where(rule => rule.Source.Name == name)];
        if (named.Count > 0)
        {
            List<Obstacle> obstacles = [.. named.Where(rule => IsThere(rule.Source)).Select(rule => To(rule, state, stepper, dialect))];
            return obstacles.Count > 0 ? obstacles : [new Obstacle([], "it is a stored rule, and the state does not hold it")];
        }

        return stepper.Rules.Source.Rules.Any(rule => rule.Name == name)
            ? [new Obstacle([], "it is a backward clause, which only proves premises")]
            : throw new SpecificationException(
                null, $"there is no rule `{name}`{Suggestion.DidYouMean(name, stepper.Rules.All.Select(rule => rule.Source.Name))}");
    }

    private static Obstacle To(CompiledRule rule, State state, Stepper stepper, Dialect dialect)
    {
        bool stored = rule.Source.StoredAs is not null;
        if (rule.Source.Stratum is not null)
        {
            return new Obstacle([], "it runs by itself between steps", stored);
        }

        if (stepper.Firings(state, other => other == rule).Count > 0)
        {
            string reason = stepper.Steps(state).Find(step => step.Rule.Rank < rule.Source.Rank) is { } first
                ? $"rule {first.Rule.Name} goes before it"
                : "the system's own bound on steps is reached";
            return new Obstacle([], reason, stored);
        }

        List<string> lacks = new NearMisses(stepper, dialect, state).LackedBy(rule.Source);
        return new Obstacle(lacks, lacks.Count > 0 ? null : "its premises are met, but it would add nothing new", stored);
    }
}
