using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>
/// Judges a temporal condition on a graph that may have a frontier. Each part is true, false or open in each state, and is
/// true or false only if it would be so whatever lies beyond the frontier.
/// </summary>
internal sealed class TemporalCheck(Exploration exploration, Reachability reachability, Property.Temporal property)
{
    // Ordered, so that `and` is the least and `or` the greatest.
    private const byte No = 0;
    private const byte Open = 1;
    private const byte Yes = 2;

    private readonly List<(string, Term)> chosen = [];
    private BoundClaim? explained;

    private int Count => reachability.Graph.Count;

    /// <summary>The finding; null if it is open.</summary>
    public Finding? Judge()
    {
        Node root = Evaluate(property.Claim.Body, ClaimEvaluator.SlotsFor(property.Claim, exploration.Arguments), negated: false);
        List<int> initial = [.. Enumerable.Range(0, exploration.InitialCount)];
        if (initial.Count == 0)
        {
            return new Finding(property, Verdict.Holds);
        }

        int worst = initial.MinBy(state => root.Truths[state]);
        if (root.Truths[worst] == Open)
        {
            return null;
        }

        bool holds = root.Truths[worst] == Yes;
        Run? run = Explain(root, new Run([worst]), holds);
        return new Finding(property, holds ? Verdict.Holds : Verdict.Violated, holds ? null : ReasonFor(root, run))
        {
            Runs = run is null ? [] : [run],
            Explained = run is null ? null : explained,
            Values = run is null && holds ? [] : chosen,
        };
    }

    private string ReasonFor(Node root, Run? run) => (run, root.Condition) switch
    {
        (null, Condition.Reachable) => "no reachable state meets it",
        (null, _) => "it is false at the start",
        ({ Loop: not null }, _) => "a run loops for ever without meeting it",
        _ when explained is null && reachability.IsEnd(run.States[^1]) => "a run stops without meeting it",
        _ => "it is false at the end of this run",
    };

    /// <param name="negated">Whether an odd number of negations stand around it.</param>
    private Node Evaluate(Condition condition, Term?[] values, bool negated)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Evaluate, condition, values, negated);
        }

        if (!condition.IsTemporal())
        {
            // A claim that divides by zero is not true. Asking for the side that the property needs makes that count against it.
            Condition needed = negated ? new Condition.Not(condition) : condition;
            var claim = new BoundClaim(exploration.Model, needed, property.Claim.Variables, values);
            return new Node(condition, [], ForEachState(state => IsTrue(claim, state) != negated ? Yes : No), values) { Claim = claim };
        }

        Node[] parts = condition switch
        {
            Condition.Forall forall => Instances(forall.Slot, forall.Body, values, negated),
            Condition.Exists exists => Instances(exists.Slot, exists.Body, values, negated),
            _ => [.. condition.Children().Select(part => Evaluate(part, values, negated ^ condition is Condition.Not))],
        };
        return new Node(condition, parts, Combine(condition, parts), values);
    }

    private bool IsTrue(BoundClaim claim, int state) => exploration.Model.Own.Claims.IsTrue(claim, exploration.MarkingOf(state));

    private Node[] Instances(int slot, Condition body, Term?[] values, bool negated) =>
        [.. ((BaseType)property.Claim.Variables[slot].Type).Constructors.Select(constant =>
        {
            Term?[] extended = [.. values];
            extended[slot] = exploration.Model.Terms.Apply(constant);
            return Evaluate(body, extended, negated);
        })];

    private byte[] Combine(Condition condition, Node[] parts) => condition switch
    {
        Condition.Not => Negate(parts[0].Truths),
        Condition.And or Condition.Forall => Fold(parts, Math.Min),
        Condition.Or or Condition.Exists => Fold(parts, Math.Max),
        Condition.Reachable => Fixpoint(reachability.CanReach, parts[0].Truths),
        Condition.Always => Negate(Fixpoint(reachability.CanReach, Negate(parts[0].Truths))),
        _ => Fixpoint(reachability.MustReach, parts[0].Truths),
    };

    private byte[] Negate(byte[] truths) => ForEachState(state => (byte)(Yes - truths[state]));

    private byte[] Fold(Node[] parts, Func<byte, byte, byte> combine) => parts.Select(part => part.Truths)
        .Aggregate((left, right) => ForEachState(state => combine(left[state], right[state])));

    private byte[] Fixpoint(Func<Func<int, bool>, bool[]> reach, byte[] targets)
    {
        bool[] surely = reach(state => targets[state] == Yes);
        bool[] possibly = exploration.IsWhole ? surely : reach(state => targets[state] != No || reachability.IsFrontier(state));
        return ForEachState(state => surely[state] ? Yes : possibly[state] ? Open : No);
    }

    private byte[] ForEachState(Func<int, byte> truth)
    {
        byte[] truths = reachability.NewArray<byte>(Count, sizeof(byte));
        for (int state = 0; state < Count; state++)
        {
            exploration.Model.Terms.Budget.Check();
            truths[state] = truth(state);
        }

        return truths;
    }

    /// <summary>Goes on with a run so as to show why a part has its truth where the run ends; null if no one run shows it.</summary>
    private Run? Explain(Node node, Run sofar, bool truth)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Explain, node, sofar, truth);
        }

        byte wanted = truth ? Yes : No;
        switch (node.Condition, truth)
        {
            case var _ when node.Claim is not null:
                explained = node.Claim;
                return truth && sofar.States.Count == 1 ? null : sofar;
            case (Condition.Not, _):
                return Explain(node.Parts[0], sofar, !truth);
            case (Condition.Always, false) or (Condition.Reachable, true):
                Run longer = sofar.Then(From(sofar, _ => true).To(state => node.Parts[0].Truths[state] == wanted)!);
                return Explain(node.Parts[0], longer, truth) ?? longer;
            case (Condition.Eventually, false):
                RunFinder avoiding = From(sofar, state => node.Truths[state] == No);
                return sofar.Then(avoiding.To(reachability.IsEnd) ?? From(sofar, state => node.Truths[state] == No).IntoLoop()!);
            case (Condition.Always or Condition.Reachable or Condition.Eventually, _):
                return null;
            default:
                return ExplainPart(node, sofar, truth);
        }
    }

    /// <summary>Of the parts of a connective or a quantifier that have its truth, a temporal one has the most to show.</summary>
    private Run? ExplainPart(Node node, Run sofar, bool truth)
    {
        Node[] deciding = Array.FindAll(node.Parts, part => part.Truths[sofar.States[^1]] == (truth ? Yes : No));
        Node part = Array.Find(deciding, part => part.Claim is null) ?? deciding[0];
        int? slot = (node.Condition, truth) switch
        {
            (Condition.Forall forall, false) => forall.Slot,
            (Condition.Exists exists, true) => exists.Slot,
            _ => null,
        };
        if (slot is { } decided)
        {
            chosen.Add((property.Claim.Variables[decided].Name, part.Values[decided]!));
        }

        return Explain(part, sofar, truth);
    }

    private RunFinder From(Run sofar, Func<int, bool> within) => new(exploration, reachability, [sofar.States[^1]], within);

    /// <summary>A part of the condition, for one choice of the quantifiers around it, with its truth in each state.</summary>
    private sealed record Node(Condition Condition, Node[] Parts, byte[] Truths, Term?[] Values)
    {
        /// <summary>Set if it has no temporal operator.</summary>
        public BoundClaim? Claim { get; init; }
    }
}
