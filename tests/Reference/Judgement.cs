using Values = System.Collections.Immutable.ImmutableDictionary<Ssos.Tests.Reference.Variable, Ssos.Tests.Reference.Term>;

namespace Ssos.Tests.Reference;

/// <summary>Each property by its definition, on the whole graph.</summary>
internal sealed class Judgement(Graph graph)
{
    private readonly Source source = graph.Semantics.Source;
    private readonly Dictionary<(Temporal, string), HashSet<Node>> satisfying = [];

    public List<State> Outcomes => [.. graph.Nodes.Where(node => node.Quiescent).Select(Outcome).DistinctBy(outcome => outcome.Key())];

    /// <summary>Whether each property holds. `defined` is there only if it does not.</summary>
    public SortedDictionary<string, bool> Verdicts()
    {
        IEnumerable<string> names = source.Claims.Select(claim => claim.Name).Concat(source.Checks)
            .Concat(source.Finals.IsEmpty ? [] : ["progress"])
            .Concat(Holds("defined") ? [] : ["defined"]);
        return new(names.ToDictionary(name => name, Holds), StringComparer.Ordinal);
    }

    /// <summary>For a property that single states break, those states, nearest first. Otherwise null.</summary>
    public List<Node>? Offenders(string property) => property switch
    {
        "defined" => graph.Nodes.FindAll(node => node.Undefined),
        "sequential" => graph.Nodes.FindAll(node => node.Successors.Count > 1),
        "progress" => graph.Nodes.FindAll(node => node.Quiescent && !source.Finals.Any(final => IsTrue(final, node))),
        _ => source.Claims.Find(claim => claim.Name == property) is ("invariant", _, var condition)
            ? graph.Nodes.FindAll(node => !IsTrue(condition, node))
            : null,
    };

    public State Outcome(Node node) =>
        new(node.State.Facts.FindAll(fact => source.Observed.IsEmpty || source.Observed.Contains(fact.Atom.Head)));

    /// <summary>The states from which no run comes to an outcome, unless all their runs are void.</summary>
    public IEnumerable<Node> Trapped() =>
        graph.Nodes.Except(graph.CanReach(graph.Nodes.Where(node => node.Quiescent))).Except(graph.MustReach([]));

    public bool IsTrue(Condition condition, Node node) => IsTrue(condition, node, Term.NoValues);

    private bool Holds(string property) => property switch
    {
        "terminates" => graph.Closure([], (node, ending) => node.Successors.All(ending.Contains)).Count == graph.Nodes.Count,
        "deterministic" => Outcomes.Count == 0 || (Outcomes.Count == 1 && !Trapped().Any()),
        _ => Offenders(property) is { } offenders
            ? offenders.Count == 0
            : graph.Initial.All(node => IsTrue(source.Claims.Single(claim => claim.Name == property).Condition, node)),
    };

    private bool IsTrue(Condition condition, Node node, Values values) => condition switch
    {
        Present(var atom) => Matches(atom, node, values).Any() || graph.Semantics.Proves(atom, values, node.State),
        Count(var atom, var sign, var bound) =>
            new Compare(new Number(Matches(atom, node, values).Count()), sign, new Number(bound)).Truth(values)!.Value,
        Not(var body) => !IsTrue(body, node, values),
        Connect(var left, "/\\", var right) => IsTrue(left, node, values) && IsTrue(right, node, values),
        Connect(var left, "\\/", var right) => IsTrue(left, node, values) || IsTrue(right, node, values),
        Connect(var left, _, var right) => !IsTrue(left, node, values) || IsTrue(right, node, values),
        Quantify("forall", var variable, var body) => Range(variable, body, node, values).All(more => IsTrue(body, node, more)),
        Quantify(_, var variable, var body) => Range(variable, body, node, values).Any(more => IsTrue(body, node, more)),
        Temporal temporal => Satisfying(temporal, values).Contains(node),
        _ => condition.Decide(values)!.Value,
    };

    private static IEnumerable<Values> Matches(Term atom, Node node, Values values) =>
        node.State.Facts.Select(fact => atom.Match(fact.Atom, values)).OfType<Values>();

    private static IEnumerable<Values> Range(Variable variable, Condition body, Node node, Values values) => body.Atoms
        .SelectMany(atom => Matches(atom, node, values))
        .Where(match => match.ContainsKey(variable))
        .Select(match => match[variable])
        .Union(variable.Type == "k" ? Source.Colours : [])
        .Select(value => values.Add(variable, value));

    private HashSet<Node> Satisfying(Temporal temporal, Values values)
    {
        var key = (temporal, Renaming.Multiset(values.Select(pair => $"{pair}")));
        if (satisfying.TryGetValue(key, out HashSet<Node>? known))
        {
            return known;
        }

        List<Node> now = graph.Nodes.FindAll(node => IsTrue(temporal.Body, node, values));
        return satisfying[key] = temporal.Word switch
        {
            "reachable" => graph.CanReach(now),
            "eventually" => graph.MustReach(now),
            _ => [.. graph.Nodes.Except(graph.CanReach(graph.Nodes.Except(now)))],
        };
    }
}
