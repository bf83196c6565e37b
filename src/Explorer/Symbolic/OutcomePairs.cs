using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>The ways that runs can end, and the inputs for which two of them are both possible and differ.</summary>
internal sealed class OutcomePairs
{
    private const int FewRivals = 8;

    private readonly Space space;
    private readonly TermTable terms;
    private readonly List<Ending> endings = [];

    public OutcomePairs(Inquiry inquiry, IEnumerable<Node> quiescent)
    {
        space = inquiry.Space;
        terms = space.Terms;
        foreach (IGrouping<StateKey, Node> alike in quiescent.GroupBy(node => space.KeyOf(inquiry.OutcomeOf(node))))
        {
            State observed = inquiry.OutcomeOf(alike.First());
            IEnumerable<Arrival> stops = alike.SelectMany(node => node.Regions).Select(
                region => region.Arrival with { Condition = space.Within(region.Arrival, space.PerhapsQuiescent(region.Node)) });
            endings.AddRange(space.Gather(stops).Select(stop => new Ending(observed, stop, [.. stop.Condition.Conjuncts()])));
        }
    }

    /// <summary>That there is an outcome, with choices numbered after so many others.</summary>
    public Term AnyOutcome(int earlierChoices) => terms.Any(endings.Select(ending => space.Apart(ending.Stop, earlierChoices).Condition));

    /// <summary>Conditions on inputs and choices, of which one holds whenever an input has two outcomes.</summary>
    public IEnumerable<Term> Clashes()
    {
        bool choosesNothing = endings.TrueForAll(ending => ending.Stop.Choices == 0);
        Term earlier = terms.False;
        foreach ((int index, Ending ending) in endings.Index())
        {
            List<Ending> rivals = Rivals(index);
            if (rivals.Count <= FewRivals || !choosesNothing || space.Reasoner.MayBePossible(terms.And(ending.Stop.Condition, earlier)))
            {
                yield return terms.And(ending.Stop.Condition, terms.Any(rivals.Select(rival => Differs(ending, rival))));
            }

            earlier = terms.Or(earlier, ending.Stop.Condition);
        }
    }

    /// <summary>The earlier endings that no one comparison sets apart from this, and itself if choices can make it several.</summary>
    private List<Ending> Rivals(int index)
    {
        terms.Budget.Check();
        Ending ending = endings[index];
        IEnumerable<Term> onInputs = ending.Conjuncts.Where(part => !part.Leaves().Any(space.Choices.Has));
        List<Term> opposites = [.. onInputs.Select(part => space.Reasoner.Normal(terms.Not(part)))];
        return [.. endings.Take(ending.Stop.Choices > 0 ? index + 1 : index).Where(other => !opposites.Exists(other.Conjuncts.Contains))];
    }

    private Term Differs(Ending ending, Ending rival)
    {
        Arrival other = space.Apart(rival.Stop, ending.Stop.Choices);
        Term same = Likeness.Of(space, space.Fill(ending.Observed, ending.Stop.Values), space.Fill(rival.Observed, other.Values));
        return terms.And(other.Condition, terms.Not(same));
    }

    private sealed record Ending(State Observed, Arrival Stop, HashSet<Term> Conjuncts);
}
