using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>Answers a query for each case.</summary>
internal sealed class QueryTrial : Trial
{
    private readonly Question question;

    public QueryTrial(Workbench bench, CheckOptions options)
        : base(bench, options)
    {
        var settings = new QuerySettings { MaxSolutions = 1, OnFiring = Counted.Count, OnClause = Counted.Count };
        question = new Question(bench.Space.Specification, (QueryJob)bench.Space.Job, bench.Terms, Options, settings);
        bench.Prover.OnClause = Counted.Count;
    }

    /// <summary>What `check` reports for a case.</summary>
    public QueryReport Report(Tree @case)
    {
        try
        {
            Term?[] arguments = Bench.Space.Arguments(@case, Bench.Terms);
            return QueryCheck.Answer(question with { Settings = question.Settings with { MaxSolutions = SystemReport.Listed } }, arguments);
        }
        catch (LimitReachedException limit)
        {
            return Unknown(question.Job, limit.Reason);
        }
    }

    public static QueryReport Unknown(Job query, StopReason reason) =>
        new(query.Name, Verdict.Unknown, Provability.Unknown) { Reason = reason.Text, Stopped = reason };

    protected override Outcome Judge(Tree @case, Term?[] arguments)
    {
        try
        {
            Worth worth = new QuerySearch(question, arguments, QueryCheck.NewListing(question)).Run();
            Verdict verdict = question.VerdictOn(worth);
            return new Outcome(@case, [verdict]) { Stopped = verdict == Verdict.Unknown ? worth.Doubt ?? Meter.OutOfWork : null };
        }
        catch (LimitReachedException limit)
        {
            return new Outcome(@case, [Verdict.Unknown]) { Stopped = limit.Reason };
        }
    }
}
