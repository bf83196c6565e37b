using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class DeclarationTests
{
    [Fact]
    public void A_keyword_that_is_declared_is_an_argument_even_at_the_start_of_a_line()
    {
        Specification specification = Specification.Parse("type word = type | other. pred p word word. rule r: p\ntype other.");

        Assert.Equal("p type other", specification.ShowRules());
    }

    [Fact]
    public void Keywords_are_free_to_declare()
    {
        Specification specification = Specification.Parse("""
            type type = in | true | rule type. pred top. pred output type. pred check type. pred true.
            rule rule: check (rule in) * top * ⊤ -o { output true }.
            system in: top. final in in: true.
            """);

        Assert.Equal("check (rule in) * top * top -o { output true }", specification.ShowRules());
        Assert.True(specification.Rules.Rules[0].Premise is Goal.Tensor { Parts: [_, Goal.Atom, Goal.Top] });
        Assert.True(specification.Systems[0].Properties is [Property.Progress { Finals: [{ Body: Condition.Atom }] }]);
    }

    [Theory]
    [InlineData("größe", "größe")]
    [InlineData("δ₁'", "δ₁'")]
    [InlineData("हिन्दी", "हिन्दी")]
    [InlineData("`plain`", "plain")]
    [InlineData("`Odd/name`", "`Odd/name`")]
    [InlineData("`forall`", "`forall`")]
    public void Names_read_and_print(string written, string printed) =>
        Assert.Equal($"h {printed}", Read($"type hue += {written}. rule r: h {written}.").ShowRules());

    [Fact]
    public void A_definition_may_use_later_ones_and_serve_at_several_types() =>
        Assert.Equal(
            "t (num 3 :: leaf)",
            Read("def both = id (num (id 3)) :: one. def one = leaf. def id = \\x. x. rule r: t both.").ShowRules());

    [Theory]
    [InlineData("→", "->", "leaf → leaf → leaf")]
    [InlineData(",", ",", "leaf , leaf , leaf")]
    [InlineData("|->", "|->", "leaf |-> leaf |-> leaf")]
    [InlineData("then", "then", "leaf then leaf then leaf")]
    public void A_notation_may_be_a_word_or_a_sign_of_formulas(string declared, string used, string printed)
    {
        string text = $"type tree += to tree tree. infixr 3 \"{declared}\" = to. rule r: t (leaf {used} to leaf leaf) <- (a -> b).";

        Assert.Equal($"!(a -> b) -o t ({printed})", Read(text).ShowRules());
    }

    [Fact]
    public void Each_system_gets_the_lines_that_are_about_it()
    {
        Specification specification = Read("""
            system one (K: int): n K. system two: a.
            check terminates. final: a. invariant low in one: n K. final in two: b. check terminates in two.
            check low in two: eventually a. observe a. observe n, b.
            """);
        (SystemJob one, SystemJob two) = (specification.Systems[0], specification.Systems[1]);

        Assert.True(one.Properties is
            [Property.Terminates, Property.Progress { Finals.Count: 1 }, Property.Invariant { Claim.Parameters: 1 }]);
        Assert.True(two.Properties is [Property.Terminates, Property.Progress { Finals.Count: 2 }, Property.Temporal { Name: "low" }]);
        Assert.Equal(["a", "b", "n"], two.Observed!.Select(predicate => predicate.Name).Order());
    }

    [Fact]
    public void Conditions_bind_from_quantifiers_to_comparisons()
    {
        Property property =
            Read("system s: a. check k: forall H. a \\/ ~ #(h H) + 1 > 2 /\\ always b => c => true.").Systems[0].Properties[0];
        Condition body = ((Condition.Forall)((Property.Temporal)property).Claim.Body).Body;

        Assert.True(body is Condition.Or
        {
            Left: Condition.Not
            {
                Body: Condition.Or { Right: Condition.And { Left: Condition.Not { Body: Condition.Test }, Right: Condition.Always } },
            },
            Right: Condition.Or { Right: Condition.Test { Term.IsTrue: true } },
        });
    }

    [Fact]
    public void A_goal_and_a_value_are_read_with_the_files_names()
    {
        Specification specification = Read("def one = num 1.");
        TermTable terms = specification.Table();
        QueryJob query = specification.Dialect.ReadGoal("t one -o t X.", terms);

        Assert.Equal("t (num 1) -o t X", specification.Dialect.PrintGoal(query.Goal, query.Variables, [], terms));
        Assert.Equal("num 1 :: leaf", specification.Reprint("one::leaf"));
    }

    [Theory]
    [InlineData("leaf", "has type `tree`")]
    [InlineData("N", "closed")]
    [InlineData("1 / 0", "divides by zero")]
    [InlineData("1 )", "nothing more")]
    [InlineData("", "expected a term")]
    public void A_bad_value_is_refused(string value, string message)
    {
        Specification specification = Read("");
        var refusal = Assert.Throws<SpecificationException>(
            () => specification.Dialect.ReadTerm(value, SimpleType.Int, specification.Table(), "--with"));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.Equal("--with", refusal.Diagnostics[0].Location!.File);
    }
}
