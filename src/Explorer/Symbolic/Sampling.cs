using System.Numerics;
using Ssos.Explorer.Solving;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Picks values for the integers that firings choose, so that the ordinary explorer can show a run. It walks the graph for one
/// input, and at each choice takes a value on either side of every condition that was worked out for the next node.
/// </summary>
internal sealed class Sampling(Space space, IReadOnlyList<Term[]> tables, Candidate candidate)
{
    private const int MostVisits = 200;
    private const int MostSamples = 24;

    private readonly TermTable terms = space.Terms;
    private readonly List<BigInteger> samples = [.. candidate.Samples];
    private readonly Queue<(Node Node, Term[] Values)> open = [];
    private readonly HashSet<(Node, Term)> seen = [];

    public List<BigInteger> From(IEnumerable<Region> initial)
    {
        foreach (Region region in initial.Where(region => ForInput(region.Arrival.Condition).IsTrue))
        {
            Visit(region.Node, []);
        }

        for (int visits = 0; visits < MostVisits && samples.Count < MostSamples && open.Count > 0; visits++)
        {
            (Node node, Term[] values) = open.Dequeue();
            foreach (Edge edge in Fixpoints.Taken(node))
            {
                Follow(edge, values);
            }
        }

        return samples;
    }

    private Term ForInput(Term term) =>
        terms.Assign(term, leaf => space.Choices.Has(leaf) || space.Registers.Has(leaf)
            ? null
            : terms.Integer(candidate.Model.GetValueOrDefault(leaf)));

    private void Visit(Node node, Term[] values)
    {
        if (seen.Add((node, terms.Variable(0, values))))
        {
            open.Enqueue((node, values));
        }
    }

    private void Follow(Edge edge, Term[] registers)
    {
        Term[] choices = [.. Enumerable.Range(0, edge.Choices).Select(number => space.Choices[number])];
        IEnumerable<Term> sides =
            tables.Select(table => table[edge.Target!.Index]).SelectMany(condition => new[] { condition, terms.Not(condition) });
        foreach (Term side in edge.Choices == 0 ? [terms.True] : sides.Distinct())
        {
            Term wanted = ForInput(space.Fill(terms.And(edge.Guard, space.Fill(side, edge.Values)), registers));
            if (space.Reasoner.Smallest(wanted, choices) is { } model)
            {
                samples.AddRange(choices.Select(choice => model[choice]).Except(samples).ToList());
                Term Chosen(Term value) => terms.Assign(ForInput(space.Fill(value, registers)), choice => terms.Integer(model[choice]));
                Visit(edge.Target!, Array.ConvertAll(edge.Values, Chosen));
            }
        }
    }
}
