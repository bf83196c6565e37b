using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// A comparison of integers in normal form: a sum lies within an interval, or outside one with two ends. The sum has
/// no constant and no common factor, and starts with a positive multiple, so `2 * N + 1 > 4` and `~(1 >= N)` are one bound.
/// </summary>
internal readonly record struct Bound(Term Sum, Interval Range, bool IsOutside = false)
{
    /// <summary>Null if the condition is neither a comparison of integers nor the negation of one.</summary>
    public static Bound? Of(TermTable terms, Term condition)
    {
        bool negated = condition.Operator == Operator.Not;
        Term comparison = negated ? condition.Args[0] : condition;
        if (!comparison.Operator.IsComparison() || !Array.TrueForAll(comparison.Args, IsInteger))
        {
            return null;
        }

        LinearSum difference = LinearSum.Difference(terms, comparison);
        return (negated ? Opposite(comparison.Operator) : comparison.Operator) switch
        {
            Operator.Equal => Zero(terms, difference),
            Operator.NotEqual => Zero(terms, difference) with { IsOutside = true },
            Operator.LessOrEqual => AtMost(terms, difference, 0),
            Operator.Less => AtMost(terms, difference, -1),
            Operator.GreaterOrEqual => AtMost(terms, difference.Times(-1), 0),
            _ => AtMost(terms, difference.Times(-1), -1),
        };
    }

    /// <summary>The interval that some conditions, which all hold, state for each leaf that they bound by itself.</summary>
    public static OrderedDictionary<Term, Interval> RangesIn(TermTable terms, IEnumerable<Term> conjuncts)
    {
        OrderedDictionary<Term, Interval> ranges = [];
        foreach (Term conjunct in conjuncts)
        {
            if (Of(terms, conjunct) is { IsOutside: false } bound && IntegerScript.IsLeaf(bound.Sum))
            {
                ranges[bound.Sum] = ranges.GetValueOrDefault(bound.Sum).Meet(bound.Range);
            }
        }

        return ranges;
    }

    public Bound Negated => Range switch
    {
        { IsEmpty: true } or (null, null) => this with { IsOutside = !IsOutside },
        (null, { } high) => this with { Range = new Interval(high + 1, null) },
        ({ } low, null) => this with { Range = new Interval(null, low - 1) },
        _ => this with { IsOutside = !IsOutside },
    };

    public Term ToTerm(TermTable terms)
    {
        if (IsOutside && Range.Low < Range.High)
        {
            return terms.Or(new Interval(null, Range.Low - 1).Holding(terms, Sum), new Interval(Range.High + 1, null).Holding(terms, Sum));
        }

        Term within = Range.IsEmpty ? terms.False : Range.Holding(terms, Sum);
        return IsOutside ? terms.Not(within) : within;
    }

    private static bool IsInteger(Term term) => term.Kind == TermKind.Integer || term.Operator.IsArithmetic() || IntegerScript.IsLeaf(term);

    private static Operator Opposite(Operator op) => op switch
    {
        Operator.Equal => Operator.NotEqual,
        Operator.NotEqual => Operator.Equal,
        Operator.Less => Operator.GreaterOrEqual,
        Operator.LessOrEqual => Operator.Greater,
        Operator.Greater => Operator.LessOrEqual,
        _ => Operator.Less,
    };

    private static Bound Zero(TermTable terms, LinearSum sum)
    {
        Bound below = AtMost(terms, sum, 0);
        return below with { Range = below.Range.Meet(AtMost(terms, sum.Times(-1), 0).Range) };
    }

    private static Bound AtMost(TermTable terms, LinearSum sum, int most)
    {
        if (sum.Multiples.Count == 0)
        {
            return new Bound(terms.Integer(0), sum.Constant <= most ? default : new Interval(1, 0));
        }

        BigInteger divisor =
            sum.Multiples.Aggregate(BigInteger.Zero, (common, each) => BigInteger.GreatestCommonDivisor(common, each.Factor));
        BigInteger limit = Operators.Compute(Operator.Divide, most - sum.Constant, divisor)!.Value;
        return sum.Multiples[0].Factor.Sign > 0
            ? new Bound(sum.Slope(divisor).ToTerm(terms), new Interval(null, limit))
            : new Bound(sum.Slope(-divisor).ToTerm(terms), new Interval(-limit, null));
    }
}
