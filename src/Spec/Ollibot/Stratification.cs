using Ssos.Spec.Diagnostics;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Ollibot;

/// <summary>
/// Orders the saturating rules so that a predicate is complete before any rule tests for its absence.
/// Predicates that depend on each other, which Tarjan's search finds, share a stratum.
/// </summary>
/// <param name="rules">The atoms of each saturating rule.</param>
internal sealed class Stratification(IEnumerable<List<Occurrence>> rules, DiagnosticList diagnostics, Budget budget)
{
    private readonly ILookup<Symbol, List<Occurrence>> concluding = rules
        .SelectMany(rule => rule.Where(atom => atom.Polarity == Polarity.Assumed).Select(atom => (atom.Predicate, Rule: rule)))
        .ToLookup(head => head.Predicate, head => head.Rule);

    private readonly Dictionary<Symbol, int> strata = [];

    /// <summary>The predicates that were reached but have no stratum yet, and the place of each among them.</summary>
    private readonly List<Symbol> open = [];
    private readonly Dictionary<Symbol, int> places = [];

    /// <summary>The stratum of the rule with these atoms.</summary>
    public int Of(List<Occurrence> rule)
    {
        foreach (Occurrence premise in Premises(rule))
        {
            Visit(premise.Predicate);
        }

        return Above(Premises(rule));
    }

    private static IEnumerable<Occurrence> Premises(List<Occurrence> rule) => rule.Where(atom => atom.Polarity == Polarity.Goal);

    private IEnumerable<Occurrence> Needs(Symbol predicate) => concluding[predicate].SelectMany(Premises);

    private int Above(IEnumerable<Occurrence> premises) =>
        premises.Select(premise => strata.GetValueOrDefault(premise.Predicate) + (premise.Kind is null ? 1 : 0)).DefaultIfEmpty().Max();

    /// <returns>The first place among the open predicates that this one depends on.</returns>
    private int Visit(Symbol predicate)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Visit, predicate);
        }

        budget.Check();
        if (!places.TryAdd(predicate, open.Count))
        {
            return strata.ContainsKey(predicate) ? int.MaxValue : places[predicate];
        }

        open.Add(predicate);
        int first = places[predicate];
        foreach (Occurrence premise in Needs(predicate))
        {
            first = Math.Min(first, Visit(premise.Predicate));
        }

        if (first == places[predicate])
        {
            Close(first);
        }

        return first;
    }

    private void Close(int first)
    {
        List<Symbol> component = open[first..];
        open.RemoveRange(first, component.Count);
        List<Occurrence> premises = [.. component.SelectMany(Needs)];
        if (premises.Find(premise => premise.Kind is null && !strata.ContainsKey(premise.Predicate)) is { At: var negated })
        {
            diagnostics.Error(negated.Location, $"{negated} depends on its own absence, so the rules cannot be stratified");
        }

        int stratum = Above(premises);
        component.ForEach(predicate => strata[predicate] = stratum);
    }
}
