using Ssos.Spec.Diagnostics;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Ollibot;

/// <summary>
/// Orders the saturating rules so that a predicate is complete before any rule tests for its absence. A rule needs the predicates
/// of its premises, and a predicate the rules that conclude it. Those that need each other, which Tarjan's search finds, share a stratum.
/// </summary>
internal sealed class Stratification
{
    private readonly Dictionary<List<Occurrence>, Node> rules = [];
    private readonly Dictionary<Symbol, Node> predicates = [];
    private readonly DiagnosticList diagnostics;
    private readonly Budget budget;

    /// <summary>The nodes that were reached but have no stratum yet.</summary>
    private readonly List<Node> open = [];

    /// <param name="saturating">The atoms of each saturating rule.</param>
    public Stratification(IEnumerable<List<Occurrence>> saturating, DiagnosticList diagnostics, Budget budget)
    {
        this.diagnostics = diagnostics;
        this.budget = budget;
        foreach (List<Occurrence> atoms in saturating)
        {
            Node rule = rules[atoms] = new Node();
            atoms.ForEach(atom => Connect(rule, atom));
        }
    }

    /// <summary>The stratum of the rule with these atoms.</summary>
    public int Of(List<Occurrence> rule)
    {
        Visit(rules[rule]);
        return rules[rule].Stratum!.Value;
    }

    private void Connect(Node rule, Occurrence atom)
    {
        Node predicate = predicates.TryGetValue(atom.Predicate, out Node? known) ? known : predicates[atom.Predicate] = new Node();
        if (atom.Polarity == Polarity.Goal)
        {
            rule.Needs.Add(new Need(predicate, atom.Kind is null ? atom.At : null));
        }
        else
        {
            predicate.Needs.Add(new Need(rule, Negated: null));
        }
    }

    /// <returns>The first place among the open nodes that this one depends on.</returns>
    private int Visit(Node node)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Visit, node);
        }

        budget.Check();
        if (node.Place is { } place)
        {
            return node.Stratum is null ? place : int.MaxValue;
        }

        int first = open.Count;
        node.Place = first;
        open.Add(node);
        foreach (Need need in node.Needs)
        {
            first = Math.Min(first, Visit(need.Node));
        }

        if (first == node.Place)
        {
            Close(first);
        }

        return first;
    }

    private void Close(int first)
    {
        List<Node> component = open[first..];
        open.RemoveRange(first, component.Count);
        List<Need> needs = [.. component.SelectMany(node => node.Needs)];
        if (needs.Find(need => need is { Negated: not null, Node.Stratum: null }) is { Negated: { } negated })
        {
            diagnostics.Error(negated.Location, $"{negated} depends on its own absence, so the rules cannot be stratified");
        }

        int stratum = needs.Select(need => (need.Node.Stratum ?? 0) + (need.Negated is null ? 0 : 1)).DefaultIfEmpty().Max();
        component.ForEach(node => node.Stratum = stratum);
    }

    /// <param name="Negated">The atom, if it stands under `¬`.</param>
    private sealed record Need(Node Node, Lexeme? Negated);

    /// <summary>A rule or a predicate.</summary>
    private sealed class Node
    {
        public List<Need> Needs { get; } = [];

        /// <summary>Its place among the open nodes, once it is reached.</summary>
        public int? Place { get; set; }

        public int? Stratum { get; set; }
    }
}
