using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>
/// A query answered by committed choice, as LolliMon and Celf do it: each `{ }` makes one run, and the first proof ends it.
/// </summary>
internal static class QueryTrial
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>The queries that `run` works on: none, if there is a system for it.</summary>
    public static List<QueryJob> Select(Specification specification, CheckOptions options)
    {
        List<Job> jobs = JobSelection.Select(specification, options);
        return jobs.Exists(job => job is SystemJob) ? [] : [.. jobs.Cast<QueryJob>()];
    }

    /// <summary>
    /// The verdict is of this run alone. The report's one run says whether it led to a proof; it has none if it was cut short.
    /// </summary>
    /// <param name="write">Gets the text that goals write.</param>
    public static QueryReport Run(Specification specification, QueryJob job, CheckOptions options, long seed, Action<string>? write)
    {
        Simulator.RequireValues(job, options);
        using Budget budget = options.StartBudget();
        var terms = new TermTable(budget, specification.Terms);
        Term?[] arguments = JobSelection.Arguments(specification, job, options, terms);
        JobSelection.RequireAllowed(job, arguments, new FactTable(terms));

        var question = new Question(specification, job, terms, options, new QuerySettings { MaxSolutions = 1, OnText = write });
        Listing listing = QueryCheck.NewListing(question);
        Worth worth = new QuerySearch(question, arguments, listing).RunOnce(new Random(seed.GetHashCode()));
        budget.Extend(Grace);

        bool proves = worth.Low > Provability.Never;
        bool ended = proves || worth.High < Provability.Always;
        Verdict verdict = !ended ? Verdict.Unknown : question.VerdictOn(worth) == Verdict.Violated ? Verdict.Violated : Verdict.Holds;
        return new QueryReport(job.Name, verdict, worth.Answer)
        {
            Reason = ended ? null : worth.Doubt?.Text,
            Arguments = JobSelection.Print(job, arguments, specification.Dialect),
            Solutions = listing.Solutions.ConvertAll(solution => solution.Values),
            Runs = ended ? [RunEvidence.Of(proves ? listing.First?.Events : worth.Loss, proves, question) ?? new QueryRun(proves, [])] : [],
        };
    }
}
