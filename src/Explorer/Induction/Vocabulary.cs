using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>Where a stored rule comes from: the conclusion of a rule or, with no rule, the initial state.</summary>
internal sealed record Origin(ForwardRule? Rule, Term Fact);

/// <summary>What the text of one system says about its states: which rules can be in them, and which kinds of fact.</summary>
internal sealed class Vocabulary
{
    private readonly List<ForwardRule> forward = [];
    private readonly List<Clause> clauses = [];
    private readonly Dictionary<Symbol, FactKind> kinds = [];
    private readonly Dictionary<Symbol, List<Origin>> origins = [];
    private readonly Dictionary<Rule, HashSet<Symbol>> reaches = [];
    private readonly HashSet<BaseType> named = [];
    private readonly ILookup<Symbol?, Clause> clausesByHead;

    /// <param name="trustsTypes">Whether each term is known to have its type. Other tools' files need not keep to theirs.</param>
    public Vocabulary(SystemJob system, bool trustsTypes)
    {
        System = system;
        TrustsTypes = trustsTypes;
        Queue<Rule> open = new(system.Rules.Rules);
        Note(null, system.Initial, system.Variables, open);
        while (open.TryDequeue(out Rule? rule))
        {
            if (rule is ForwardRule step)
            {
                forward.Add(step);
                Note(step, step.Conclusion, step.Variables, open);
            }
            else
            {
                clauses.Add((Clause)rule);
            }
        }

        clausesByHead = clauses.ToLookup(clause => clause.Head.Symbol);
    }

    public SystemJob System { get; }

    public bool TrustsTypes { get; }

    /// <summary>The declared forward rules, and then those that can be stored.</summary>
    public IReadOnlyList<ForwardRule> Rules => forward;

    public IEnumerable<Clause> ClausesFor(Symbol predicate) => clausesByHead[predicate];

    public IReadOnlyList<Origin> OriginsOf(Symbol stored) => origins.GetValueOrDefault(stored) ?? [];

    public bool HasNames(BaseType type) => type.GetsFreshNames || named.Contains(type);

    /// <summary>Whether a type has no values but those that it declares, or for `int` the integers.</summary>
    public bool IsClosed(BaseType type) => TrustsTypes && !HasNames(type);

    /// <summary>
    /// The kinds of fact that a predicate can have. One that nothing produces or defines stands for input that this system
    /// happens not to give, so the rules that take it are still examined.
    /// </summary>
    public FactKind KindsOf(Symbol predicate) =>
        kinds.TryGetValue(predicate, out FactKind produced) ? produced
        : clausesByHead.Contains(predicate) ? 0 : FactKind.Unordered | FactKind.Ordered;

    public bool IsProduced(Symbol predicate) => kinds.ContainsKey(predicate);

    /// <summary>Whether an atom in a condition can be true with no fact to match it.</summary>
    public bool IsDerivable(Symbol predicate) =>
        ClausesFor(predicate).Any(clause => clause.StoredAs is null || KindsOf(clause.StoredAs.Symbol!).HasFlag(FactKind.Persistent));

    /// <summary>The predicates whose facts a firing of the rule may take.</summary>
    public IReadOnlySet<Symbol> Reach(Rule rule)
    {
        if (!reaches.TryGetValue(rule, out HashSet<Symbol>? reached))
        {
            reached = Reach(Needs(rule), FactKind.Unordered | FactKind.Ordered);
            reaches[rule] = reached;
        }

        return reached;
    }

    /// <summary>The predicates whose facts a firing of the rule may take or give.</summary>
    public IEnumerable<Symbol> ChangedBy(ForwardRule rule) => Reach(rule).Concat(rule.Conclusion.Facts().Select(fact => fact.Term.Symbol!));

    /// <summary>The predicates whose facts some proof of the goal may take or put back.</summary>
    /// <param name="usable">The kinds of fact that the goal may use.</param>
    public HashSet<Symbol> Reach(Goal goal, FactKind usable)
    {
        HashSet<Symbol> reached = [];
        HashSet<(Rule, FactKind)> visited = [];
        Stack<(Goal Goal, FactKind Usable)> open = new([(goal, usable)]);
        while (open.TryPop(out (Goal Goal, FactKind Usable) next))
        {
            reached.UnionWith(Touched(next.Goal, next.Usable & ~FactKind.Persistent));
            foreach (Rule rule in RulesCalled(next.Goal).Where(rule => visited.Add((rule, next.Usable))))
            {
                open.Push((Needs(rule), next.Usable));
            }

            FactKind inside = next.Goal is Goal.Bang ? FactKind.Persistent : next.Usable;
            foreach (Goal part in next.Goal.Children())
            {
                open.Push((part, inside));
            }
        }

        return reached;
    }

    private static Goal Needs(Rule rule) =>
        rule.StoredAs is { } stored ? new Goal.Tensor([new Goal.Atom(stored), rule.Premise]) : rule.Premise;

    private IEnumerable<Rule> RulesCalled(Goal goal) => goal switch
    {
        Goal.Atom { Term.Symbol: { } predicate } => ClausesFor(predicate),
        Goal.Assume assume => assume.Assumption.Facts().SelectMany(fact => fact.Term.Symbol?.Rules ?? []),
        _ => [],
    };

    private IEnumerable<Symbol> Touched(Goal goal, FactKind takeable) => goal switch
    {
        Goal.Atom { Term.Symbol: { } predicate } atom when atom.PutsBack || (KindsOf(predicate) & takeable) != 0 => [predicate],
        Goal.Top or Goal.Monad or Goal.Atom { Term.Symbol: null } => kinds.Keys.Where(predicate => (kinds[predicate] & takeable) != 0),
        _ => [],
    };

    private void Note(ForwardRule? rule, Conclusion conclusion, IReadOnlyList<Variable> variables, Queue<Rule> open)
    {
        named.UnionWith(conclusion.Parts().OfType<Conclusion.Exists>().Select(fresh => variables[fresh.Slot].Type.Uncurried().Result));
        foreach (Conclusion.Fact fact in conclusion.Facts())
        {
            Symbol head = fact.Term.Symbol!;
            kinds[head] = kinds.GetValueOrDefault(head) | fact.Kind;
            if (head.Kind != SymbolKind.Stored)
            {
                continue;
            }

            if (origins.TryAdd(head, []))
            {
                head.Rules.ForEach(open.Enqueue);
            }

            origins[head].Add(new Origin(rule, fact.Term));
        }
    }
}
