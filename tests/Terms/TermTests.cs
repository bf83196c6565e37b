using System.Numerics;
using FsCheck.Fluent;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Tests.Engine;
using Dice = Ssos.Tests.Reference.Dice;

namespace Ssos.Tests.Terms;

/// <summary>
/// The oracle for binders is C#'s own: an open term is a function from the terms for its free variables, so substituting is calling it.
/// </summary>
public class TermTests
{
    private static readonly Symbol Unit = Constructor("unit"), Pair = Constructor("pair"), Fun = Constructor("fun");

    private readonly TermTable terms = new(Budget.Unlimited());

    /// <param name="scope">The terms for the variables in scope, as seen from this depth.</param>
    private delegate Term Open(Term[] scope);

    [Fact]
    public void Calling_a_function_substitutes_without_capture() => ForAll(dice =>
    {
        (Open body, Open argument) = (Random(dice, 3, 4), Random(dice, 2, 2));
        Term[] scope = [terms.Bound(1), terms.Bound(0)];
        Assert.Same(body([.. scope, argument(scope)]), terms.Call(Bind(body, scope), argument(scope)));
    });

    [Fact]
    public void A_function_is_its_eta_expansion() => ForAll(dice =>
    {
        Term function = Bind(Random(dice, 2, 4), [terms.Bound(0)]);
        Assert.Same(function, terms.Lambda(terms.Call(terms.Shift(function, 1), terms.Bound(0))));
    });

    [Fact]
    public void A_pattern_matches_exactly_the_terms_that_use_only_its_arguments()
    {
        HashSet<Match> seen = [];
        ForAll(dice =>
        {
            Open body = Random(dice, 3, 3);
            int[] offered = dice.Pick<int[]>([], [0], [2], [1, 0], [0, 2], [2, 0, 1], [0, 1, 2]);
            Term Closed(Open inner) => Bind(first => Bind(second => Bind(inner, second), first), []);
            Term pattern = Closed(scope => terms.Variable(0, [.. offered.Select(place => scope[place])]));
            Term[] Hidden(Term[] scope) => [.. scope.Select((term, place) => offered.Contains(place) ? term : terms.Name(0))];
            bool usesOthers = Closed(body) != Closed(scope => body(Hidden(scope)));

            var values = new Term?[1];
            Match match = new Matching(terms, values).Against(pattern, Closed(body));
            seen.Add(match);
            Assert.Equal(usesOthers ? Match.Failed : Match.Matched, match);
            Assert.True(usesOthers || Closed(body) == terms.Instantiate(pattern, values));
        });
        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void What_is_no_pattern_waits_for_its_function()
    {
        Term unit = terms.Apply(Unit);
        Term pattern = terms.Variable(0, unit);
        Term pair = terms.Apply(Pair, unit, unit);
        Assert.Equal(Match.Deferred, new Matching(terms, [null]).Against(pattern, pair));
        Assert.Equal(Match.Matched, new Matching(terms, [terms.Apply(Pair, unit)]).Against(pattern, pair));
        Assert.Equal(Match.Failed, new Matching(terms, [terms.Lambda(terms.Bound(0))]).Against(pattern, pair));
    }

    [Fact]
    public void Division_leaves_a_remainder_from_zero_up_to_the_divisor() => ForAll(dice =>
    {
        BigInteger Any() => (dice.Between(-9, 9) * BigInteger.Pow(2, dice.Pick(0, 31, 63, 100))) + dice.Between(-1, 1);
        (BigInteger dividend, BigInteger divisor) = (Any(), Any());
        Term quotient = terms.Apply(Operator.Divide, terms.Integer(dividend), terms.Integer(divisor));
        Term remainder = terms.Apply(Operator.Modulo, terms.Integer(dividend), terms.Integer(divisor));
        Assert.Equal((divisor.IsZero, divisor.IsZero), (quotient.IsUndefined, remainder.IsUndefined));
        if (!divisor.IsZero)
        {
            Assert.Equal(dividend, (quotient.Value * divisor) + remainder.Value);
            Assert.InRange(remainder.Value, 0, BigInteger.Abs(divisor) - 1);
        }
    });

    [Fact]
    public void Work_on_a_term_follows_its_sharing_and_needs_no_stack()
    {
        Term Tower(Term leaf) => Enumerable.Range(0, 10_000).Aggregate(leaf, (below, _) => terms.Apply(Pair, below, below));
        Assert.Same(Tower(terms.Name(7)), terms.Call(terms.Lambda(Tower(terms.Bound(0))), terms.Name(7)));
        Assert.Same(Tower(terms.Name(0)), terms.Rename(Tower(terms.Name(7)), _ => 0));
    }

    [Fact]
    public void Threads_and_child_tables_get_the_one_copy_of_a_term()
    {
        Term older = terms.Integer(5);
        var child = new TermTable(terms.Budget, terms);
        var made = new Term[4][];
        Parallel.For(0, made.Length, thread => made[thread] = [.. Enumerable.Range(0, 5000).Select(value => child.Integer(value))]);
        Assert.All(made, list => Assert.True(list.SequenceEqual(made[0], ReferenceEqualityComparer.Instance)));
        Assert.Same(older, made[0][5]);
        Assert.Equal((1, 4999), (terms.Count, child.Count));
    }

    private static Symbol Constructor(string name) => new(name, SymbolKind.Constructor, SimpleType.Any);

    private static void ForAll(Action<Dice> property) =>
        Generated.ForAll(Generated.Seeds.ToArbitrary(), 300, seed => property(new Dice(seed)));

    private Term Bind(Open body, Term[] scope) => terms.Lambda(body([.. scope.Select(term => terms.Shift(term, 1)), terms.Bound(0)]));

    private Open Random(Dice dice, int variables, int depth)
    {
        switch (dice.Between(0, depth == 0 ? 2 : 6))
        {
            case 0:
                return _ => terms.Apply(Unit);
            case 1 or 2:
                int place = dice.Between(0, variables - 1);
                return scope => scope[place];
            case 3 or 4:
                Open body = Random(dice, variables + 1, depth - 1);
                return scope => terms.Apply(Fun, Bind(body, scope));
            default:
                (Open left, Open right) = (Random(dice, variables, depth - 1), Random(dice, variables, depth - 1));
                return scope => terms.Apply(Pair, left(scope), right(scope));
        }
    }
}
