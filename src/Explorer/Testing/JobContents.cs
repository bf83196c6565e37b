using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing;

/// <summary>All that is written in a job and in the rules that it sees.</summary>
internal static class JobContents
{
    /// <summary>The declared rules, each followed by those that it stores; then those that the job itself stores.</summary>
    public static IEnumerable<Rule> AllRules(this Job job)
    {
        HashSet<Rule> seen = [];
        Stack<Rule> open = new(job.Rules.Rules.Concat(StoredIn(AsRule(job))).Reverse());
        while (open.TryPop(out Rule? rule))
        {
            if (seen.Add(rule))
            {
                yield return rule;
                StoredIn(rule).Reverse().ToList().ForEach(open.Push);
            }
        }
    }

    /// <summary>The atoms, facts and conditions of the job, its rules and its properties.</summary>
    public static IEnumerable<Term> AllTerms(this Job job)
    {
        IEnumerable<Term?> claimed = ((job as SystemJob)?.Properties ?? [])
            .SelectMany(property => property.Claims())
            .SelectMany(claim => claim.Body.Parts())
            .Select(part => (part as Condition.Atom)?.Term ?? (part as Condition.Test)?.Term);
        return job.AllRules().Append(AsRule(job)).SelectMany(rule => rule.Terms()).Concat(claimed.OfType<Term>());
    }

    private static IEnumerable<Rule> StoredIn(Rule rule) =>
        rule.Terms().Where(term => term.Symbol?.Kind == SymbolKind.Stored).SelectMany(term => term.Symbol!.Rules);

    private static ForwardRule AsRule(Job job) => new()
    {
        Name = job.Name,
        Location = job.Location,
        Variables = job.Variables,
        Premise = new Goal.Tensor([job.Where, (job as QueryJob)?.Goal ?? Goal.One]),
        Conclusion = (job as SystemJob)?.Initial ?? Conclusion.One,
    };
}
