using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class FormulaTests
{
    [Theory]
    [InlineData("a -o b -o { c }", "a * b -o { c }")]
    [InlineData("{ c } o- a o- b", "a * b -o { c }")]
    [InlineData("a -o b -o c", "b * a -o c")]
    [InlineData("c o- a o- b", "a * b -o c")]
    [InlineData("c <- a <- b", "!a * !b -o c")]
    [InlineData("n N <- [N > 0]", "[N > 0] -o n N")]
    [InlineData("a -> { b }", "!a -o { b }")]
    [InlineData("(a * b) * (c * 1) -o { 1 }", "a * b * c -o { 1 }")]
    [InlineData("a -o b & (c -o { a }) & top", "a -o b | a * c -o { a }")]
    [InlineData("{ a }", "{ a }")]
    [InlineData("$a * @b -o { !a * @b * !@c * @!c }", "$a * @b -o { !a * @b * !c * !c }")]
    [InlineData("a -o { b * c + 0 }", "a -o { b * c + 0 }")]
    [InlineData("a -o { b * (c + 1) }", "a -o { b * (c + 1) }")]
    [InlineData("a ⊗ b • c × ⊤ ⊸ { a ⊕ b }", "a * b * c * top -o { a + b }")]
    [InlineData("a ⟜ (∀x. t x ⊃ t x) ← ∃y. t y ⊂ b", "(forall x. t x -> t x) * !(exists y. b -> t y) -o a")]
    [InlineData("n N * [¬N ≠ 1 ∧ N ≤ 2 ∨ N ≥ 3 ⇒ N<-1] -o { a }", "n N * [~(N != 1) /\\ N <= 2 \\/ N >= 3 => N < -1] -o { a }")]
    [InlineData("a -o { exists p q:port. link p q }", "a -o { exists p. exists q. link p q }")]
    [InlineData("a -o { b * exists (p q: port). link p q * c }", "a -o { b * (exists p. exists q. link p q * c) }")]
    [InlineData("t (fn \\v. F v) -o { t (F leaf) }", "t (fn F) -o { t (F leaf) }")]
    [InlineData("n (2 * N) -o { n (N - -1) }", "n (2 * N) -o { n (N - (-1)) }")]
    [InlineData("a %{ x %{ y }% z }% -o % to the end\n { b }", "a -o { b }")]
    public void A_rule_reads_as(string written, string core) => Assert.Equal(core, Read($"rule r: {written}.").ShowRules());

    [Theory]
    [InlineData("forall x. t x -o t _")]
    [InlineData("forall k. n (k + 1) -o n (k + 1)")]
    [InlineData("forall x. t (x :: x) -o t (_ :: x) * [_ = x]")]
    [InlineData("(n 1 + n 2) -o exists K. n (K + 1)")]
    public void A_variable_that_the_reader_adds_can_take_a_value_made_in_the_goal(string goal) =>
        Assert.Equal("always", new Dialects.ForeignFile(".ssos", Text($"query q: {goal}.")).Provable);

    [Fact]
    public void Connectives_of_goals_bind_from_arrows_to_marks()
    {
        Goal goal = Read("query q: a -o b + c & !a * { output }.").Queries[0].Goal;

        Assert.True(goal is Goal.Assume
        {
            Body: Goal.Plus
            {
                Parts: [Goal.Atom, Goal.With { Right: Goal.Tensor { Parts: [Goal.Bang, Goal.Monad { Body: Goal.Output }] } }],
            },
        });
    }

    [Theory]
    [InlineData("1 + 2 * 3 - 4 - 5", -2)]
    [InlineData("-7 / 2", -4)]
    [InlineData("-7 mod 2", 1)]
    [InlineData("100 / 5 / 2 mod 7", 3)]
    [InlineData("(\\k. k * k) 9", 81)]
    public void Arithmetic_groups_as_usual(string written, int value)
    {
        Specification specification = Read("");

        Assert.Equal(value, specification.Dialect.ReadTerm(written, SimpleType.Int, specification.Table(), "N").Value);
    }

    [Fact]
    public void Arithmetic_is_lifted_out_of_premises_and_heads()
    {
        IReadOnlyList<Rule> rules = Read("rule r: !n (N + 1) -o { n N }. rule s: n (N + 1) <- n N.").Rules.Rules;

        Assert.True(rules[0].Premise is Goal.Tensor { Parts: [Goal.Side, Goal.Bang { Body: Goal.Atom { Term.HasOperators: false } }] });
        Assert.True(rules[1] is Clause { Head.HasOperators: false, Premise: Goal.Tensor { Parts: [Goal.Side, Goal.Bang] } });
    }

    [Fact]
    public void A_stored_rule_captures_only_what_is_outside_it()
    {
        var rule = (ForwardRule)Read("rule r: t T * h H -o { exists p. h H * (sent V p * n (K + 1) -o { t (V :: T) * n K }) }.")
            .Rules.Rules[0];
        Term fact = rule.Conclusion.Facts().Last().Term;
        Rule stored = Assert.Single(fact.Symbol!.Rules);

        Assert.Equal(["T", "H", "p"], rule.Variables.Select(variable => variable.Name));
        Assert.Equal(["p", "T"], fact.Args.Select(arg => rule.Variables[arg.Index].Name));
        Assert.Equal(["p", "T", "V", "_", "K"], stored.Variables.Select(variable => variable.Name));
        Assert.Equal([0, 1], stored.StoredAs!.Args.Select(arg => arg.Index));
        Assert.Equal("port -> tree -> o", fact.Symbol.Type.ToString());
    }

    [Fact]
    public void Sibling_stored_rules_have_their_own_variables_and_symbols()
    {
        List<Term> facts = [.. Read("system s: (n X -o { n X }) * (t X -o { t X }).").Systems[0].Initial.Facts().Select(fact => fact.Term)];

        Assert.Equal(["int", "tree"], facts.Select(fact => fact.Symbol!.Rules[0].Variables[0].Type.ToString()));
        Assert.NotEqual(facts[0].Hash, facts[1].Hash);
    }

    [Fact]
    public void A_variable_that_is_used_after_a_stored_rule_is_still_captured()
    {
        var rule = (ForwardRule)Read("rule r: { (n X -o { a }) } o- n X.").Rules.Rules[0];

        Assert.Single(rule.Conclusion.Facts().Single().Term.Args);
    }

    [Fact]
    public void A_wildcard_matches_terms_that_use_the_binders_around_it()
    {
        Specification specification = Read("rule r: t (fn \\v. pair v _) -o { a }. system s: t (fn \\v. pair v (pair v v)).");
        Term pattern = ((Goal.Atom)specification.Rules.Rules[0].Premise).Term;
        Term fact = specification.Systems[0].Initial.Facts().Single().Term;

        Assert.Equal(Match.Matched, new Matching(specification.Table(), new Term?[1]).Against(pattern, fact));
    }

    [Fact]
    public void A_query_shows_its_free_variables_alone()
    {
        QueryJob query =
            Read("refute q (P: tree) where t P: (n Own -o { n Own }) -o exists E. sent X E * h _ * n _Hidden * t P * n Y.").Queries[0];

        Assert.Equal(["X", "Y"], query.Shown.Select(slot => query.Variables[slot].Name));
        Assert.Equal(Expectation.Unprovable, query.Expectation);
        Assert.Equal("P", Assert.Single(query.Parameters).Name);
    }

    [Fact]
    public void A_variable_that_a_goal_shares_with_where_has_to_satisfy_both()
    {
        Specification specification = Read("query q (N: int) where [M = N + 1]: n M.");
        QueryJob query = specification.Queries[0];

        Assert.Equal("![M = N + 1] * n M", specification.Dialect.PrintGoal(query.Goal, query.Variables, [], specification.Table()));
        Assert.Equal([1], query.Shown);
    }

    [Fact]
    public void Ordered_predicates_make_ordered_facts_and_premises()
    {
        var rule = (ForwardRule)Read("rule r: left -o { right * a }.").Rules.Rules[0];

        Assert.Equal(FactKind.Ordered, ((Goal.Atom)rule.Premise).Kinds);
        Assert.Equal([FactKind.Ordered, FactKind.Linear], rule.Conclusion.Facts().Select(fact => fact.Kind));
    }

    [Fact]
    public void Only_a_concluded_exists_gives_a_type_fresh_names()
    {
        Specification specification = Read("rule r: (exists x. h x) -o { exists p. link p p }.");

        Assert.Equal(["port"], specification.Types.Where(type => type.GetsFreshNames).Select(type => type.Name));
    }
}
