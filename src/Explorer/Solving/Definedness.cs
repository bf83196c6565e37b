using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// A condition is true, false, or undefined because it divides by zero; the solver knows only the first two. This gives the
/// conditions under which it is each, and those are never undefined. As in <see cref="Evaluation"/>, a side that decides a
/// connective hides a division by zero on the other.
/// </summary>
internal sealed class Definedness(TermTable terms)
{
    private readonly Dictionary<(Term, bool), Term> known = [];

    public Term WhenTrue(Term condition) => When(condition, true);

    public Term WhenFalse(Term condition) => When(condition, false);

    public Term WhenUndefined(Term condition) =>
        Divisors(condition).Any() ? terms.And(terms.Not(WhenTrue(condition)), terms.Not(WhenFalse(condition))) : terms.False;

    /// <summary>When no divisor in a term or an atom is zero.</summary>
    public Term WhenDefined(Term term) =>
        terms.All(Divisors(term).Select(divisor => terms.Apply(Operator.NotEqual, divisor, terms.Integer(0))));

    /// <summary>Not those in the arguments of a variable, whose value may drop them.</summary>
    private static IEnumerable<Term> Divisors(Term term) => term.Parts(part => part.HasOperators && part.Kind != TermKind.Variable)
        .Where(part => part is { Operator: Operator.Divide or Operator.Modulo, Args: [_, { LooseLimit: 0 }] })
        .Select(division => division.Args[1])
        .Where(divisor => divisor.Kind != TermKind.Integer || divisor.IsZero);

    private Term When(Term condition, bool value)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(When, condition, value);
        }

        terms.Budget.Check();
        if (!known.TryGetValue((condition, value), out Term? result))
        {
            result = condition.Operator switch
            {
                Operator.Not => When(condition.Args[0], !value),
                Operator.And => Join(value, When(condition.Args[0], value), When(condition.Args[1], value)),
                Operator.Or => Join(!value, When(condition.Args[0], value), When(condition.Args[1], value)),
                Operator.Implies => Join(!value, When(condition.Args[0], !value), When(condition.Args[1], value)),
                _ => terms.And(WhenDefined(condition), value ? OnIntegers(condition) : terms.Not(OnIntegers(condition))),
            };
            known[(condition, value)] = result;
        }

        return result;
    }

    private Term Join(bool both, Term left, Term right) => both ? terms.And(left, right) : terms.Or(left, right);

    private Term OnIntegers(Term comparison) => comparison switch
    {
        { Operator: Operator.Equal, Args: [var left, var right] } => Equal(left, right),
        { Operator: Operator.NotEqual, Args: [var left, var right] } => terms.Not(Equal(left, right)),
        _ => comparison,
    };

    /// <summary>An equation between constructors as equations between the integers in them.</summary>
    private Term Equal(Term left, Term right)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Equal, left, right);
        }

        terms.Budget.Check();
        if (left == right || !IsRigid(left) || !IsRigid(right))
        {
            return left == right ? terms.True : terms.Apply(Operator.Equal, left, right);
        }

        return left.HasSameHead(right) ? terms.All(left.Args.Zip(right.Args, Equal)) : terms.False;
    }

    private static bool IsRigid(Term term) => term.Kind == TermKind.Name || term.Symbol?.Kind == SymbolKind.Constructor;
}
