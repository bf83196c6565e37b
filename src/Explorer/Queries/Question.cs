using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>A query, with all that stays the same while it is being answered.</summary>
internal sealed record Question(Specification Specification, QueryJob Job, TermTable Terms, CheckOptions Options, QuerySettings Settings)
{
    /// <summary>A verdict may be known where the answer is not: one run with a proof is enough to violate a `refute`.</summary>
    public Verdict VerdictOn(Worth worth) => Job.Expectation switch
    {
        Expectation.Provable when worth.High < Provability.Always => Verdict.Violated,
        Expectation.Unprovable when worth.Low > Provability.Never => Verdict.Violated,
        _ => worth.Answer == Provability.Unknown ? Verdict.Unknown : Verdict.Holds,
    };

    public string Print(Term term) => Specification.Dialect.Print(term);
}
