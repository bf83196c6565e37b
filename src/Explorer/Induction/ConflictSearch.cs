using Ssos.Explorer.Reports;
using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>Finds the pairs of rules that can compete for a fact: both take it, one at least keeps it, and their results differ.</summary>
internal sealed class ConflictSearch(Subject subject, IReadOnlyList<Claim> proved)
{
    /// <summary>Adds the conflicts of this system between rules whose names have none yet.</summary>
    public void AddTo(OrderedDictionary<(string, string), ConflictReport> conflicts)
    {
        foreach ((ForwardRule first, ForwardRule second) in Candidates())
        {
            (string, string) names = (first.Name, second.Name);
            if (conflicts.GetValueOrDefault(names) is not { IsCertain: true } && Examine(first, second) is { } conflict)
            {
                conflicts[names] = conflict;
            }
        }
    }

    /// <summary>The pairs of rules that take facts of one predicate, each in the order of the source.</summary>
    private IEnumerable<(ForwardRule, ForwardRule)> Candidates()
    {
        Vocabulary vocabulary = subject.Vocabulary;
        Dictionary<string, int> places = [];
        foreach (ForwardRule rule in vocabulary.Rules)
        {
            places.TryAdd(rule.Name, places.Count);
        }

        List<ForwardRule> rules = [.. vocabulary.Rules.OrderBy(rule => places[rule.Name])];
        List<IReadOnlySet<Symbol>> taken = rules.ConvertAll(vocabulary.Reach);
        ILookup<Symbol, int> takers = taken.SelectMany((predicates, index) => predicates.Select(predicate => (predicate, index)))
            .ToLookup(pair => pair.predicate, pair => pair.index);
        return
            from first in Enumerable.Range(0, rules.Count)
            from second in taken[first].SelectMany(predicate => takers[predicate]).Where(other => other >= first).Distinct().Order()
            where rules[first].Rank == rules[second].Rank
            select (rules[first], rules[second]);
    }

    private ConflictReport? Examine(ForwardRule firstRule, ForwardRule secondRule)
    {
        Scenario scenario = subject.NewScenario(proved);
        AbstractState state = scenario.NewState();
        AbstractFiring first = AbstractFiring.Of(scenario, state, firstRule);
        AbstractFiring second = AbstractFiring.Of(scenario, state, secondRule);
        var rivalry = new Rivalry(scenario.Problem, first, second);
        if (rivalry.Formula == Smt.False)
        {
            return null;
        }

        scenario.Problem.Assert(rivalry.Formula);
        var conflict = new ConflictReport([firstRule.Name, secondRule.Name], subject.System.Name);
        try
        {
            if (!scenario.IsPossible())
            {
                return null;
            }

            var example =
                new Example(scenario, state, [first, second], rivalry.Contests.Select(contest => contest.Formula), subject.Dialect);
            Take? contested = rivalry.Contests.Find(contest => example.Holds(contest.Formula)).Take;
            return conflict with
            {
                IsCertain = !scenario.Problem.IsApproximate,
                Fact = contested is null ? null : example.Show(contested.Atom, contested.Kind),
                State = example.Before(),
                Steps = [example.StepOf(first), example.StepOf(second)],
            };
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            return conflict;
        }
    }
}
