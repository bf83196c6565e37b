using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>A fact that is taken if the guard holds.</summary>
/// <param name="OnlyLooks">A `$` in a clause: the same copy is there again for the next goal.</param>
internal sealed record Take(Term Atom, FactKind Kind, string Guard, bool PutsBack, bool OnlyLooks);

/// <summary>
/// All the ways to meet a premise in an abstract state. Clauses are unfolded until they recur. What is beyond that is assumed
/// to succeed, and the predicates that it might use up are noted as <see cref="Unaccounted"/>.
/// </summary>
internal sealed class AbstractPremise(Scenario scenario, AbstractState state)
{
    private const FactKind AnyKind = FactKind.Unordered | FactKind.Ordered;

    private readonly Problem problem = scenario.Problem;
    private readonly HashSet<Symbol> unfolding = [];

    public List<Take> Takes { get; } = [];

    public HashSet<Symbol> Unaccounted { get; } = [];

    /// <summary>Asserts that, if the guard holds, the state meets the rule's premise.</summary>
    public void Require(Rule rule, Term[] values, string guard)
    {
        Apply(rule, new Context(values, guard, AnyKind));
        foreach (Take take in Takes)
        {
            IEnumerable<Take> rivals = take.OnlyLooks ? [take] : Takes.Where(other => !other.OnlyLooks);
            string needed = Smt.Sum(rivals.Select(other => Smt.When(Smt.And(other.Guard, problem.Equal(take.Atom, other.Atom)), "1")));
            problem.Assert($"(>= {state.Copies(take.Atom)} {needed})");
        }
    }

    /// <summary>Asserts a goal that only clauses and side conditions can meet.</summary>
    public void RequireWithoutFacts(Goal goal, Term[] values) => Meet(goal, new Context(values, Smt.True, 0));

    /// <summary>The kind to show for a fact that could be of several.</summary>
    public static FactKind Likeliest(FactKind kinds) => kinds & (FactKind)(-(int)kinds);

    private void Apply(Rule rule, Context context)
    {
        if (rule.StoredAs is { } stored)
        {
            Term fact = problem.Terms.Instantiate(stored, context.Values);
            Use(new Goal.Atom(stored), context, []);
            scenario.AssumeOrigin(fact, context.Guard);
        }

        Meet(rule.Premise, context);
    }

    private void Meet(Goal goal, Context context)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Meet, goal, context);
            return;
        }

        switch (goal)
        {
            case Goal.Atom { Term.Symbol: { } predicate } atom when !unfolding.Contains(predicate):
                MeetAtom(atom, predicate, context);
                break;
            case Goal.Side side:
                Term condition = new Definedness(problem.Terms).WhenTrue(problem.Terms.Instantiate(side.Condition, context.Values));
                problem.Assert(Smt.Implies(context.Guard, problem.Compute(condition)));
                break;
            case Goal.Tensor tensor:
                MeetAll(tensor.Parts.Select(part => (part, context)));
                break;
            case Goal.Plus plus:
                MeetAll(plus.Parts.Zip(
                    problem.Choose(context.Guard, plus.Parts.Count), (part, guard) => (part, context with { Guard = guard })));
                break;
            case Goal.With with when problem.Vocabulary.Reach(with, context.Usable).Count == 0:
                MeetAll([(with.Left, context), (with.Right, context)]);
                break;
            case Goal.Bang bang:
                Meet(bang.Body, context with { Usable = context.Usable & FactKind.Persistent });
                break;
            case Goal.Affine affine:
                Meet(affine.Body, context with { Usable = context.Usable & (FactKind.Affine | FactKind.Persistent) });
                break;
            case Goal.Exists exists:
                Meet(exists.Body, context);
                break;
            default:
                Skip(goal, context);
                break;
        }
    }

    private void MeetAll(IEnumerable<(Goal Goal, Context Context)> goals)
    {
        foreach ((Goal goal, Context context) in goals)
        {
            Meet(goal, context);
        }
    }

    private void Skip(Goal goal, Context context)
    {
        problem.IsApproximate = true;
        Unaccounted.UnionWith(problem.Vocabulary.Reach(goal, context.Usable));
    }

    private void MeetAtom(Goal.Atom atom, Symbol predicate, Context context)
    {
        Term wanted = problem.Terms.Instantiate(atom.Term, context.Values);
        List<Clause> clauses = [.. problem.Vocabulary.ClausesFor(predicate).Where(clause => !Problem.Clash(clause.Head, wanted))];
        if (clauses.Count > 0 && (atom.PutsBack || !scenario.MayUnfold(clauses.Count)))
        {
            Skip(atom, context);
            return;
        }

        unfolding.Add(predicate);
        Use(atom, context, clauses);
        unfolding.Remove(predicate);
    }

    private void Use(Goal.Atom atom, Context context, List<Clause> clauses)
    {
        Term fact = problem.Terms.Instantiate(atom.Term, context.Values);
        FactKind kinds = atom.Kinds & context.Usable & problem.Vocabulary.KindsOf(fact.Symbol!);
        FactKind takeable = kinds & ~FactKind.Persistent;
        List<Action<string>> ways = [];
        if (takeable != 0)
        {
            ways.Add(guard => Takes.Add(new Take(fact, Likeliest(takeable), guard, atom.PutsBack, atom.PutsBack && context.IsInClause)));
        }

        if (kinds.HasFlag(FactKind.Persistent) && (takeable == 0 || problem.Vocabulary.IsProduced(fact.Symbol!)))
        {
            ways.Add(guard => problem.Assert(Smt.Implies(guard, state.Persists(fact))));
        }

        if (ways.Count > 0)
        {
            state.Touch(fact);
        }

        ways.AddRange(clauses.Select<Clause, Action<string>>(clause => guard => Unfold(clause, fact, context with { Guard = guard })));
        foreach ((Action<string> way, string guard) in ways.Zip(problem.Choose(context.Guard, ways.Count)))
        {
            way(guard);
        }
    }

    private void Unfold(Clause clause, Term wanted, Context context)
    {
        Term[] values = scenario.NewValues(clause.Variables);
        problem.Assert(Smt.Implies(context.Guard, problem.Equal(problem.Terms.Instantiate(clause.Head, values), wanted)));
        Apply(clause, context with { Values = values, IsInClause = true });
    }

    /// <param name="Guard">When this part of the premise has to be met.</param>
    /// <param name="Usable">The kinds of fact that may meet it.</param>
    private sealed record Context(Term[] Values, string Guard, FactKind Usable, bool IsInClause = false);
}
