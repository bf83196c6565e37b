using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Testing.Generation;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing;

/// <summary>Checks systems and queries for generated values of their parameters, and shrinks the values that fail.</summary>
public static class Tester
{
    /// <summary>A property holds in the report if no case failed it.</summary>
    /// <exception cref="SpecificationException">There is nothing to test, or the options do not fit the specification.</exception>
    public static Report Test(Specification specification, TestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        options ??= new TestOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Cases ?? 0, nameof(options.Cases));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)(options.Size ?? 0), (uint)TestOptions.MostSize, nameof(options.Size));

        List<Job> jobs = JobSelection.Select(specification, options);
        return new Report
        {
            Diagnostics = specification.Warnings,
            Systems = [.. jobs.OfType<SystemJob>().Select(job => Test(specification, job, options, new SystemVerdicts(job, options)))],
            Queries = [.. jobs.OfType<QueryJob>().Select(job => Test(specification, job, options, new QueryVerdicts(job, options)))],
        };
    }

    private static TReport Test<TReport>(Specification specification, Job job, TestOptions options, Verdicts<TReport> verdicts)
    {
        LeftoverMemory.Release();
        using Budget budget = options.StartBudget();
        var terms = new TermTable(budget, specification.Terms);
        try
        {
            Term?[] given = JobSelection.Arguments(specification, job, options, terms);
            if (!given.Contains(null))
            {
                JobSelection.RequireAllowed(job, given, new FactTable(terms));
                return verdicts.OfSingleCase(new CaseSpace(specification, job, given, terms));
            }

            var space = new CaseSpace(specification, job, given, terms);
            return space.WhyEmpty() is { } reason
                ? verdicts.OfNoCase(new StopReason(StopKind.Undecided, reason))
                : verdicts.Of(space, Campaign.Run(space, options));
        }
        catch (LimitReachedException limit)
        {
            return verdicts.OfNoCase(limit.Reason);
        }
    }
}
