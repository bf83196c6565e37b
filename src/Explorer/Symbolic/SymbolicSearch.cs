using System.Diagnostics;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Finds, level by level, the nodes that some input reaches, and for which values it does. An arrival is followed only if it is
/// possible and brings values that have not been at its node before.
/// </summary>
/// <param name="keptInputs">
/// Null for an exact search, whose graph is right for each input. Else the only inputs in which an arrival has to agree with the
/// earlier one that covers it. That finds every reachable state, but its cycles are no loops: it serves for single states only.
/// </param>
internal sealed class SymbolicSearch(Inquiry inquiry, CheckOptions options, IReadOnlySet<Term>? keptInputs)
{
    private readonly Space space = inquiry.Space;
    private readonly TermTable terms = inquiry.Space.Terms;
    private readonly Reasoner reasoner = inquiry.Space.Reasoner;
    private readonly EdgeMaker maker = new(inquiry, generalises: keptInputs is not null);
    private readonly HashSet<Node> isQuiescent = [];
    private readonly Dictionary<StateKey, Node> byKey = [];
    private List<Region> next = [];

    public List<Node> Nodes { get; } = [];

    public List<Region> Initial { get; } = [];

    /// <summary>How many regions there are.</summary>
    public int Count { get; private set; }

    public int Depth { get; private set; }

    public bool IsComplete { get; private set; }

    /// <summary>The nodes at which some run may stop.</summary>
    public List<Node> Quiescent { get; } = [];

    public long Transitions => Nodes.Sum(node => Fixpoints.Taken(node).DistinctBy(edge => edge.Target).Count());

    /// <exception cref="SpecificationException">For some input, an initial fact divides by zero.</exception>
    public void Start()
    {
        var allowed = new Arrival(inquiry.Inputs.Allowed, [], 0);
        foreach (Edge start in inquiry.Stepper.InitialStates(inquiry.System, inquiry.Inputs.Arguments).SelectMany(maker.Into))
        {
            if (start.Kind == StepKind.Ordinary)
            {
                Follow(start, allowed, 0);
            }
            else if (inquiry.Inputs.Smallest(space.Within(allowed, start.Guard)) is { } input)
            {
                Dictionary<string, string> printed = JobSelection.Print(inquiry.System, input.Arguments, inquiry.Dialect);
                string values = string.Join(", ", printed.Select(each => $"{each.Key} = {each.Value}"));
                throw new SpecificationException(inquiry.System.Location, $"system {inquiry.System.Name} divides by zero if {values}");
            }
        }

        Initial.AddRange(next);
        IsComplete = next.Count == 0;
    }

    /// <summary>Shows each region of the next level to a judge, and then follows them.</summary>
    /// <exception cref="LimitReachedException">The search cannot go on.</exception>
    public void Advance(Action<Region> judge)
    {
        List<Region> level = next;
        next = [];
        foreach (Region region in level)
        {
            terms.Budget.Check();
            region.Node.Edges ??= maker.From(region.Node.State);
            if (!isQuiescent.Contains(region.Node)
                && reasoner.MayBePossible(space.Within(region.Arrival, space.PerhapsQuiescent(region.Node))))
            {
                isQuiescent.Add(region.Node);
                Quiescent.Add(region.Node);
            }

            judge(region);
        }

        foreach (Region region in level)
        {
            foreach (Edge edge in region.Node.Edges!.Where(edge => edge.Kind == StepKind.Ordinary))
            {
                long started = Stopwatch.GetTimestamp();
                Follow(edge, region.Arrival, region.Depth + 1);
                inquiry.Costs?.AddTime(edge.Rule!, started);
            }

            region.Node.Waiting--;
        }

        IsComplete = next.Count == 0;
    }

    private void Follow(Edge edge, Arrival from, int depth)
    {
        terms.Budget.Check();
        Arrival arrival = space.Along(edge, from);
        if (!reasoner.MayBePossible(arrival.Condition))
        {
            return;
        }

        if (edge.Rule is { } rule)
        {
            inquiry.Costs?.AddFiring(rule);
        }

        StateKey? key = edge.Target is null ? space.KeyOf(edge.After!) : null;
        Node? node = edge.Target ??= byKey.GetValueOrDefault(key!);
        if (node is not null && IsCovered(node, arrival))
        {
            return;
        }

        if (node is null || !Merge(node, arrival, depth))
        {
            RequireRoom(depth);
            node ??= edge.Target = NewNode(key!, edge.After!);
            AddRegion(new Region(node, depth, arrival));
        }

        node.Unsummed.Add(arrival);
    }

    private void RequireRoom(int depth)
    {
        if (depth > options.MaxDepth)
        {
            throw new LimitReachedException(StopKind.Depth, $"the depth limit of {options.MaxDepth} was reached");
        }

        if (depth > 0 && Count >= options.MaxStates)
        {
            throw new LimitReachedException(StopKind.States, $"the limit of {options.MaxStates} states was reached");
        }
    }

    private Node NewNode(StateKey key, State state)
    {
        var node = new Node(Nodes.Count, state);
        Nodes.Add(node);
        byKey[key] = node;
        return node;
    }

    private void AddRegion(Region region)
    {
        region.Node.Regions.Add(region);
        region.Node.Waiting++;
        next.Add(region);
        Count++;
        Depth = region.Depth;
    }

    private bool IsCovered(Node node, Arrival arrival)
    {
        Arrival last = node.Regions[^1].Arrival;
        if (last.Condition == arrival.Condition && last.Values.SequenceEqual(arrival.Values))
        {
            return true;
        }

        node.Reached = reasoner.Normal(terms.Any([node.Reached ?? terms.False, .. node.Unsummed.Select(ValuesBrought)]));
        node.Unsummed.Clear();
        return !reasoner.MayBePossible(space.Within(arrival, terms.Not(node.Reached)));
    }

    /// <summary>The inputs and registers of an arrival, as a condition; none, if that cannot be said.</summary>
    private Term ValuesBrought(Arrival arrival)
    {
        IEnumerable<Term> equations = arrival.Values.Select((value, number) => terms.Apply(Operator.Equal, space.Registers[number], value));
        return reasoner.ForSome(terms.All([arrival.Condition, .. equations]), IsForgotten) ?? terms.False;
    }

    private bool IsForgotten(Term leaf) =>
        keptInputs is null ? space.Choices.Has(leaf) : !space.Registers.Has(leaf) && !keptInputs.Contains(leaf);

    /// <summary>Adds an arrival to a region of the same level, so that paths that part and meet again do not multiply.</summary>
    private bool Merge(Node node, Arrival arrival, int depth)
    {
        Region? region = Enumerable.Reverse(node.Regions).TakeWhile(each => each.Depth == depth)
            .FirstOrDefault(each => each.Arrival.Values.SequenceEqual(arrival.Values));
        region?.Arrival = new Arrival(
            Either(region.Arrival.Condition, arrival.Condition), arrival.Values, Math.Max(region.Arrival.Choices, arrival.Choices));
        return region is not null;
    }

    private Term Either(Term one, Term other)
    {
        HashSet<Term> shared = [.. one.Conjuncts().Intersect(other.Conjuncts())];
        Term Rest(Term condition) => terms.All(condition.Conjuncts().Except(shared));
        Term common = terms.All(shared);
        Term either = terms.Or(Rest(one), Rest(other));
        return reasoner.Normal(reasoner.MayBePossible(terms.And(common, terms.Not(either))) ? terms.And(common, either) : common);
    }
}
