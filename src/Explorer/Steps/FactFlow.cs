using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>What can ever be in the states of one job, and so which goals do not depend on the state at all.</summary>
internal sealed class FactFlow
{
    private readonly Dictionary<Symbol, FactKind> kinds = [];
    private readonly Dictionary<Symbol, List<Clause>> clauses = [];
    private readonly HashSet<Symbol> seenStored = [];
    private readonly HashSet<Symbol> dependsOnState = [];
    private readonly Queue<(Rule Rule, bool InState)> unvisited = [];

    /// <summary>Inside a query, whatever a goal assumes may be in the state of a `{ }` further in.</summary>
    private readonly bool assumptionsAreFacts;

    public FactFlow(Job job)
    {
        assumptionsAreFacts = job is QueryJob;
        foreach (Rule rule in job.Rules.Rules)
        {
            unvisited.Enqueue((rule, false));
        }

        AddFacts(job is SystemJob system ? system.Initial.Facts() : ((QueryJob)job).Goal.Assumed(), inState: true);
        while (unvisited.TryDequeue(out (Rule Rule, bool InState) next))
        {
            Visit(next.Rule, next.InState);
        }

        FindDependents();
    }

    /// <summary>The declared forward rules in the order of the source, then the stored ones.</summary>
    public List<ForwardRule> ForwardRules { get; } = [];

    /// <summary>The kinds in which a predicate can be a fact of a state.</summary>
    public FactKind KindsOf(Symbol predicate) => kinds.GetValueOrDefault(predicate);

    public bool HasClauses(Symbol predicate) => clauses.ContainsKey(predicate);

    /// <summary>Whether a goal has the same proofs in every state, and takes nothing from it.</summary>
    public bool IsPure(Goal goal) => !LooksAtState(goal) && !PredicatesOf(goal).Any(dependsOnState.Contains);

    private static bool LooksAtState(Goal goal) => goal.Parts().Any(part => part is Goal.Top or Goal.Output or Goal.Monad or Goal.Absent);

    private static IEnumerable<Symbol> PredicatesOf(Goal goal) => goal.Parts().OfType<Goal.Atom>().Select(atom => atom.Term.Symbol!);

    private void Visit(Rule rule, bool inState)
    {
        AddFacts(rule.Premise.Assumed(), assumptionsAreFacts);
        if (rule is ForwardRule forward)
        {
            ForwardRules.Add(forward);
            AddFacts(forward.Conclusion.Facts(), inState: true);
            return;
        }

        var clause = (Clause)rule;
        clauses.TryAdd(clause.Head.Symbol!, []);
        clauses[clause.Head.Symbol!].Add(clause);
        if (inState || LooksAtState(clause.Premise))
        {
            dependsOnState.Add(clause.Head.Symbol!);
        }
    }

    private void AddFacts(IEnumerable<Conclusion.Fact> facts, bool inState)
    {
        foreach (Conclusion.Fact fact in facts)
        {
            Symbol predicate = fact.Term.Symbol!;
            if (inState)
            {
                kinds[predicate] = KindsOf(predicate) | fact.Kind;
                dependsOnState.Add(predicate);
            }

            if (seenStored.Add(predicate))
            {
                predicate.Rules.ForEach(rule => unvisited.Enqueue((rule, inState)));
            }
        }
    }

    private void FindDependents()
    {
        Dictionary<Symbol, List<Symbol>> callers = [];
        foreach ((Symbol head, List<Clause> itsClauses) in clauses)
        {
            foreach (Symbol called in itsClauses.SelectMany(clause => PredicatesOf(clause.Premise)))
            {
                callers.TryAdd(called, []);
                callers[called].Add(head);
            }
        }

        Stack<Symbol> open = new(dependsOnState);
        while (open.TryPop(out Symbol? predicate))
        {
            foreach (Symbol caller in callers.GetValueOrDefault(predicate, []).Where(dependsOnState.Add))
            {
                open.Push(caller);
            }
        }
    }
}
