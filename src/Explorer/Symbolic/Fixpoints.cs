using Ssos.Explorer.Solving;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>For each node, by index, for which values something is surely true of it, and for which it may be.</summary>
internal sealed record Estimate(Term[] Surely, Term[] Possibly)
{
    public bool IsExact => Surely == Possibly;
}

/// <summary>
/// The temporal operators on a symbolic graph, as conditions on inputs and registers. The conditions are right for the values
/// that reach their nodes, and say anything of others. It is good until the search goes on.
/// </summary>
internal sealed class Fixpoints
{
    /// <summary>The condition of a node with registers may grow for ever, as it does for a loop of any length.</summary>
    private const int MostUpdates = 24;

    private readonly Space space;
    private readonly TermTable terms;
    private readonly List<Node> nodes;
    private readonly bool hasFrontier;
    private readonly ILookup<Node, Node> predecessors;
    private readonly Dictionary<Node, List<Arrival>> arrivals = [];

    public Fixpoints(Space space, List<Node> nodes)
    {
        this.space = space;
        this.nodes = nodes;
        terms = space.Terms;
        hasFrontier = nodes.Exists(node => node.Waiting > 0);
        predecessors = nodes.SelectMany(node => Taken(node).Select(edge => (From: node, To: edge.Target!)))
            .ToLookup(pair => pair.To, pair => pair.From);
    }

    /// <summary>Every table of conditions that has been worked out.</summary>
    public List<Term[]> Computed { get; } = [];

    /// <summary>The edges that some region has taken.</summary>
    public static IEnumerable<Edge> Taken(Node node) => node.Edges?.Where(edge => edge.Target is not null) ?? [];

    public Estimate Exactly(Func<Node, Term> condition)
    {
        Term[] table = [.. nodes.Select(node => Simplify(node, condition(node)))];
        Computed.Add(table);
        return new Estimate(table, table);
    }

    public Estimate Not(Estimate body)
    {
        Term[] Negated(Term[] table) => Array.ConvertAll(table, terms.Not);
        Term[] surely = Negated(body.Possibly);
        return new Estimate(surely, body.IsExact ? surely : Negated(body.Surely));
    }

    public Estimate Or(Estimate left, Estimate right)
    {
        Term[] surely = [.. left.Surely.Zip(right.Surely, terms.Or)];
        return new Estimate(surely, left.IsExact && right.IsExact ? surely : [.. left.Possibly.Zip(right.Possibly, terms.Or)]);
    }

    public Estimate And(Estimate left, Estimate right) => Not(Or(Not(left), Not(right)));

    /// <summary>Some run comes to the target.</summary>
    public Estimate Reachable(Estimate target) => Least(target, (node, table) => SomeStep(node, next => table[next.Index]));

    /// <summary>Every run comes to the target, or is void.</summary>
    public Estimate Eventually(Estimate target) => Least(target, GoesOnOnlyTo);

    /// <summary>No run is infinite.</summary>
    public Estimate Terminates() => Least(Exactly(_ => terms.False), EveryStep);

    /// <summary>Some run comes to a state that has no step.</summary>
    public Estimate CanStop() => Reachable(Exactly(node => node.Waiting > 0 ? terms.False : Required(space.Quiescence(node.Edges!))));

    /// <summary>That the node is reached with values that meet a condition, as a condition on inputs and choices.</summary>
    public Term Somewhere(Node node, Term condition) =>
        condition.IsFalse ? condition : terms.Any(ArrivalsAt(node).Select(each => space.Within(each, condition)));

    private static Term Required(Term? condition) =>
        condition ?? throw Solver.Undecided("the solver could not tell for which values a firing can choose its integers");

    private Term SomeStep(Node node, Func<Node, Term> after) =>
        terms.Any(Taken(node).Select(edge => Required(space.Before(edge, after(edge.Target!)))));

    private Term EveryStep(Node node, Term[] table) => terms.Not(SomeStep(node, next => terms.Not(table[next.Index])));

    private Term GoesOnOnlyTo(Node node, Term[] table)
    {
        Term onwards = EveryStep(node, table);
        return onwards.IsFalse ? onwards : terms.And(onwards, terms.Not(IsEnd(node)));
    }

    /// <summary>Runs end where there is no successor, unless every step is void.</summary>
    private Term IsEnd(Node node)
    {
        Term None(StepKind kind) => Required(space.Quiescence(node.Edges!.Where(edge => edge.Kind == kind)));
        return terms.And(None(StepKind.Ordinary), terms.Or(None(StepKind.Void), terms.Not(None(StepKind.Undefined))));
    }

    /// <param name="onwards">The condition that a node belongs by its successors, given what is known to belong so far.</param>
    private Estimate Least(Estimate target, Func<Node, Term[], Term> onwards)
    {
        (Term[] surely, bool isSettled) = Iterate(target.Surely, onwards, terms.False);
        if (isSettled && target.IsExact && !hasFrontier)
        {
            return new Estimate(surely, surely);
        }

        (Term[] possibly, isSettled) = isSettled ? Iterate(target.Possibly, onwards, terms.True) : (surely, false);
        return new Estimate(surely, isSettled ? possibly : Array.ConvertAll(surely, _ => terms.True));
    }

    /// <returns>The conditions, and whether they stopped growing; if not, they say less than is true.</returns>
    private (Term[] Table, bool IsSettled) Iterate(Term[] target, Func<Node, Term[], Term> onwards, Term beyondFrontier)
    {
        Term[] table = [.. target];
        Computed.Add(table);
        int[] updates = new int[nodes.Count];
        bool isSettled = true;

        // Later nodes first, so that a graph without cycles is mostly done in one pass.
        SortedSet<int> open = [.. Enumerable.Range(0, nodes.Count)];
        while (open.Count > 0)
        {
            terms.Budget.Check();
            Node node = nodes[open.Max];
            open.Remove(node.Index);
            Term before = table[node.Index];
            Term gained = before.IsTrue ? terms.False : node.Waiting > 0 ? beyondFrontier : onwards(node, table);
            if (!IsSomewhere(node, terms.And(gained, terms.Not(before))))
            {
                continue;
            }

            if (++updates[node.Index] > MostUpdates && node.Regions[0].Arrival.Values.Length > 0)
            {
                isSettled = false;
                continue;
            }

            table[node.Index] = Simplify(node, terms.Or(target[node.Index], terms.Or(before, gained)));
            open.UnionWith(predecessors[node].Select(predecessor => predecessor.Index));
        }

        return (table, isSettled);
    }

    private bool IsSomewhere(Node node, Term condition) => condition.IsTrue || space.Reasoner.MayBePossible(Somewhere(node, condition));

    /// <summary>Most conditions are true or false for all the values that reach their node.</summary>
    private Term Simplify(Node node, Term condition)
    {
        condition = space.Reasoner.Normal(condition);
        return !IsSomewhere(node, terms.Not(condition)) ? terms.True : IsSomewhere(node, condition) ? condition : terms.False;
    }

    private List<Arrival> ArrivalsAt(Node node)
    {
        if (!arrivals.TryGetValue(node, out List<Arrival>? known))
        {
            arrivals[node] = known = space.Gather(node.Regions.Select(region => region.Arrival));
        }

        return known;
    }
}
