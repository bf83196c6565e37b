using Ssos.Spec.Diagnostics;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Ollibot;

/// <summary>Orders the saturating rules so that a predicate is complete before any rule tests for its absence.</summary>
internal sealed class Stratification
{
    private readonly Dictionary<Symbol, int> strata = [];

    /// <param name="rules">The atoms of each saturating rule.</param>
    public Stratification(IReadOnlyList<List<Occurrence>> rules, DiagnosticList diagnostics, Budget budget)
    {
        ILookup<Symbol, List<Occurrence>> users = rules
            .SelectMany(rule => Premises(rule).Select(premise => (premise.Predicate, Rule: rule)))
            .ToLookup(use => use.Predicate, use => use.Rule);
        foreach (List<Occurrence> rule in rules)
        {
            foreach (Occurrence negation in rule.Where(atom => atom.Kind is null && Feeds(rule, atom.Predicate, users, budget)))
            {
                diagnostics.Error(negation.At.Location, $"{negation.At} depends on its own absence, so the rules cannot be stratified");
                return;
            }
        }

        Queue<List<Occurrence>> open = new(rules);
        while (open.TryDequeue(out List<Occurrence>? rule))
        {
            budget.Check();
            int stratum = Of(rule);
            foreach (Symbol raised in Conclusions(rule).Where(predicate => strata.GetValueOrDefault(predicate) < stratum))
            {
                strata[raised] = stratum;
                users[raised].ToList().ForEach(open.Enqueue);
            }
        }
    }

    /// <summary>The stratum of the rule with these atoms.</summary>
    public int Of(List<Occurrence> rule) =>
        Premises(rule).Select(premise => strata.GetValueOrDefault(premise.Predicate) + (premise.Kind is null ? 1 : 0)).DefaultIfEmpty().Max();

    private static IEnumerable<Occurrence> Premises(List<Occurrence> rule) => rule.Where(atom => atom.Polarity == Polarity.Goal);

    private static IEnumerable<Symbol> Conclusions(List<Occurrence> rule) =>
        rule.Where(atom => atom.Polarity == Polarity.Assumed).Select(atom => atom.Predicate);

    /// <summary>Whether what the rule concludes can lead to a fact of the predicate.</summary>
    private static bool Feeds(List<Occurrence> rule, Symbol predicate, ILookup<Symbol, List<Occurrence>> users, Budget budget)
    {
        HashSet<Symbol> reached = [.. Conclusions(rule)];
        Stack<Symbol> open = new(reached);
        while (open.TryPop(out Symbol? next))
        {
            budget.Check();
            foreach (Symbol concluded in users[next].SelectMany(Conclusions).Where(reached.Add))
            {
                open.Push(concluded);
            }
        }

        return reached.Contains(predicate);
    }
}
