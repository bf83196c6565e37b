using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Solving;

/// <summary>Compares each way of reasoning about a condition with evaluating it.</summary>
public sealed class ArithmeticTests
{
    private static readonly int[] Small = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

    private readonly TermTable terms = new(Budget.Unlimited());

    [Property(MaxTest = 300, Replay = "11,13")]
    public Property The_solver_and_evaluation_agree_on_true_false_and_undefined() =>
        Prop.ForAll(Conditions.Any.ToArbitrary(), Gen.Choose(-9, 9).Two().ToArbitrary(), (text, point) =>
        {
            Term condition = Symbolic(text);
            Term there = Symbolic($"(and (= x {point.Item1}) (= y {point.Item2}))");
            Term value = At(condition, point.Item1, point.Item2);
            var definedness = new Definedness(terms);
            bool Holds(Term formula) => IntegerScript.HasSolution(terms.Budget, terms.And(there, formula));

            Assert.Equal(value.IsTrue, Holds(definedness.WhenTrue(condition)));
            Assert.Equal(value.IsFalse, Holds(definedness.WhenFalse(condition)));
            Assert.Equal(value.IsUndefined, Holds(definedness.WhenUndefined(condition)));
        });

    [Property(MaxTest = 300, Replay = "17,19")]
    public Property The_normal_form_has_the_same_solutions() => Prop.ForAll(Conditions.Any.ToArbitrary(), text =>
    {
        Term condition = new Definedness(terms).WhenTrue(Symbolic(text));
        Term normal = new NormalForm(terms).Of(condition);

        Assert.All(Small, x => Assert.All(Small, y => Assert.Same(At(condition, x, y), At(normal, x, y))));
    });

    [Property(MaxTest = 60, Replay = "23,29")]
    public Property The_listed_solutions_are_those_that_evaluation_finds() => Prop.ForAll(Conditions.Linear.ToArbitrary(), text =>
    {
        // The bounds are on sums, so that it is the solver that has to find the solutions.
        Term condition =
            Prefix.Read(terms, $"(and {text} (and (and (<= (+ x y) 4) (>= (+ x y) -4)) (and (<= (- x y) 4) (>= (- x y) -4))))");
        IEnumerable<Term?[]> expected = Small.SelectMany(x => Small.Select(y => new Term?[] { terms.Integer(x), terms.Integer(y) }));

        Assert.Equal(expected.Where(values => terms.Instantiate(condition, values).IsTrue), IntegerSolutions.Find(terms, condition, 2));
    });

    [Property(MaxTest = 100, Replay = "31,37")]
    public Property Eliminating_a_leaf_keeps_the_values_of_the_other() => Prop.ForAll(Conditions.Linear.ToArbitrary(), text =>
    {
        Term condition = Symbolic($"(and {text} (and (<= -4 y) (<= y 4)))");
        Term? eliminated = new Reasoner(terms).ForSome(condition, leaf => leaf == terms.Unknown(1));

        if (eliminated is null)
        {
            // Z3 gives up on a few conditions with several divisions.
            Assert.Matches("div|mod", text);
            return;
        }

        Assert.All(Small, x => Assert.Equal(Array.Exists(Small, y => At(condition, x, y).IsTrue), At(eliminated, x, 99).IsTrue));
    });

    [Theory]
    [InlineData("(and (> x 0) (and (> x 1) (distinct x 2)))", "(>= x 3)")]
    [InlineData("(and (< (+ x 1) (* 2 y)) (= x y))", "(and (= y x) (not (>= (+ x 1) (+ y y))))")]
    [InlineData("(= (mod (+ (mod (+ x 1) 3) 2) 3) 0)", "(= (mod x 3) 0)")]
    [InlineData("(or (or (= x 1) (= x 3)) (= x 2))", "(and (> x 0) (< x 4))")]
    [InlineData("(or (< x 3) (>= x 2))", "(= 0 0)")]
    public void Conditions_that_say_the_same_become_one_term(string one, string other)
    {
        var normal = new NormalForm(terms);

        Assert.Same(normal.Of(Symbolic(one)), normal.Of(Symbolic(other)));
    }

    private Term Symbolic(string text) => terms.Instantiate(Prefix.Read(terms, text), [terms.Unknown(0), terms.Unknown(1)]);

    private Term At(Term condition, int x, int y) => terms.Assign(condition, leaf => terms.Integer(leaf.Index == 0 ? x : y));
}
