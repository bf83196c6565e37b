using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>A set of rules, and the goals that are proved from it, each compiled once for all jobs and threads.</summary>
internal sealed class Procedures
{
    private static readonly ConditionalWeakTable<RuleSet, Procedures> Known = [];

    private readonly ILookup<Symbol, Clause> clauses;
    private readonly ConcurrentDictionary<Symbol, Procedure> procedures = [];
    private readonly ConditionalWeakTable<Goal, CompiledGoal> premises = [];
    private readonly ConditionalWeakTable<Goal, CompiledGoal> queries = [];
    private readonly ConditionalWeakTable<ForwardRule, CompiledFiring> firings = [];
    private int lastId = -1;

    private Procedures(RuleSet rules)
    {
        Source = rules;
        clauses = rules.Rules.OfType<Clause>().ToLookup(clause => clause.Head.Symbol!);
    }

    public RuleSet Source { get; }

    public static Procedures Of(RuleSet rules) => Known.GetValue(rules, source => new Procedures(source));

    public Procedure ProcedureOf(Symbol symbol) =>
        procedures.GetOrAdd(symbol, static (key, rules) => rules.NewProcedure(key), this);

    /// <summary>A goal whose `$` atoms are put back only after the whole of it, as in a forward rule.</summary>
    public CompiledGoal PremiseOf(Goal goal, IReadOnlyList<Variable> variables) => Compile(premises, goal, variables, isPremise: true);

    public CompiledGoal QueryOf(Goal goal, IReadOnlyList<Variable> variables) => Compile(queries, goal, variables, isPremise: false);

    public CompiledFiring FiringOf(ForwardRule rule) =>
        firings.TryGetValue(rule, out CompiledFiring? compiled) ? compiled : firings.GetOrAdd(rule, new CompiledFiring(this, rule));

    private Procedure NewProcedure(Symbol symbol) => new(this, symbol, Interlocked.Increment(ref lastId), clauses[symbol]);

    private CompiledGoal Compile(
        ConditionalWeakTable<Goal, CompiledGoal> known, Goal goal, IReadOnlyList<Variable> variables, bool isPremise) =>
        known.TryGetValue(goal, out CompiledGoal? compiled)
            ? compiled
            : known.GetOrAdd(goal, new GoalCompiler(this, variables, isPremise).Compile(goal, []));
}
