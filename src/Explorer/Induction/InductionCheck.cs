using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// Proves invariants by induction over the rules, for all values of the parameters, and lists the rules that can compete.
/// </summary>
public sealed class InductionCheck
{
    private readonly OrderedDictionary<(string, SourceLocation), InvariantReport> invariants = [];
    private readonly OrderedDictionary<(string, string), ConflictReport> conflicts = [];
    private readonly List<Diagnostic> warnings = [];

    private InductionCheck()
    {
    }

    /// <exception cref="SpecificationException">There is no such system, an option is bad, or Z3 is missing.</exception>
    public static InductionReport Prove(Specification specification, CheckOptions? options = null)
    {
        options ??= new CheckOptions();
        var check = new InductionCheck();
        foreach (SystemJob system in JobSelection.Select(specification, [.. specification.Systems], "system", options).Cast<SystemJob>())
        {
            using Budget budget = options.StartBudget();
            var terms = new TermTable(budget, specification.Terms);
            Term?[] arguments = JobSelection.Arguments(specification, system, options, terms);
            if (!arguments.Contains(null))
            {
                JobSelection.RequireAllowed(system, arguments, new FactTable(terms));
            }

            check.Add(new Subject(specification, system, arguments, terms, options));
        }

        return new InductionReport([.. check.invariants.Values], [.. check.conflicts.Values])
        {
            Diagnostics = [.. specification.Warnings, .. check.warnings],
        };
    }

    private void Add(Subject subject)
    {
        SystemJob system = subject.System;
        foreach (Property invariant in system.Properties.OfType<Property.Invariant>())
        {
            invariants.TryAdd((invariant.Name, invariant.Location), new InvariantReport(invariant.Name, Verdict.Holds));
        }

        var proof = new InductiveProof(subject);
        List<Claim> proved = proof.Run();
        foreach ((Property invariant, InvariantReport failure) in proof.Failures)
        {
            if (failure.Verdict > invariants[(invariant.Name, invariant.Location)].Verdict)
            {
                invariants[(invariant.Name, invariant.Location)] = failure;
            }
        }

        try
        {
            if (subject.Arguments.Contains(null) && !subject.NewScenario([]).MayBePossible())
            {
                warnings.Add(Diagnostic.Warning(system.Location, $"no arguments meet the `where` of system {system.Name}"));
            }

            new ConflictSearch(subject, proved).AddTo(conflicts);
        }
        catch (LimitReachedException limit)
        {
            warnings.Add(Diagnostic.Warning(system.Location, $"system {system.Name} may have more conflicts: {limit.Reason.Text}"));
        }
    }
}
