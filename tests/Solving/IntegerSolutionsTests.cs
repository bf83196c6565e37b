using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Solving;

public sealed class IntegerSolutionsTests
{
    private readonly TermTable terms = new(Budget.Unlimited());

    [Theory]
    [InlineData("(and (<= 2 x) (< x 5))", "2; 3; 4")]
    [InlineData("(= (* 3 x) -12)", "-4")]
    [InlineData("(= (* 3 x) 13)", "")]
    [InlineData("(= (* x x) 1522756)", "-1234; 1234")]
    [InlineData("(or (= x 7) (= x 100000000000000000000000))", "7; 100000000000000000000000")]
    [InlineData("(and (= (* x y) 6) (< x y))", "-6 -1; -3 -2; 1 6; 2 3")]
    [InlineData("(and (= (+ x y) 10) (= (- x y) 4))", "7 3")]
    [InlineData("(and (> x 0) (= (mod 1001 x) 0))", "1; 7; 11; 13; 77; 91; 143; 1001")]
    [InlineData("(= (div x -3) 2)", "-6; -5; -4")]
    [InlineData("(and (>= x 0) (= (div 6 x) 2))", "0; 3")]
    [InlineData("(and (> x y) (> y x))", "")]
    [InlineData("(> x 3)", null)]
    [InlineData("(= (mod x 1000) 7)", null)]
    [InlineData("(= x (+ y 1))", null)]
    [InlineData("(and (= x 1) (or (= x 1) (= y 2)))", null)]
    public void Every_solution_is_listed_in_order(string condition, string? expected)
    {
        IReadOnlyList<Term?[]>? solutions = IntegerSolutions.Find(terms, Prefix.Read(terms, condition), 2);

        IEnumerable<string>? shown = solutions?.Select(values => string.Join(' ', values.OfType<Term>().Select(value => value.Value)));
        Assert.Equal(expected, shown is null ? null : string.Join("; ", shown));
    }

    [Fact]
    public void A_long_range_is_listed_in_full()
    {
        Term condition = Prefix.Read(terms, "(and (and (<= 0 x) (< x 30000)) (distinct (mod x 3) 0))");

        Assert.Equal(20000, IntegerSolutions.Find(terms, condition, 1)!.Count);
    }

    [Fact]
    public void A_spent_budget_interrupts_the_solver()
    {
        using var budget = new Budget(TimeSpan.FromMilliseconds(300), null);
        var limited = new TermTable(budget);
        Term cubes = Prefix.Read(limited, "(and (and (> x 0) (> y 0)) (= (+ (* x (* x x)) (* y (* y y))) (* z (* z z))))");

        LimitReachedException stop = Assert.Throws<LimitReachedException>(() => IntegerSolutions.Find(limited, cubes, 3));

        Assert.Equal(StopKind.Time, stop.Reason.Kind);
    }

    [Fact]
    public void An_assertion_that_the_solver_rejects_gives_no_answer()
    {
        LimitReachedException stop = Assert.Throws<LimitReachedException>(() => Solver.Solve(terms.Budget, "(assert (unheard 1))", []));

        Assert.Equal(StopKind.Undecided, stop.Reason.Kind);
        Assert.Null(Solver.Solve(terms.Budget, "(assert false)", []));
    }
}
