using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>Looks for what is legal but most likely not meant. It works on the core language, and so for every dialect.</summary>
internal static class TrapWarnings
{
    public static void Report(Specification specification, IReadOnlyList<Symbol> stored, DiagnosticList diagnostics)
    {
        List<Rule> rules = [.. AllRules(specification, stored)];
        var uses = new SingleUses(diagnostics);
        foreach (Rule rule in rules.Where(rule => !rule.IsIncidental))
        {
            specification.Terms.Budget.Check();
            uses.Count(rule);
        }

        uses.Report();

        // Without a system or a query this is a library, and the facts will come from whoever imports it.
        if (specification.Systems.Count + specification.Queries.Count > 0)
        {
            ReportUnproduced(specification, rules, diagnostics);
        }
    }

    private static IEnumerable<Rule> AllRules(Specification specification, IReadOnlyList<Symbol> stored) =>
        specification.Systems.Concat<Job>(specification.Queries)
            .Select(job => job.Rules)
            .Prepend(specification.Rules)
            .Distinct()
            .SelectMany(set => set.Rules)
            .Concat(stored.SelectMany(symbol => symbol.Rules))
            .Distinct();

    private static void ReportUnproduced(Specification specification, List<Rule> rules, DiagnosticList diagnostics)
    {
        var producers = new Producers(specification, rules);
        var premises = new UnmetPremises(producers, diagnostics);

        // A file need not use all that it imports.
        foreach (Rule rule in rules.Where(rule => rule.Location.File == specification.Path && !rule.IsIncidental))
        {
            premises.Check(rule);
        }

        var invariants = new VacuousInvariants(specification, producers, diagnostics);
        HashSet<Property> seen = new(ReferenceEqualityComparer.Instance);
        foreach (Property.Invariant invariant in specification.Systems.SelectMany(system => system.Properties).OfType<Property.Invariant>())
        {
            if (seen.Add(invariant))
            {
                invariants.Check(invariant);
            }
        }
    }
}
