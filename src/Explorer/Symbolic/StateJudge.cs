using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>Judges the properties of single states, on each region of one search as it is found.</summary>
/// <param name="reportsDoubts">Whether this search is the one whose doubts explain a verdict.</param>
internal sealed class StateJudge(Inquiry inquiry, bool reportsDoubts = true)
{
    public const string Unconfirmed = "the solver suggests a violation, but no run confirms it";

    private const int MostDoubts = 3;

    private readonly Space space = inquiry.Space;
    private readonly TermTable terms = inquiry.Space.Terms;
    private readonly List<Watch> watches = [.. inquiry.Verdicts.Open.Where(Verdicts.IsLocal).Select(property => new Watch(property))];

    public void Judge(Region region)
    {
        foreach (Watch watch in watches.Where(watch => watch.Doubts < MostDoubts && inquiry.Verdicts.IsOpen(watch.Property)))
        {
            try
            {
                if (inquiry.Inputs.Smallest(space.Within(region.Arrival, Breach(watch, region.Node))) is { } candidate)
                {
                    Confirm(watch, candidate, region.Depth);
                }
            }
            catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
            {
                Doubt(watch, limit.Reason.Text);
            }
        }
    }

    /// <summary>For when the search is complete: what was never in doubt holds.</summary>
    public void Conclude()
    {
        foreach (Watch watch in watches.Where(watch => watch.Doubts == 0))
        {
            inquiry.Verdicts.Hold(watch.Property);
        }
    }

    private void Confirm(Watch watch, Candidate candidate, int depth)
    {
        if (!inquiry.Verdicts.Accept(watch.Property, inquiry.Concrete.Judge(watch.Property, candidate.Arguments, candidate.Samples, depth)))
        {
            Doubt(watch, Unconfirmed);
            terms.Budget.Check();
        }
    }

    private void Doubt(Watch watch, string reason)
    {
        watch.Doubts++;
        if (reportsDoubts)
        {
            inquiry.Verdicts.Doubt(watch.Property, reason);
        }
    }

    /// <summary>A condition that holds whenever the node violates the property.</summary>
    private Term Breach(Watch watch, Node node)
    {
        if (!watch.Breaches.TryGetValue(node, out Term? breach))
        {
            breach = watch.Property switch
            {
                Property.Invariant invariant => terms.Not(inquiry.TruthOf(invariant.Claim, node.State)),
                Property.Progress progress => Stuck(progress, node),
                Property.Sequential => Branches(node.Edges!.FindAll(edge => edge.Kind == StepKind.Ordinary)),
                _ => terms.Any(node.Edges!.Where(edge => edge.Kind == StepKind.Undefined).Select(edge => edge.Guard)),
            };
            watch.Breaches[node] = breach;
        }

        return breach;
    }

    private Term Stuck(Property.Progress progress, Node node)
    {
        Term quiescent = space.PerhapsQuiescent(node);
        return quiescent.IsFalse
            ? quiescent
            : terms.And(quiescent, terms.Not(terms.Any(progress.Finals.Select(final => inquiry.TruthOf(final, node.State)))));
    }

    /// <summary>An edge that chooses an integer is also paired with itself, under another choice.</summary>
    private Term Branches(List<Edge> edges) => terms.Any(
        from first in Enumerable.Range(0, edges.Count)
        from second in Enumerable.Range(first, edges.Count - first)
        where first != second || edges[first].Choices > 0
        select Differ(edges[first], edges[second]));

    private Term Differ(Edge one, Edge other)
    {
        Arrival second = space.Apart(new Arrival(other.Guard, other.Values, other.Choices), one.Choices);
        Term both = space.Reasoner.Normal(terms.And(one.Guard, second.Condition));
        if (both.IsFalse)
        {
            return both;
        }

        State first = space.Fill(one.After!, one.Values);
        return terms.And(both, terms.Not(Likeness.Of(space, first, space.Fill(other.After!, second.Values))));
    }

    private sealed class Watch(Property property)
    {
        public Property Property { get; } = property;

        public Dictionary<Node, Term> Breaches { get; } = [];

        public int Doubts { get; set; }
    }
}
