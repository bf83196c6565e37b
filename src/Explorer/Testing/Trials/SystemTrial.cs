using Ssos.Explorer.Properties;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.Steps;
using Ssos.Explorer.Symbolic;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>Explores every interleaving of each case.</summary>
internal sealed class SystemTrial : Trial
{
    private readonly SystemJob system;
    private Model? model;

    public SystemTrial(Workbench bench, CheckOptions options)
        : base(bench, options)
    {
        system = (SystemJob)bench.Space.Job;
        bench.Prover.OnClause = Counted.Count;
    }

    private Model Model => model ??= NewModel();

    public override Coverage Coverage()
    {
        RetireModel();
        return Counted;
    }

    /// <summary>What `check` reports for a case.</summary>
    public SystemReport Report(Tree @case)
    {
        try
        {
            Term?[] arguments = Bench.Space.Arguments(@case, Bench.Terms);
            return WhyUndefined(arguments) is { } reason ? Undefined(reason) : Explore(arguments);
        }
        catch (LimitReachedException limit)
        {
            return SystemCheck.Unknown(system, limit.Reason);
        }
    }

    protected override Outcome Judge(Tree @case, Term?[] arguments)
    {
        Outcome outcome;
        try
        {
            using var exploration = new Exploration(Model, arguments);
            List<Finding> findings = new Judge(exploration).Run();
            outcome = new Outcome(@case, VerdictsOf(findings.Select(finding => finding.Verdict), exploration.Stopped))
            {
                Stopped = exploration.Stopped,
                States = exploration.Count,
                Transitions = exploration.Transitions,
                Depth = exploration.Depth,
            };
        }
        catch (LimitReachedException limit)
        {
            outcome = OutcomeOf(@case, SystemCheck.Unknown(system, limit.Reason));
        }
        catch (Exception unusual) when (unusual is SymbolicStepException or SpecificationException)
        {
            RetireModel();
            outcome = OutcomeOf(@case, Report(@case));
        }

        // A limit may have struck halfway through an entry of a cache.
        if (outcome.Stopped is not null)
        {
            RetireModel();
        }

        return outcome;
    }

    private SystemReport Explore(Term?[] arguments)
    {
        try
        {
            return SystemCheck.Run(Model, arguments);
        }
        catch (SymbolicStepException)
        {
            return SymbolicCheck.Run(Bench.Space.Specification, system, arguments, Bench.Terms, Options);
        }
    }

    /// <summary>Generated arguments that make the initial state divide by zero are a finding, and no mistake of the user's.</summary>
    private string? WhyUndefined(Term?[] arguments)
    {
        try
        {
            Model.Own.Stepper.InitialStates(system, arguments);
            return null;
        }
        catch (SpecificationException undefined) when (Bench.Space.Open.Length > 0 && undefined.Diagnostics[0].Location == system.Location)
        {
            return undefined.Message;
        }
    }

    private SystemReport Undefined(string reason)
    {
        SystemReport report = SystemCheck.Unknown(system, new StopReason(StopKind.Violation, reason));
        var defined = new PropertyReport(Finding.Defined, Verdict.Violated) { Reason = reason };
        return report with { Properties = [.. report.Properties, defined] };
    }

    private Outcome OutcomeOf(Tree @case, SystemReport report) =>
        new(@case, VerdictsOf(report.Properties.Select(property => property.Verdict), report.Stopped))
        {
            Stopped = report.Stopped,
            States = report.States,
            Transitions = report.Transitions,
            Depth = report.Depth,
        };

    /// <summary>`defined` is among the verdicts only if it is violated.</summary>
    private Verdict[] VerdictsOf(IEnumerable<Verdict> verdicts, StopReason? stopped) =>
        [.. verdicts.Append(stopped is null ? Verdict.Holds : Verdict.Unknown).Take(ChecksOf(system))];

    private Model NewModel()
    {
        var fresh = new Model(Bench.Space.Specification, system, Bench.Terms, Options);
        fresh.Own.Stepper.Firing.Prover.OnClause = Counted.Count;
        return fresh;
    }

    private void RetireModel()
    {
        foreach (CompiledRule rule in model?.Rules.All ?? [])
        {
            Counted.Add(rule.Source, model!.FiringsOf(rule));
        }

        model = null;
    }
}
