using System.Runtime.CompilerServices;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>The forward rules of one job, stored ones included, indexed by the atom that each matches first. It never changes.</summary>
internal sealed class RuleIndex
{
    private static readonly ConditionalWeakTable<Job, RuleIndex> Compiled = [];

    private readonly Dictionary<Symbol, List<CompiledRule>> byPredicate = [];
    private readonly Dictionary<Term, List<CompiledRule>> byGroundAtom = [];
    private readonly Dictionary<Symbol, int> patternCounts = [];
    private readonly Dictionary<ForwardRule, CompiledRule> bySource = [];

    private RuleIndex(Job job)
    {
        Source = job.Rules;
        IsForSystem = job is SystemJob;
        Flow = new FactFlow(job);
        All = [.. Flow.ForwardRules.Select((rule, index) => new CompiledRule(rule, index, Flow))];
        Array.ForEach(All, Index);
        bool saturates = Array.Exists(All, rule => rule.Source.Stratum is not null);
        Strata = saturates ? [.. All.Select(rule => rule.Source.Stratum).OfType<int>().Distinct().Order()] : [];
        HasRanks = Array.Exists(All, rule => rule.Source.Rank != 0);
    }

    public RuleSet Source { get; }

    public bool IsForSystem { get; }

    public FactFlow Flow { get; }

    public CompiledRule[] All { get; }

    /// <summary>The rules that ask for no fact.</summary>
    public List<CompiledRule> Unconditional { get; } = [];

    /// <summary>The rules that the matcher cannot handle.</summary>
    public List<CompiledRule> ForProver { get; } = [];

    /// <summary>The strata of the rules that saturate between steps, lowest first.</summary>
    public int[] Strata { get; }

    public bool HasRanks { get; }

    public CompiledRule this[ForwardRule source] => bySource[source];

    public static RuleIndex For(Job job) => Compiled.GetValue(job, static job => new RuleIndex(job));

    /// <summary>The rules whose first atom this one may meet.</summary>
    public List<CompiledRule> StartingWith(Term atom)
    {
        List<CompiledRule> rules = [.. byPredicate.GetValueOrDefault(atom.Symbol!, [])];
        if (atom.IsSymbolic)
        {
            rules.AddRange(byGroundAtom.Where(entry => entry.Key.Symbol == atom.Symbol).SelectMany(entry => entry.Value));
        }
        else if (byGroundAtom.TryGetValue(atom, out List<CompiledRule>? exact))
        {
            rules.AddRange(exact);
        }

        return rules;
    }

    /// <summary>One more than the largest <see cref="Premise.Ordinal"/> of a predicate.</summary>
    public int PatternCount(Symbol predicate) => patternCounts.GetValueOrDefault(predicate);

    private static void Add<TKey>(Dictionary<TKey, List<CompiledRule>> index, TKey key, CompiledRule rule)
        where TKey : class
    {
        index.TryAdd(key, []);
        index[key].Add(rule);
    }

    private void Index(CompiledRule rule)
    {
        bySource[rule.Source] = rule;
        foreach (Premise premise in rule.Premises.Where(premise => !premise.IsGround))
        {
            premise.Ordinal = PatternCount(premise.Predicate);
            patternCounts[premise.Predicate] = premise.Ordinal + 1;
        }

        if (rule.NeedsProverOnState)
        {
            ForProver.Add(rule);
        }
        else if (rule.Premises is not [var first, ..])
        {
            Unconditional.Add(rule);
        }
        else if (first.IsGround)
        {
            Add(byGroundAtom, first.Pattern, rule);
        }
        else
        {
            Add(byPredicate, first.Predicate, rule);
        }
    }
}
