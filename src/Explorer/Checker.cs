using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Symbolic;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer;

/// <summary>Explores every interleaving of a specification's systems, judges their properties, and answers its queries.</summary>
public sealed class Checker
{
    private readonly Specification specification;
    private readonly CheckOptions options;
    private readonly List<SystemReport> systems = [];
    private readonly List<QueryReport> queries = [];
    private readonly List<Diagnostic> warnings;
    private readonly UnusedRules unused;

    private Checker(Specification specification, CheckOptions options)
    {
        this.specification = specification;
        this.options = options;
        warnings = [.. specification.Warnings];
        unused = new UnusedRules(specification);
    }

    /// <exception cref="SpecificationException">There is nothing to check, or the options do not fit the specification.</exception>
    public static Report Check(Specification specification, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        options ??= new CheckOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        return new Checker(specification, options).Run();
    }

    private Report Run()
    {
        List<Job> jobs = WithoutOpenTerms(JobSelection.Select(specification, options));
        for (int i = 0; i < jobs.Count; i++)
        {
            if (i > 0)
            {
                LeftoverMemory.Release();
            }

            Check(jobs[i]);
        }

        warnings.AddRange(unused.Warnings());
        return new Report { Diagnostics = InSourceOrder(warnings), Systems = systems, Queries = queries };
    }

    private List<Diagnostic> InSourceOrder(List<Diagnostic> diagnostics) => diagnostics.Count < 2 ? diagnostics :
    [
        .. diagnostics.OrderBy(diagnostic => specification.Files.TakeWhile(file => file != diagnostic.Location?.File).Count())
            .ThenBy(diagnostic => diagnostic.Location?.Line ?? 0).ThenBy(diagnostic => diagnostic.Location?.Column ?? 0),
    ];

    /// <summary>Only integers can be symbolic. A job with another open parameter is skipped, with a warning.</summary>
    private List<Job> WithoutOpenTerms(List<Job> jobs)
    {
        List<Job> kept = [];
        List<Diagnostic> skipped = [];
        foreach (Job job in jobs)
        {
            if (job.Parameters.FirstOrDefault(open => open.Type != SimpleType.Int && !options.With.ContainsKey(open.Name)) is { } parameter)
            {
                string advice = $"use `ssos test`, or give --with {parameter.Name}=TERM";
                string message = $"{job.Name} is not checked, since its parameter {parameter.Name} is open; {advice}";
                skipped.Add(Diagnostic.Warning(job.Location, message));
            }
            else
            {
                kept.Add(job);
            }
        }

        warnings.AddRange(skipped);
        return kept.Count > 0
            ? kept
            : throw new SpecificationException(skipped.ConvertAll(warning => warning with { Severity = Severity.Error }));
    }

    private void Check(Job job)
    {
        using Budget budget = options.StartBudget();
        var terms = new TermTable(budget, specification.Terms);
        try
        {
            Term?[] arguments = JobSelection.Arguments(specification, job, options, terms);
            if (!arguments.Contains(null))
            {
                JobSelection.RequireAllowed(job, arguments, new FactTable(terms));
            }

            if (job is SystemJob system)
            {
                systems.Add(Check(system, arguments, terms));
            }
            else
            {
                queries.Add(QueryCheck.Run(specification, (QueryJob)job, arguments, terms, options));
            }
        }
        catch (LimitReachedException limit) when (job is SystemJob system)
        {
            systems.Add(SystemCheck.Unknown(system, limit.Reason));
        }
        catch (LimitReachedException limit)
        {
            StopReason reason = limit.Reason;
            queries.Add(new QueryReport(job.Name, Verdict.Unknown, Provability.Unknown) { Reason = reason.Text, Stopped = reason });
        }
    }

    private SystemReport Check(SystemJob system, Term?[] arguments, TermTable terms)
    {
        if (!arguments.Contains(null))
        {
            try
            {
                return Explore(system, arguments, terms);
            }
            catch (SymbolicStepException)
            {
                // What was found so far is found again, along with all that the symbolic step leads to.
            }
        }

        return SymbolicCheck.Run(specification, system, arguments, terms, options);
    }

    private SystemReport Explore(SystemJob system, Term?[] arguments, TermTable terms)
    {
        var model = new Model(specification, system, terms, options);
        SystemReport report = SystemCheck.Run(model, arguments);
        if (report.Complete && !model.Reduces && system.ParameterCount == 0)
        {
            unused.Account(model);
        }

        if (report.Complete && system.ExpectsBound && report.Depth < system.StepBound)
        {
            string message = $"no state is {system.StepBound} steps from the start; the farthest is {report.Depth}";
            warnings.Add(Diagnostic.Warning(system.Location, message));
        }

        return report;
    }
}
