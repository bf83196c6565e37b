using System.Numerics;
using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <param name="Rest">
/// What is still open. Besides true, it can be undefined, symbolic, or have variables: integers with infinitely many values,
/// or others that nothing determines.
/// </param>
internal sealed record Solution(Term?[] Values, Term Rest);

/// <summary>Solves side conditions: equations bind variables, and only integers that they leave open go to the solver.</summary>
internal sealed class SideConditions(TermTable terms, IReadOnlyList<Variable> variables)
{
    /// <summary>Each way to make the condition true. It may change <paramref name="values"/>.</summary>
    public List<Solution> Solve(Term condition, Term?[] values)
    {
        List<Solution> solutions = [];
        Stack<Solution> open = new([new Solution(values, condition)]);
        while (open.TryPop(out Solution? next))
        {
            Term rest = Propagate(next.Rest, next.Values);
            if (rest.IsFalse)
            {
                continue;
            }

            if (!rest.HasVariables || IsUndefinedThroughout(rest))
            {
                solutions.Add(next with { Rest = rest });
            }
            else if (HasOnlyIntegers(rest))
            {
                solutions.AddRange(Enumerate(rest, next.Values));
            }
            else if (!Branch(rest, next.Values, open) && !TryIntegers(rest, next.Values, open) && !TryConstants(rest, next.Values, open))
            {
                solutions.Add(next with { Rest = rest });
            }
        }

        return solutions;
    }

    /// <summary>Whether every variable of a condition is an integer, by its type or by its use.</summary>
    public bool HasOnlyIntegers(Term condition)
    {
        HashSet<int> computed = [.. condition.Parts(part => part.HasVariables).Where(TakesIntegers).SelectMany(part => part.Args)
            .Where(arg => arg.Kind == TermKind.Variable).Select(arg => arg.Index)];
        return condition.Parts(part => part.HasVariables).Where(part => part.Kind == TermKind.Variable).All(variable =>
            variable.Args.Length == 0 && (computed.Contains(variable.Index) || TypeOf(variable.Index) == SimpleType.Int));
    }

    /// <summary>The slots of a condition's variables that are declared as integers.</summary>
    public List<int> IntegersIn(Term condition) => [.. condition.Slots().Where(slot => TypeOf(slot) == SimpleType.Int)];

    /// <summary>A condition that all values meet, on those of the slots whose values can be listed or be symbolic.</summary>
    public Term AnyValues(IEnumerable<int> slots) => terms.All(slots.Distinct().Select(AnyValue));

    /// <summary>A condition that all integers meet. It is no equation, since that would vanish once they are symbolic.</summary>
    public Term AnyIntegers(IEnumerable<int> slots) => terms.All(slots.Select(slot => Reflexive(Operator.LessOrEqual, slot)));

    private Term AnyValue(int slot) => TypeOf(slot) switch
    {
        var type when type == SimpleType.Int => AnyIntegers([slot]),
        BaseType { IsEnumeration: true, GetsFreshNames: false } => Reflexive(Operator.Equal, slot),
        _ => terms.True,
    };

    private Term Reflexive(Operator comparison, int slot) => terms.Apply(comparison, terms.Variable(slot), terms.Variable(slot));

    /// <summary>A division by zero counts only for values that the other parts allow, so mostly it has to wait for them.</summary>
    private bool IsUndefinedThroughout(Term condition) => condition.IsUndefined && new Definedness(terms).WhenUndefined(condition).IsTrue;

    private static bool TakesIntegers(Term term) =>
        term.Operator.IsArithmetic() || term.Operator is >= Operator.Less and <= Operator.GreaterOrEqual;

    private SimpleType TypeOf(int slot) => slot < variables.Count ? variables[slot].Type : SimpleType.Any;

    /// <summary>Binds what the equations force, until nothing more follows.</summary>
    public Term Propagate(Term condition, Term?[] values)
    {
        for (Term? before = null; condition != before;)
        {
            terms.Budget.Check();
            before = condition;
            condition = terms.Instantiate(condition, values);
            if (!condition.HasVariables)
            {
                return condition;
            }

            if (!condition.Conjuncts().All(part => part.Operator != Operator.Equal || Bind(part.Args[0], part.Args[1], values)))
            {
                return terms.False;
            }

            condition = terms.Instantiate(condition, values);
        }

        return condition;
    }

    /// <summary>Gives variables the values that an equation forces; false if it cannot hold.</summary>
    private bool Bind(Term left, Term right, Term?[] values)
    {
        Stack<(Term, Term)> open = new([(left, right)]);
        while (open.TryPop(out (Term Left, Term Right) sides))
        {
            (Term pattern, Term known) = sides.Left.HasVariables ? sides : (sides.Right, sides.Left);
            if (known.IsUndefined || !pattern.HasVariables)
            {
                continue;
            }

            if (Inverted(pattern, known) is { } simpler)
            {
                open.Push(simpler);
                continue;
            }

            if (!known.HasVariables && new Matching(terms, values).Against(pattern, known) == Match.Failed)
            {
                return false;
            }

            // What matching left, such as arithmetic inside a constructor, is worked on part by part.
            if (pattern.Kind == TermKind.Apply && pattern.Operator == Operator.None && pattern.HasSameHead(known))
            {
                foreach ((Term, Term) pair in pattern.Args.Zip(known.Args))
                {
                    open.Push(pair);
                }
            }
        }

        return true;
    }

    /// <summary>Moves a known operand across, so that `N + 1 = 5` needs no solver. The equation itself is checked afterwards.</summary>
    private (Term, Term)? Inverted(Term pattern, Term known) => known.HasVariables ? null : (pattern.Operator, pattern.Args) switch
    {
        (Operator.Negate, [var operand]) => (operand, terms.Apply(Operator.Negate, known)),
        (Operator.Add, [var open, { HasVariables: false } added]) => (open, terms.Apply(Operator.Subtract, known, added)),
        (Operator.Add, [{ HasVariables: false } added, var open]) => (open, terms.Apply(Operator.Subtract, known, added)),
        (Operator.Subtract, [var open, { HasVariables: false } less]) => (open, terms.Apply(Operator.Add, known, less)),
        (Operator.Subtract, [{ HasVariables: false } whole, var open]) => (open, terms.Apply(Operator.Subtract, whole, known)),
        (Operator.Multiply, [var open, var factor]) when Quotient(known, factor) is { } quotient => (open, quotient),
        (Operator.Multiply, [var factor, var open]) when Quotient(known, factor) is { } quotient => (open, quotient),
        _ => null,
    };

    private Term? Quotient(Term product, Term factor) =>
        product.Kind == TermKind.Integer && factor is { Kind: TermKind.Integer, IsZero: false }
            ? terms.Integer(BigInteger.Divide(product.Value, factor.Value))
            : null;

    private IEnumerable<Solution> Enumerate(Term condition, Term?[] values)
    {
        if (condition.IsSymbolic || IntegerSolutions.Find(terms, condition, values.Length) is not { } found)
        {
            return [new Solution(values, condition)];
        }

        // Under some of them the condition may divide by zero.
        return found.Select(integers =>
            new Solution([.. values.Select((value, slot) => value ?? integers[slot])], terms.Instantiate(condition, integers)));
    }

    /// <summary>Splits on a disjunction, whose sides may bind variables that are no integers.</summary>
    private bool Branch(Term condition, Term?[] values, Stack<Solution> open)
    {
        List<Term> conjuncts = [.. condition.Conjuncts()];
        if (conjuncts.Find(part => part is { Operator: Operator.Or, HasVariables: true }) is not { } choice)
        {
            return false;
        }

        Term others = terms.All(conjuncts.Where(part => part != choice));
        open.Push(new Solution([.. values], terms.And(choice.Args[1], others)));
        open.Push(new Solution([.. values], terms.And(choice.Args[0], others)));
        return true;
    }

    /// <summary>Lists the integers first, if their own conditions leave finitely many: other values may be built from them.</summary>
    private bool TryIntegers(Term condition, Term?[] values, Stack<Solution> open)
    {
        Term onIntegers = terms.All(condition.Conjuncts().Where(part => !part.IsSymbolic && HasOnlyIntegers(part)));
        List<Solution> listed = onIntegers.HasVariables ? [.. Enumerate(onIntegers, values)] : [];
        if (!onIntegers.HasVariables || listed is [{ Rest.HasVariables: true }])
        {
            return false;
        }

        listed.Reverse();
        listed.ForEach(solution => open.Push(solution with { Rest = condition }));
        return true;
    }

    /// <summary>A variable whose type has nothing but constants takes each of them, as it does in a proof.</summary>
    private bool TryConstants(Term condition, Term?[] values, Stack<Solution> open)
    {
        foreach (int slot in condition.Slots())
        {
            if (TypeOf(slot) is BaseType { IsEnumeration: true, GetsFreshNames: false } enumeration)
            {
                foreach (Symbol constant in Enumerable.Reverse(enumeration.Constructors))
                {
                    Term?[] chosen = [.. values];
                    chosen[slot] = terms.Apply(constant);
                    open.Push(new Solution(chosen, condition));
                }

                return true;
            }
        }

        return false;
    }
}
