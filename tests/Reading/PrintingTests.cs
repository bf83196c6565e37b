using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Printing;
using Ssos.Spec.Terms;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class PrintingTests
{
    [Theory]
    [InlineData("pair leaf (pair leaf leaf)", "leaf :: leaf :: leaf")]
    [InlineData("pair (pair leaf leaf) leaf", "(leaf :: leaf) :: leaf")]
    [InlineData("join (join leaf leaf) (join leaf leaf)", "leaf ++ leaf ++ (leaf ++ leaf)")]
    [InlineData("pair (join leaf (num (0 - 2))) (same leaf leaf)", "leaf ++ num (-2) :: (leaf == leaf)")]
    [InlineData("fn (\\p. fn (\\q. pair q p))", "fn \\x. fn \\y. y :: x")]
    [InlineData("pair (fn \\p. p) (fn \\p. p)", "fn (\\x. x) :: fn \\x. x")]
    [InlineData("fn \\p. pair leaf p", "fn (pair leaf)")]
    public void A_term_prints_with_few_parentheses(string written, string printed) => Assert.Equal(printed, Read("").Reprint(written));

    [Fact]
    public void A_binder_captures_neither_a_constructor_nor_a_name_made_while_running()
    {
        Specification specification = Read("type tree += x.");
        TermTable terms = specification.Table();
        Term made = terms.Apply(new Symbol("y", SymbolKind.Constructor, specification.Type("tree")));
        Term function = terms.Lambda(terms.Apply(specification.Symbol("pair"), terms.Bound(0), made));

        Assert.Equal("\\z. z :: y", specification.Dialect.Print(function));
    }

    [Theory]
    [InlineData("", "sent (at p2) p1")]
    [InlineData("type hue += p1.", "sent (at port2) port1")]
    [InlineData("type hue += p1. def port7 = 7.", "sent (at port_2) port_1")]
    public void A_fresh_name_is_spelt_by_its_type_and_unlike_any_declared_name(string declarations, string printed)
    {
        Specification specification = Read(declarations + "system s: exists p x. sent x p.");
        TermTable terms = specification.Table();
        Term fact = terms.Apply(specification.Symbol("sent"), terms.Apply(specification.Symbol("at"), terms.Name(1)), terms.Name(0));

        Assert.Equal("!" + printed, specification.Dialect.PrintFact(fact, FactKind.Persistent, terms));
    }

    [Fact]
    public void A_stored_rule_prints_with_the_values_that_it_captured()
    {
        Specification specification = Read("rule r: n K -o { exists p. (sent V p -o { n (K + 1) * (a -o { t V }) }) & n K }.");
        TermTable terms = specification.Table();
        Symbol stored = ((ForwardRule)specification.Rules.Rules[0]).Conclusion.Facts().Single().Term.Symbol!;
        Term fact = terms.Apply(stored, terms.Name(2), terms.Integer(4));

        Assert.Equal("@((sent V p3 -o { n 5 * (a -o { t V }) }) & n 4)", specification.Dialect.PrintFact(fact, FactKind.Affine, terms));
    }

    [Fact]
    public void A_side_condition_shows_its_values_rather_than_its_truth()
    {
        Specification specification = Read("rule r: n N * n M * [N + 1 < M /\\ M != K] -o { n K }.");
        TermTable terms = specification.Table();
        Rule rule = specification.Rules.Rules[0];

        Assert.Equal(
            "n 3 * n (-2) * [4 < -2 /\\ -2 != K]",
            specification.Dialect.PrintGoal(rule.Premise, rule.Variables, [terms.Integer(3), terms.Integer(-2), null], terms));
    }

    [Fact]
    public void Symbolic_terms_print()
    {
        Specification specification = Read("");
        TermTable terms = specification.Table();
        Term sum = terms.Apply(Operator.Add, terms.Apply(new Symbol("N", SymbolKind.Parameter, SimpleType.Int)), terms.Unknown(0));
        Term less = terms.Apply(Operator.Less, terms.Apply(Operator.Multiply, terms.Apply(Operator.Negate, sum), sum), terms.Variable(1));

        Assert.Equal("~((-(N + _n1)) * (N + _n1) < _2)", specification.Dialect.Print(terms.Apply(Operator.Not, less)));
    }

    [Fact]
    public void A_term_too_large_to_print_is_cut()
    {
        Specification specification = Read("");
        TermTable terms = specification.Table();
        Term tree = terms.Apply(specification.Symbol("fn"), terms.Lambda(terms.Bound(0)));
        for (int i = 0; i < 80; i++)
        {
            tree = terms.Apply(specification.Symbol("pair"), tree, tree);
        }

        string printed = specification.Dialect.Print(tree);

        Assert.Equal(InputLimits.PrintedLength + Page.CutMark.Length, printed.Length);
        Assert.EndsWith(Page.CutMark, printed, StringComparison.Ordinal);
    }
}
