using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>The integers from one to another, both included. A null end is open.</summary>
internal readonly record struct Interval(BigInteger? Low, BigInteger? High)
{
    public bool IsEmpty => Low > High;

    public bool Contains(BigInteger value) => !(value < Low) && !(value > High);

    /// <summary>Each of its integers, in ascending order. It must have both ends.</summary>
    public IEnumerable<BigInteger> Values()
    {
        for (BigInteger value = Low!.Value; value <= High; value++)
        {
            yield return value;
        }
    }

    public Interval Meet(Interval other) => new(
        Low is null || other.Low > Low ? other.Low : Low,
        High is null || other.High < High ? other.High : High);

    /// <summary>The condition that a term lies in it.</summary>
    public Term Holding(TermTable terms, Term term)
    {
        if (Low is { } only && Low == High)
        {
            return terms.Apply(Operator.Equal, term, terms.Integer(only));
        }

        Term above = Low is { } low ? terms.Apply(Operator.GreaterOrEqual, term, terms.Integer(low)) : terms.True;
        return terms.And(above, High is { } high ? terms.Apply(Operator.LessOrEqual, term, terms.Integer(high)) : terms.True);
    }
}
