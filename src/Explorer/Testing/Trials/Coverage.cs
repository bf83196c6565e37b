using System.Runtime.InteropServices;
using Ssos.Explorer.Reports;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>How often each rule has fired, and each clause been entered.</summary>
internal sealed class Coverage
{
    private readonly Dictionary<Rule, long> firings = [];

    public void Count(Rule rule) => Add(rule, 1);

    public void Add(Rule rule, long times) => CollectionsMarshal.GetValueRefOrAddDefault(firings, rule, out _) += times;

    public void Add(Coverage other)
    {
        foreach ((Rule rule, long times) in other.firings)
        {
            Add(rule, times);
        }
    }

    /// <summary>Each declared rule, followed by those that it stores. Rules that make no steps of their own are not counted.</summary>
    public List<RuleCoverage> Report(Job job)
    {
        static string NameOf(Rule rule) => rule.StoredAs is null ? rule.Name : $"{rule.Name} (stored)";
        return
        [
            .. job.AllRules()
                .Where(rule => !rule.IsIncidental && rule is not ForwardRule { Stratum: not null })
                .GroupBy(rule => (rule.Location, Name: NameOf(rule)))
                .Select(same => new RuleCoverage(
                    same.Key.Name, same.Key.Location.Line, same.Key.Location.Column, same.Sum(firings.GetValueOrDefault))),
        ];
    }
}
