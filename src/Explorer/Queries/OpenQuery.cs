using Ssos.Explorer.Proving;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>
/// Answers a query for all values of its open integer parameters. The solver picks values that `where` allows and that no
/// <see cref="Region"/> covers yet, until there are none. Values that violate the query are answered again as plain arguments.
/// </summary>
internal sealed class OpenQuery
{
    public const int MostRegions = 256;

    private readonly Question question;
    private readonly TermTable terms;
    private readonly Term[] arguments;
    private readonly Listing listing;

    public OpenQuery(Question question, Term?[] given)
    {
        (this.question, terms) = (question, question.Terms);
        arguments = [.. question.Job.Parameters.Select((parameter, slot) => given[slot] ?? Open(parameter))];
        listing = QueryCheck.NewListing(question);
    }

    public QueryReport Run()
    {
        try
        {
            return Cover();
        }
        catch (LimitReachedException limit)
        {
            return QueryCheck.ReportOf(question, arguments, Worth.Unknown(limit.Reason), listing);
        }
    }

    private QueryReport Cover()
    {
        Term uncovered = Allowed();
        List<Worth> worths = [];
        var reasoner = new Reasoner(terms);

        // Small examples keep a search that counts down from them short, and make a counterexample easy to read.
        while (reasoner.Smallest(uncovered, arguments.Where(argument => argument.IsSymbolic)) is { } example)
        {
            if (worths.Count == MostRegions)
            {
                throw new LimitReachedException(StopKind.Size, $"the parameters fall into more than {MostRegions} cases");
            }

            var region = new Region(reasoner, example);
            Worth worth = new QuerySearch(question, arguments, listing, region).Run();
            if (question.VerdictOn(worth) == Verdict.Violated)
            {
                QueryReport replayed = QueryCheck.Answer(question, Array.ConvertAll(arguments, region.Concrete));
                return replayed.Verdict == Verdict.Holds
                    ? throw new LimitReachedException(StopKind.Undecided, "a violation did not show again with plain values")
                    : replayed;
            }

            if (worth is { Answer: Provability.Unknown, Doubt: { Kind: not (StopKind.Undecided or StopKind.Depth) } stop })
            {
                throw new LimitReachedException(stop);
            }

            worths.Add(worth);
            uncovered = reasoner.Normal(terms.And(uncovered, terms.Not(region.Condition)));
        }

        if (worths.Count == 0)
        {
            throw new LimitReachedException(StopKind.Undecided, "no values of the parameters meet `where`");
        }

        var all = new Worth(worths.Min(worth => worth.Low), worths.Max(worth => worth.High))
        {
            Doubt = worths.Find(worth => worth.Answer == Provability.Unknown).Doubt
                ?? new StopReason(StopKind.Undecided, "the answer depends on the parameters"),
        };
        return QueryCheck.ReportOf(question, arguments, all, listing);
    }

    private Term Open(Variable parameter) => parameter.Type == SimpleType.Int
        ? terms.Apply(new Symbol(parameter.Name, SymbolKind.Parameter, SimpleType.Int))
        : throw new SpecificationException(question.Job.Location, $"query {question.Job.Name} needs a value for {parameter.Name}");

    /// <summary>The condition of `where`. Its own variables stay in it, for the solver to choose.</summary>
    private Term Allowed()
    {
        QueryJob job = question.Job;
        var definedness = new Definedness(terms);
        var prover = new PremiseProver(job.Rules, new FactTable(terms));
        var nothing = State.Of(Array.Empty<Fact>());
        List<PremiseProof> proofs = [.. prover.Prove(job.Where, job.Variables, arguments, nothing).Take(MostRegions + 1)];
        return proofs.Count > MostRegions
            ? throw new LimitReachedException(StopKind.Size, $"`where` has more than {MostRegions} proofs")
            : terms.Any(proofs.Select(proof => definedness.WhenTrue(proof.Residual)));
    }
}
