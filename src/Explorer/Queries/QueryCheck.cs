using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>Answers a query: always, sometimes or never provable, with its solutions and the runs that show it.</summary>
internal static class QueryCheck
{
    private static readonly TimeSpan TimeForEvidence = TimeSpan.FromSeconds(2);

    /// <param name="arguments">
    /// One for each parameter. An integer parameter may be null or symbolic, and then the answer covers all that `where` allows.
    /// Otherwise the caller has seen to `where`.
    /// </param>
    /// <exception cref="Spec.Diagnostics.SpecificationException">The answer depends on an equation that is no pattern.</exception>
    public static QueryReport Run(
        Specification specification, QueryJob job, Term?[] arguments, TermTable terms, CheckOptions options, QuerySettings? settings = null)
    {
        var question = new Question(specification, job, terms, options, settings ?? QuerySettings.Default);
        bool isOpen = arguments.Take(job.ParameterCount).Any(argument => argument is null || argument.IsSymbolic);
        return isOpen ? new OpenQuery(question, arguments).Run() : Answer(question, arguments);
    }

    public static QueryReport Answer(Question question, Term?[] arguments)
    {
        Listing listing = NewListing(question);
        var search = new QuerySearch(question, arguments, listing);
        return ReportOf(question, arguments, search.Run(), listing) with { Inferences = search.Inferences };
    }

    /// <summary>A goal without variables has one solution at most, so there is never more to look for.</summary>
    public static Listing NewListing(Question question) =>
        new(question.Job.Shown.Count == 0 ? 1 : question.Settings.MaxSolutions, question.Settings.Allowance, question.Settings.OnSolution);

    /// <param name="arguments">Those that are null or symbolic are not shown.</param>
    public static QueryReport ReportOf(Question question, Term?[] arguments, Worth worth, Listing listing)
    {
        QueryJob job = question.Job;
        StopReason? stopped = worth.Answer == Provability.Unknown ? worth.Doubt : null;
        var report = new QueryReport(job.Name, question.VerdictOn(worth), worth.Answer)
        {
            Stopped = stopped,
            Reason = stopped?.Text,
            Solutions = listing.Solutions.ConvertAll(solution => solution.Values),
            Proofs = [.. listing.Solutions.Select(solution => solution.Proof).OfType<IReadOnlyList<ProofLine>>()],
            ListsAllSolutions = listing.IsComplete || (job.Shown.Count == 0 && listing.First is not null),
        };
        try
        {
            question.Terms.Budget.Extend(TimeForEvidence);
            report = report with { Arguments = Print(question, arguments) };
            return report with { Runs = RunsOf(question, report, worth, listing) };
        }
        catch (LimitReachedException)
        {
            // The answer stands without its evidence.
            return report;
        }
    }

    private static Dictionary<string, string> Print(Question question, Term?[] arguments) => question.Job.Parameters
        .Zip(arguments)
        .Where(pair => pair.Second is { IsSymbolic: false })
        .ToDictionary(pair => pair.First.Name, pair => question.Print(pair.Second!));

    private static List<QueryRun> RunsOf(Question question, QueryReport report, Worth worth, Listing listing)
    {
        if (report.Provable != Provability.Sometimes && report.Verdict != Verdict.Violated)
        {
            return [];
        }

        QueryRun? win = worth.Low > Provability.Never ? RunEvidence.Of(listing.First?.Events, proves: true, question) : null;
        QueryRun? loss = worth.High < Provability.Always ? RunEvidence.Of(worth.Loss, proves: false, question) : null;
        return [.. new[] { win, loss }.OfType<QueryRun>()];
    }
}
