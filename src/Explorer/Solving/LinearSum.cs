using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>An integer term as a constant plus multiples of parts. A part is a leaf, or arithmetic that is not linear.</summary>
internal sealed class LinearSum
{
    private LinearSum(BigInteger constant, IEnumerable<(Term Part, BigInteger Factor)> multiples)
    {
        Constant = constant;
        Multiples = [.. multiples.Where(multiple => !multiple.Factor.IsZero)];
    }

    public BigInteger Constant { get; }

    /// <summary>Each part once, in an order that depends on the parts alone.</summary>
    public IReadOnlyList<(Term Part, BigInteger Factor)> Multiples { get; }

    /// <summary>Parts that cancel are dropped, so ask <see cref="Definedness"/> about the term first.</summary>
    public static LinearSum Of(TermTable terms, Term term) => Of(terms, term, []);

    /// <summary>The left side of a comparison less the right.</summary>
    public static LinearSum Difference(TermTable terms, Term comparison) =>
        Of(terms, comparison.Args[0]).Plus(Of(terms, comparison.Args[1]).Times(-1));

    public LinearSum Times(BigInteger factor) =>
        new(Product(Constant, factor), Multiples.Select(multiple => (multiple.Part, Product(multiple.Factor, factor))));

    public LinearSum Plus(LinearSum other) => new(
        Constant + other.Constant,
        Multiples.Concat(other.Multiples)
            .GroupBy(multiple => multiple.Part, multiple => multiple.Factor)
            .Select(group => (group.Key, group.Aggregate(BigInteger.Add)))
            .OrderBy(multiple => Rank(multiple.Key)));

    /// <summary>The multiples alone, each divided by a common divisor of their factors.</summary>
    public LinearSum Slope(BigInteger divisor) => new(0, Multiples.Select(multiple => (multiple.Part, multiple.Factor / divisor)));

    public Term ToTerm(TermTable terms)
    {
        // What is added comes before what is subtracted, as people write it: `5 - N`.
        List<(Term? Part, BigInteger Factor)> summands = [.. Multiples, (null, Constant)];
        Term? sum = null;
        foreach ((Term? part, BigInteger factor) in summands.Where(each => !each.Factor.IsZero).OrderBy(each => each.Factor.Sign < 0))
        {
            Term size = terms.Integer(BigInteger.Abs(factor));
            Term summand = part is null ? size : size.Value.IsOne ? part : terms.Apply(Operator.Multiply, size, part);
            sum = sum is null
                ? (factor.Sign > 0 ? summand : terms.Apply(Operator.Negate, summand))
                : terms.Apply(factor.Sign > 0 ? Operator.Add : Operator.Subtract, sum, summand);
        }

        return sum ?? terms.Integer(0);
    }

    private static (TermKind, int, ulong) Rank(Term part) => (part.Kind, part.Index, part.Hash);

    private static BigInteger Product(BigInteger left, BigInteger right) => Operators.Compute(Operator.Multiply, left, right)!.Value;

    private static LinearSum Of(TermTable terms, Term term, Dictionary<Term, LinearSum> known)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Of, terms, term, known);
        }

        terms.Budget.Check();
        if (!known.TryGetValue(term, out LinearSum? sum))
        {
            bool computes = term.Operator.IsArithmetic() && term.Operator != Operator.Count;
            sum = computes ? Combine(terms, term.Operator, Array.ConvertAll(term.Args, arg => Of(terms, arg, known))) : Single(term);
            known[term] = sum;
        }

        return sum;
    }

    private static LinearSum Single(Term term) => term.Kind == TermKind.Integer ? new(term.Value, []) : new(0, [(term, 1)]);

    private static LinearSum Combine(TermTable terms, Operator op, LinearSum[] args) => (op, args) switch
    {
        (Operator.Negate, [var only]) => only.Times(-1),
        (Operator.Add, [var left, var right]) => left.Plus(right),
        (Operator.Subtract, [var left, var right]) => left.Plus(right.Times(-1)),
        (Operator.Multiply, [{ Multiples: [] } left, var right]) => right.Times(left.Constant),
        (Operator.Multiply, [var left, { Multiples: [] } right]) => left.Times(right.Constant),
        (Operator.Multiply, _) => Single(terms.Apply(op, [.. args.Select(arg => arg.ToTerm(terms)).OrderBy(Rank)])),
        (Operator.Modulo, [var left, { Multiples: [], Constant.IsZero: false } right]) => left.Modulo(terms, right.Constant),
        _ => Single(terms.Apply(op, Array.ConvertAll(args, arg => arg.ToTerm(terms)))),
    };

    /// <summary>Reduces all that it can within the remainder, so that a counter that wraps around comes back to the same term.</summary>
    private LinearSum Modulo(TermTable terms, BigInteger modulus)
    {
        Term divisor = terms.Integer(BigInteger.Abs(modulus));
        var whole = new LinearSum(Constant, []);
        foreach ((Term part, BigInteger factor) in Multiples)
        {
            bool isRemainder = part.Operator == Operator.Modulo && part.Args[1] == divisor;
            whole = whole.Plus((isRemainder ? Of(terms, part.Args[0]) : Single(part)).Times(factor));
        }

        BigInteger Reduced(BigInteger value) => Operators.Compute(Operator.Modulo, value, modulus)!.Value;
        var reduced = new LinearSum(Reduced(whole.Constant), whole.Multiples.Select(each => (each.Part, Reduced(each.Factor))));
        return Single(terms.Apply(Operator.Modulo, reduced.ToTerm(terms), divisor));
    }
}
