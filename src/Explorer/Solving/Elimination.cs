using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>Says "for some values of these leaves" without a quantifier. Equations are used first, and Z3 does the rest.</summary>
internal sealed class Elimination(TermTable terms, Reasoner reasoner, Func<Term, bool> isHidden)
{
    /// <summary>What the work of one elimination by Z3 counts as.</summary>
    private const int Cost = 500;
    private const int MostCases = 64;

    /// <summary>Null if it cannot be done, as where a hidden leaf is multiplied by another.</summary>
    public Term? From(Term condition)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(From, condition);
        }

        reasoner.Charge(1);
        condition = WithoutDefined(reasoner.Normal(condition));
        ILookup<bool, Term> parts = condition.Conjuncts().ToLookup(Hides);
        Term? rest = parts[true].ToList() switch
        {
            [] => terms.True,
            [{ Operator: Operator.Or } choice] => FromEach(choice.Operands(Operator.Or)),
            var entangled when Cases(entangled) is { } cases => FromEach(cases),
            var entangled => BySolver(terms.All(entangled)),
        };
        return rest is null ? null : reasoner.Normal(terms.And(terms.All(parts[false]), rest));
    }

    private bool Hides(Term term) => term.Leaves().Any(isHidden);

    private Term? FromEach(IEnumerable<Term> alternatives)
    {
        List<Term?> each = [.. alternatives.Select(From)];
        return each.Contains(null) ? null : terms.Any(each!);
    }

    /// <summary>Z3 cannot eliminate from what is not linear, but a hidden leaf that has a short range can take each value.</summary>
    private IEnumerable<Term>? Cases(List<Term> conjuncts)
    {
        Term condition = terms.All(conjuncts);
        if (IntegerScript.IsLinear(condition))
        {
            return null;
        }

        foreach ((Term leaf, Interval range) in Bound.RangesIn(terms, conjuncts))
        {
            if (isHidden(leaf) && range.High - range.Low < MostCases)
            {
                return range.Values().Select(value => terms.Assign(condition, each => each == leaf ? terms.Integer(value) : null));
            }
        }

        return null;
    }

    /// <summary>Replaces each hidden leaf that an equation defines.</summary>
    private Term WithoutDefined(Term condition)
    {
        while (condition.Conjuncts().SelectMany(Definitions).FirstOrDefault() is ({ } leaf, { } value))
        {
            condition = reasoner.Normal(terms.Assign(condition, each => each == leaf ? value : null));
        }

        return condition;
    }

    private IEnumerable<(Term Leaf, Term Value)> Definitions(Term conjunct)
    {
        if (conjunct.Operator != Operator.Equal || !Hides(conjunct))
        {
            yield break;
        }

        LinearSum zero = LinearSum.Difference(terms, conjunct);
        foreach ((Term leaf, BigInteger factor) in zero.Multiples.Where(each => BigInteger.Abs(each.Factor).IsOne))
        {
            Term value = zero.Times(-factor).Plus(LinearSum.Of(terms, leaf)).ToTerm(terms);
            if (IntegerScript.IsLeaf(leaf) && isHidden(leaf) && !value.Leaves().Contains(leaf))
            {
                yield return (leaf, value);
            }
        }
    }

    private Term? BySolver(Term condition)
    {
        try
        {
            if (condition.Leaves().All(isHidden))
            {
                return terms.Truth(reasoner.IsPossible(condition));
            }

            // What follows from the condition has to hold of the answer; that much can be checked without a quantifier.
            Term? answer = IntegerScript.IsLinear(condition) ? Ask(condition) : null;
            return answer is null || reasoner.IsPossible(terms.And(condition, terms.Not(answer))) ? null : answer;
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            return null;
        }
    }

    private Term Ask(Term condition)
    {
        reasoner.Charge(Cost);
        var quotients = new Quotients(terms, Hides);
        condition = quotients.Rewrite(condition);
        var script = new IntegerScript(terms.Budget, terms.And(condition, quotients.Definitions));
        ILookup<bool, Term> leaves = script.Leaves.ToLookup(leaf => leaf.Kind == TermKind.Variable || isHidden(leaf));
        string bound = string.Concat(leaves[true].Select(leaf => $"({script.NameOf(leaf)} Int)"));
        string question = $"{script.Declare(leaves[false])}(assert (exists ({bound}) {script.Formula}))(apply (then qe simplify))";
        return new SmtReader(terms, leaves[false].ToDictionary(script.NameOf)).ReadGoals(Solver.Run(terms.Budget, question));
    }

    /// <summary>Z3 cannot eliminate from inside a division, so each gets a variable for its quotient.</summary>
    private sealed class Quotients(TermTable terms, Func<Term, bool> hides) : Rewriter(terms)
    {
        private readonly Dictionary<(Term, Term), Term> made = [];

        public Term Definitions { get; private set; } = terms.True;

        protected override bool Concerns(Term term, int depth) => term.HasOperators && term.IsSymbolic;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            if (term.Operator is not (Operator.Divide or Operator.Modulo) || !hides(term))
            {
                return Terms.WithArgs(term, args);
            }

            made.TryAdd((args[0], args[1]), Terms.Variable(made.Count));
            Term quotient = made[(args[0], args[1])];
            Term remainder = Terms.Apply(Operator.Subtract, args[0], Terms.Apply(Operator.Multiply, args[1], quotient));
            Definitions = Terms.And(Definitions, new Interval(0, BigInteger.Abs(args[1].Value) - 1).Holding(Terms, remainder));
            return term.Operator == Operator.Divide ? quotient : remainder;
        }
    }
}
