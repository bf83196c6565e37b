using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Traps;

/// <summary>Looks for what is legal but most likely not meant. It works on the core language, and so for every dialect.</summary>
internal static class TrapWarnings
{
    /// <param name="rules">The declared rules and the stored ones.</param>
    /// <param name="foreignFiles">The files in other tools' languages.</param>
    public static void Report(Specification specification, List<Rule> rules, HashSet<string> foreignFiles, DiagnosticList diagnostics)
    {
        var uses = new SingleUses(foreignFiles, diagnostics);
        foreach (Rule rule in rules.Where(rule => !rule.IsIncidental))
        {
            specification.Terms.Budget.Check();
            uses.Count(rule);
        }

        foreach (Job job in specification.Systems.Concat<Job>(specification.Queries))
        {
            specification.Terms.Budget.Check();
            uses.Exempt(job);
        }

        uses.Report();

        // Without a system or a query this is a library, and the facts will come from whoever imports it.
        if (specification.Systems.Count + specification.Queries.Count > 0)
        {
            ReportUnproduced(specification, rules, diagnostics);
        }
    }

    private static void ReportUnproduced(Specification specification, List<Rule> rules, DiagnosticList diagnostics)
    {
        var producers = new Producers(specification, rules);
        var premises = new UnmetPremises(specification.Dialect, producers, diagnostics);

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
