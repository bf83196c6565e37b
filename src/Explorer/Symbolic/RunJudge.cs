using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Judges the properties that are about whole runs, each for every input by itself, on an exact search as far as it has come.
/// </summary>
internal sealed class RunJudge(Inquiry inquiry, SymbolicSearch search)
{
    /// <summary>With choices, a finite symbolic graph may stand for an endless ordinary one.</summary>
    private const int MostSampledStates = 20_000;

    private const string Unsettled = "it depends on a loop whose length a firing chooses";

    private readonly Space space = inquiry.Space;
    private readonly TermTable terms = inquiry.Space.Terms;
    private readonly Fixpoints fixpoints = new(inquiry.Space, search.Nodes);
    private readonly bool hasChoices = search.Nodes.Exists(node => Fixpoints.Taken(node).Any(edge => edge.Choices > 0));

    private int? ReplayDepth => search.IsComplete ? null : search.Depth;

    public void Judge(Property property)
    {
        try
        {
            fixpoints.Computed.Clear();
            switch (property)
            {
                case Property.Terminates:
                    JudgeAtStart(property, fixpoints.Terminates());
                    break;
                case Property.Temporal { Claim: var claim }:
                    JudgeAtStart(property, new TemporalClaim(inquiry, fixpoints, claim).Evaluate());
                    break;
                default:
                    JudgeDeterministic(property);
                    break;
            }
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind is StopKind.Undecided or StopKind.Size)
        {
            Doubt(property, limit.Reason.Text);
        }
    }

    /// <summary>While the search is incomplete, that is the better reason.</summary>
    private void Doubt(Property property, string reason)
    {
        terms.Budget.Check();
        if (search.IsComplete)
        {
            inquiry.Verdicts.Doubt(property, reason);
        }
    }

    private void JudgeAtStart(Property property, Estimate truth)
    {
        Term FailsAtStart(Term[] table) =>
            terms.Any(search.Initial.Select(start => space.Within(start.Arrival, terms.Not(table[start.Node.Index]))));
        if (inquiry.Inputs.Smallest(FailsAtStart(truth.Possibly)) is { } certain)
        {
            Confirm(property, certain, StateJudge.Unconfirmed);
        }
        else if (truth.IsExact || inquiry.Inputs.Smallest(FailsAtStart(truth.Surely)) is not { } suspect)
        {
            Hold(property);
        }
        else if (property is Property.Terminates)
        {
            Confirm(property, suspect, Unsettled);
        }
        else if (hasChoices || !inquiry.Verdicts.Accept(property, ReplayWithoutSamples(property, suspect)))
        {
            Doubt(property, Unsettled);
        }
    }

    /// <summary>Samples leave runs out, so with them the explorer could find a state unreachable that is not.</summary>
    private PropertyReport? ReplayWithoutSamples(Property property, Candidate candidate)
    {
        try
        {
            return inquiry.Concrete.Allows(candidate.Arguments)
                ? inquiry.Concrete.Explore([property], candidate.Arguments, null, ReplayDepth, null).Properties
                    .FirstOrDefault(report => report.Name == property.Name)
                : null;
        }
        catch (SymbolicStepException)
        {
            // A firing on the frontier chooses an integer.
            return null;
        }
    }

    /// <summary>A `reachable` that holds gets its witness from the smallest input.</summary>
    private void Hold(Property property)
    {
        if (property is Property.Temporal temporal && temporal.Claim.Body.Parts().Any(part => part is Condition.Reachable)
            && inquiry.Inputs.Smallest(inquiry.Inputs.Allowed) is { } smallest
            && Replay(property, smallest) is { Verdict: Verdict.Holds, Traces.Count: > 0 } shown)
        {
            inquiry.Verdicts.Settle(
                property, shown with { Arguments = JobSelection.Print(inquiry.System, smallest.Arguments, inquiry.Dialect) });
        }
        else
        {
            inquiry.Verdicts.Hold(property);
        }
    }

    private void JudgeDeterministic(Property property)
    {
        var pairs = new OutcomePairs(inquiry, search.Quiescent);
        if (pairs.Clashes().Select(inquiry.Inputs.Smallest).FirstOrDefault(found => found is not null) is { } clash)
        {
            Confirm(property, clash, StateJudge.Unconfirmed);
            return;
        }

        Estimate isFree = fixpoints.CanStop();
        if (!Array.TrueForAll(isFree.Surely, condition => condition.IsTrue))
        {
            isFree = fixpoints.Or(isFree, fixpoints.Eventually(fixpoints.Exactly(_ => terms.False)));
        }

        int choices = search.Nodes.SelectMany(node => node.Regions).Select(region => region.Arrival.Choices).DefaultIfEmpty().Max();
        Term FailsSomewhere(Term[] table) =>
            terms.Any(search.Nodes.Select(node => fixpoints.Somewhere(node, terms.Not(table[node.Index]))));
        Term Trapped(Term[] table) => terms.And(FailsSomewhere(table), pairs.AnyOutcome(choices));
        if (inquiry.Inputs.Smallest(Trapped(isFree.Possibly)) is { } trapped)
        {
            Confirm(property, trapped, StateJudge.Unconfirmed);
        }
        else if (search.IsComplete && (isFree.IsExact || !space.Reasoner.IsPossible(Trapped(isFree.Surely))))
        {
            Hold(property);
        }
        else
        {
            Doubt(property, Unsettled);
        }
    }

    private void Confirm(Property property, Candidate candidate, string otherwise)
    {
        if (!inquiry.Verdicts.Accept(property, Replay(property, candidate)))
        {
            Doubt(property, otherwise);
        }
    }

    private PropertyReport? Replay(Property property, Candidate candidate)
    {
        if (!hasChoices)
        {
            return inquiry.Concrete.Judge(property, candidate.Arguments, [], ReplayDepth);
        }

        var sampling = new Sampling(space, [.. fixpoints.Computed, [.. search.Nodes.Select(_ => terms.True)]], candidate);
        return inquiry.Concrete.Judge(property, candidate.Arguments, sampling.From(search.Initial), null, MostSampledStates + search.Count);
    }
}
