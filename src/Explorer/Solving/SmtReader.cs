using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Reads a formula of Z3's back as a condition. Whatever it does not know, such as a quantifier, leaves the question undecided.
/// </summary>
internal sealed class SmtReader(TermTable terms, IReadOnlyDictionary<string, Term> names)
{
    private static readonly Dictionary<string, Operator> Known = Enum.GetValues<Operator>()
        .Where(op => op is not (Operator.None or Operator.Negate or Operator.Count))
        .ToDictionary(Smt.NameOf);

    /// <summary>What a tactic leaves: one of the goals holds, and each is a list of formulas and then of attributes.</summary>
    public Term ReadGoals(SExpression goals)
    {
        if (goals.Head != "goals" || goals.Items.Skip(1).Any(goal => !goal.Items.Any(item => item.Word == "precise")))
        {
            throw Unreadable();
        }

        Term ReadGoal(SExpression goal) => terms.All(goal.Items.Skip(1).TakeWhile(item => item.Word is not [':', ..]).Select(Read));
        return terms.Any(goals.Items.Skip(1).Select(ReadGoal));
    }

    private static LimitReachedException Unreadable() => Solver.Undecided("the solver could not remove a quantifier");

    private static bool IsTruthValued(Term term) => term.Operator != Operator.None && !term.Operator.IsArithmetic();

    private Term Read(SExpression expression)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Read, expression);
        }

        terms.Budget.Check();
        if (expression.Integer is { } integer)
        {
            return terms.Integer(integer);
        }

        if (expression.Word is { } word && names.TryGetValue(word, out Term? named))
        {
            return named;
        }

        if (expression.Items is [{ Word: "let" }, var bindings, var body])
        {
            Dictionary<string, Term> inner = new(names);
            foreach (SExpression binding in bindings.Items)
            {
                inner[binding.Head!] = Read(binding.Items[1]);
            }

            return new SmtReader(terms, inner).Read(body);
        }

        return expression.Head is { } head && Known.TryGetValue(head, out Operator op)
            ? Apply(op, [.. expression.Items.Skip(1).Select(Read)])
            : throw Unreadable();
    }

    private Term Apply(Operator op, Term[] args) => (op, args) switch
    {
        (Operator.Subtract, [var only]) => terms.Apply(Operator.Negate, only),
        (Operator.Equal, [var left, var right]) when IsTruthValued(left) =>
            terms.Or(terms.And(left, right), terms.Not(terms.Or(left, right))),
        (Operator.And or Operator.Or or Operator.Add or Operator.Subtract or Operator.Multiply, [_, ..]) =>
            args.Aggregate((all, next) => terms.Apply(op, all, next)),
        (Operator.NotEqual, [var left, _]) when IsTruthValued(left) => throw Unreadable(),
        (_, { Length: <= 2 }) => terms.Apply(op, args),
        _ => throw Unreadable(),
    };
}
