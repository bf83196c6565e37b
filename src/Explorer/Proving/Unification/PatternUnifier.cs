using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>
/// Solves an equation between terms that a <see cref="Readback"/> gave, up to α, β and η. A variable that is applied to distinct
/// bound variables, and to names that it could not otherwise hold, is a pattern and has a most general solution. Any other applied
/// variable waits, and so does arithmetic that has no single inverse.
/// </summary>
internal sealed class PatternUnifier(Unifier unifier, Readback readback)
{
    private readonly TermTable terms = unifier.Terms;
    private int bindings;

    public bool Unify(Term left, Term right) => Unify(left, right, 0);

    /// <summary>The variable's cell, if the term is a pattern.</summary>
    internal Cell? PatternCell(Term term)
    {
        if (term.Kind != TermKind.Variable)
        {
            return null;
        }

        Cell cell = readback.Cells[term.Index];
        bool IsParameter(Term arg) =>
            arg.Args.Length == 0 && (arg.Kind == TermKind.Bound || (arg.Kind == TermKind.Name && arg.Index >= cell.Level));
        return Array.TrueForAll(term.Args, IsParameter) && term.Args.Distinct().Count() == term.Args.Length ? cell : null;
    }

    /// <summary>Binds a cell that takes so many arguments to a new one, which gets only these of them and these names.</summary>
    internal void Restrict(Cell cell, int level, int arity, IEnumerable<int> kept, IEnumerable<Term> names)
    {
        Term[] args = [.. kept.Select(position => terms.Bound(arity - 1 - position)), .. names];
        Assign(cell, terms.Variable(readback.SlotOf(unifier.NewCell(level)), args), arity);
    }

    private static bool IsOpenArithmetic(Term term) => term.Operator != Operator.None && term.LooseLimit == 0 && term.HasVariables;

    private bool Unify(Term left, Term right, int depth)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Unify, left, right, depth);
        }

        terms.Budget.Check();
        if (left.IsUndefined || right.IsUndefined || (!left.HasVariables && !right.HasVariables))
        {
            return Postpone(left, right, depth);
        }

        if (left == right && !left.HasOperators)
        {
            return true;
        }

        if (left.Kind == TermKind.Lambda || right.Kind == TermKind.Lambda)
        {
            return Unify(BodyOf(left), BodyOf(right), depth + 1);
        }

        if (IsOpenArithmetic(left) || IsOpenArithmetic(right))
        {
            return left.HasVariables ? Invert(left, right, depth) : Invert(right, left, depth);
        }

        if (left.Kind == TermKind.Variable || right.Kind == TermKind.Variable)
        {
            return PatternCell(left) is null ? Solve(right, left, depth) : Solve(left, right, depth);
        }

        return left.HasSameHead(right) && UnifyArguments(left, right, depth);
    }

    private bool UnifyArguments(Term left, Term right, int depth)
    {
        int before = bindings;
        for (int i = 0; i < left.Args.Length; i++)
        {
            (Term one, Term other) = (left.Args[i], right.Args[i]);
            if (!(bindings == before ? Unify(one, other, depth) : Unify(readback.Again(one), readback.Again(other), depth)))
            {
                return false;
            }
        }

        return true;
    }

    private Term BodyOf(Term term) => term.Kind == TermKind.Lambda ? term.Body : terms.Call(terms.Shift(term, 1), terms.Bound(0));

    /// <summary>Undoes one operation that has one open operand, so that `p (N + 1)` takes a known number apart.</summary>
    private bool Invert(Term operation, Term result, int depth)
    {
        if (result.HasVariables || result.LooseLimit > 0 || operation.Args.Count(arg => arg.HasVariables) != 1)
        {
            return Postpone(operation, result, depth);
        }

        bool isLeft = operation.Args[0].HasVariables;
        (Term open, Term known) = isLeft ? (operation.Args[0], operation.Args[^1]) : (operation.Args[1], operation.Args[0]);
        switch (operation.Operator)
        {
            case Operator.Negate:
                return Unify(open, terms.Apply(Operator.Negate, result), depth);
            case Operator.Add:
                return Unify(open, terms.Apply(Operator.Subtract, result, known), depth);
            case Operator.Subtract when isLeft:
                return Unify(open, terms.Apply(Operator.Add, result, known), depth);
            case Operator.Subtract:
                return Unify(open, terms.Apply(Operator.Subtract, known, result), depth);
            case Operator.Multiply when known is { Kind: TermKind.Integer, IsZero: false } && result.Kind == TermKind.Integer:
                (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(result.Value, known.Value);
                return remainder.IsZero && Unify(open, terms.Integer(quotient), depth);
            default:
                return Postpone(operation, result, depth);
        }
    }

    private bool Solve(Term flexible, Term other, int depth)
    {
        if (PatternCell(flexible) is not { } cell)
        {
            return Postpone(flexible, other, depth);
        }

        if (other.Kind == TermKind.Variable && other.Index == flexible.Index)
        {
            return SolveSameVariable(cell, flexible, other, depth);
        }

        int before = bindings;
        switch (new Pruning(this, readback, cell, flexible.Args).Fit(other))
        {
            case Match.Failed:
                return false;
            case Match.Deferred:
                return Postpone(flexible, readback.Again(other), depth);
        }

        Term fitted = bindings == before ? other : readback.Again(other);
        Assign(cell, new Abstraction(terms, flexible.Args).Rewrite(fitted), flexible.Args.Length);
        return unifier.Constraints.RequireDefined(other);
    }

    /// <summary>`F x y = F y y` holds just if F ignores the arguments on which the two sides differ.</summary>
    private bool SolveSameVariable(Cell cell, Term left, Term right, int depth)
    {
        int arity = left.Args.Length;
        if (PatternCell(right) is null || right.Args.Length != arity)
        {
            return Postpone(left, right, depth);
        }

        Restrict(cell, cell.Level, arity, Enumerable.Range(0, arity).Where(i => left.Args[i] == right.Args[i]), []);
        return true;
    }

    private void Assign(Cell cell, Term body, int arity)
    {
        Term function = Close(body, arity);
        unifier.Assign(cell, unifier.Build(function, function.HasVariables ? readback.Slots() : []).Target);
        bindings++;
    }

    private bool Postpone(Term left, Term right, int depth)
    {
        bool isClosed = left.LooseLimit == 0 && right.LooseLimit == 0;
        Term equation = isClosed
            ? terms.Apply(Operator.Equal, left, right)
            : terms.Apply(Operator.Equal, Close(left, depth), Close(right, depth));
        if (!equation.HasVariables)
        {
            return unifier.Constraints.Require(equation);
        }

        unifier.Constraints.Suspend(equation, readback);
        return true;
    }

    private Term Close(Term body, int binders)
    {
        for (int i = 0; i < binders; i++)
        {
            body = terms.Lambda(body);
        }

        return body;
    }

    /// <summary>Turns the bound variables and names that a pattern's variable is applied to into the parameters of its value.</summary>
    private sealed class Abstraction(TermTable terms, Term[] parameters) : Rewriter(terms)
    {
        private readonly int firstName = parameters.Where(arg => arg.Kind == TermKind.Name).Min(arg => (int?)arg.Index) ?? int.MaxValue;

        protected override bool Concerns(Term term, int depth) => term.LooseLimit > depth || term.NameLimit > firstName;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            int index = term.Kind == TermKind.Bound ? term.Index - depth : term.Index;
            int position = Array.FindIndex(parameters, parameter => parameter.Kind == term.Kind && parameter.Index == index);
            return position < 0 ? Terms.WithArgs(term, args) : Terms.Bound(depth + parameters.Length - 1 - position, args);
        }
    }
}
