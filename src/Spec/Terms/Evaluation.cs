using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

/// <summary>
/// Evaluates an operator as its term is made. So instantiating a side condition evaluates it: the result is true, false,
/// or the part that is still open, which has variables, is symbolic or is undefined.
/// </summary>
internal static class Evaluation
{
    /// <summary>The value or a simpler form, or null if the operator has to stay as it is.</summary>
    public static Term? Simplify(TermTable terms, Operator op, ReadOnlySpan<Term> args) => (op, args.Length) switch
    {
        (Operator.Negate, 1) => args[0].Kind == TermKind.Integer ? terms.Integer(-args[0].Value) : null,
        (Operator.Not, 1) => Not(terms, args[0]),
        (Operator.And, 2) => And(args[0], args[1]),
        (Operator.Or, 2) => Or(args[0], args[1]),
        (Operator.Implies, 2) => Implies(terms, args[0], args[1]),
        (Operator.Equal, 2) => Equal(terms, args[0], args[1]),
        (Operator.NotEqual, 2) => Equal(terms, args[0], args[1]) is { } equal ? terms.Apply(Operator.Not, equal) : null,
        (_, 2) => OnIntegers(terms, op, args[0], args[1]),
        _ => null,
    };

    private static Term? OnIntegers(TermTable terms, Operator op, Term left, Term right)
    {
        if (left.Kind != TermKind.Integer || right.Kind != TermKind.Integer)
        {
            return null;
        }

        if (op.IsComparison())
        {
            return terms.Truth(Operators.Compare(op, left.Value, right.Value));
        }

        return Operators.Compute(op, left.Value, right.Value) is { } value ? terms.Integer(value) : null;
    }

    private static Term? Not(TermTable terms, Term operand) => operand.Operator switch
    {
        Operator.True => terms.False,
        Operator.False => terms.True,
        Operator.Not => operand.Args[0],
        _ => null,
    };

    // A side that decides the result hides a division by zero on the other, so `D != 0 /\ N / D > 1` is safe in either order.
    private static Term? And(Term left, Term right)
    {
        if (left.IsFalse || right.IsTrue)
        {
            return left;
        }

        return left.IsTrue || right.IsFalse ? right : null;
    }

    private static Term? Or(Term left, Term right)
    {
        if (left.IsTrue || right.IsFalse)
        {
            return left;
        }

        return left.IsFalse || right.IsTrue ? right : null;
    }

    private static Term? Implies(TermTable terms, Term left, Term right)
    {
        if (left.IsTrue || right.IsTrue)
        {
            return right;
        }

        return left.IsFalse || right.IsFalse ? terms.Apply(Operator.Not, left) : null;
    }

    private static Term? Equal(TermTable terms, Term left, Term right)
    {
        if (left.HasVariables || right.HasVariables || left.IsUndefined || right.IsUndefined)
        {
            return null;
        }

        if (left == right)
        {
            // A symbolic divisor may yet be zero, and the comparison has to stay for that to be seen.
            return left.HasOperators && left.Contains(IsDivision, part => part.HasOperators) ? null : terms.True;
        }

        if (IsOpenInteger(left) || IsOpenInteger(right))
        {
            return left.LooseLimit > 0 || right.LooseLimit > 0 ? terms.False : null;
        }

        return left.IsValue && right.IsValue ? terms.False : EqualParts(terms, left, right);
    }

    private static bool IsDivision(Term term) =>
        term is { Operator: Operator.Divide or Operator.Modulo, LooseLimit: 0, Args: [_, { Kind: not TermKind.Integer }] };

    private static bool IsOpenInteger(Term term) =>
        term.Kind == TermKind.Unknown || term.Symbol?.Kind == SymbolKind.Parameter
        || (term.Operator.IsArithmetic() && term.LooseLimit == 0);

    /// <summary>Reduces the equality of two structures to that of the open integers in them: symbolic ones, or counts.</summary>
    private static Term EqualParts(TermTable terms, Term left, Term right)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(EqualParts, terms, left, right);
        }

        terms.Budget.Check();
        if (!left.HasSameHead(right))
        {
            return terms.False;
        }

        Term all = terms.True;
        for (int i = 0; i < left.Args.Length && !all.IsFalse; i++)
        {
            all = terms.Apply(Operator.And, all, terms.Apply(Operator.Equal, left.Args[i], right.Args[i]));
        }

        return all;
    }
}
