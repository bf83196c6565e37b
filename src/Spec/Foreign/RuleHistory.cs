using Ssos.Spec.Core;

namespace Ssos.Spec.Foreign;

/// <summary>The rules of a file up to the place where it is being read. The sets of different places share one array.</summary>
internal sealed class RuleHistory
{
    private Rule[] rules = [];
    private int count;
    private RuleSet? soFar;

    public RuleSet SoFar => soFar ??= new RuleSet(new ArraySegment<Rule>(rules, 0, count));

    public void Add(Rule rule)
    {
        if (count == rules.Length)
        {
            Array.Resize(ref rules, 16 + (2 * count));
        }

        rules[count++] = rule;
        soFar = null;
    }

    public void Remove(Predicate<Rule> isGone)
    {
        rules = [.. rules.Take(count).Where(rule => !isGone(rule))];
        count = rules.Length;
        soFar = null;
    }
}
