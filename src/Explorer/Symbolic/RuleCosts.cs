using System.Diagnostics;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Symbolic;

/// <summary>What each rule has cost the symbolic searches of one system, the solver's work on its conditions included.</summary>
internal sealed class RuleCosts(RuleIndex rules)
{
    private readonly long heapAtStart = GC.GetTotalMemory(forceFullCollection: true);
    private readonly long[] firings = new long[rules.All.Length];

    /// <summary>By the rule's index. The stepper adds its own.</summary>
    public long[] Ticks { get; } = new long[rules.All.Length];

    public void AddFiring(ForwardRule rule) => firings[rules[rule].Index]++;

    public void AddTime(ForwardRule rule, long since) => Ticks[rules[rule].Index] += Stopwatch.GetTimestamp() - since;

    public SearchStatistics Statistics(long states, TimeSpan time)
    {
        double bytes = Math.Max(0, GC.GetTotalMemory(forceFullCollection: true) - heapAtStart);
        states = Math.Max(1, states);
        return new SearchStatistics(time, states / time.TotalSeconds, bytes / states, Array.ConvertAll(rules.All, StatisticsOf));
    }

    private RuleStatistics StatisticsOf(CompiledRule rule) => new(
        rule.Source.StoredAs is null ? rule.Source.Name : $"{rule.Source.Name} (stored)",
        rule.Source.Location.Line,
        firings[rule.Index],
        Stopwatch.GetElapsedTime(0, Ticks[rule.Index]));
}
