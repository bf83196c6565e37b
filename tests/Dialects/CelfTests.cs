namespace Ssos.Tests.Dialects;

public class CelfTests
{
    private static readonly ForeignFile Names =
        new(".clf", "n : type. o : n. +1 : n -> n. f : (n -> n) -> n. a : type. b : type. c : type. at : n -> type.");

    [Theory]
    [InlineData("a o- b <- c", "c -> b -o a")]
    [InlineData("a -@ {!b & c * @a * 1}", "@a -o { !(b & c) * @a }")]
    [InlineData("at !(+1 @o) % the rest is a comment", "at (+1 o)")]
    [InlineData("at (f \\!y:n. f (\\@z. (y : n)))", "at (f \\!x. f \\!y. x)")]
    [InlineData("Pi k:n. at k -o {Exists j. at j}", "Pi k. at k -o { Exists j. at j }")]
    [InlineData("PI [!k, u] : !n * a. at k", "Pi k. a -o at k")]
    public void Goals_group_as_in_Celf(string goal, string printed) => Assert.Equal(printed, Names.Reprint(goal));

    [Fact]
    public void Tuples_are_curried_and_pairs_read_back()
    {
        ForeignFile file = Names + "two : n * !n -o n. both : n & n -o n. split : (n * n -o n) -o n. x : at (both < o, o >).";
        Assert.Equal("at (two o (both (<pair> o o)))", file.Reprint("at (two [o, !(both < o, o >)])"));
        Assert.Equal("at (both (<pair> o o))", file.Reprint("at (both (<pair> o o))"));
        Assert.Equal("at (split two)", file.Reprint("at (split \\[l, r]. two [l, r])"));
    }

    [Fact]
    public void Indices_and_implicit_arguments_are_erased()
    {
        var file = new ForeignFile(".clf", """
            ty : type. bool : ty. => : ty -> ty -> ty.
            tm : ty -> type. yes : tm bool. fn : (tm A -> tm B) -> tm (=> A B). ap : tm (=> A B) -> tm A -> tm B.
            slot : ty -> type. run : tm A -> slot A -> type.
            run/ap : run (ap (fn \!x. M !x) N) D -o {run (M !N) D}.
            #query * 1 * 1 Pi d : slot bool. run (ap (fn \!x. x) yes) d -o {run V d}.
            """);
        Assert.Equal("yes", file.Values("V"));
    }

    [Fact]
    public void A_type_is_also_a_predicate_and_a_quantifier_assumes_it()
    {
        ForeignFile file = Names + "#query * 1 1 1 Pi x:a. a. #query * 0 * 1 a. mk : b -o {Exists x:c. 1}. #query * 1 * 1 b -o {c * c}."
            + "need : Pi x:a. at o. #query * 0 * 1 at o.";
        Assert.Equal("always never always never", file.Provable);
    }

    [Fact]
    public void A_name_of_a_type_that_is_never_asked_for_adds_no_fact() =>
        Assert.Equal("at n1", (Names + "mk : a -o {Exists x:n. at x}. #trace * a.").Outcomes());

    [Fact]
    public void A_clause_can_stand_as_a_proof_term() => Assert.Equal("+1 o", (Names + """
        even : n -> type. ev0 : even o. ev2 : even (+1 (+1 N)) <- even N.
        size : even N -> n -> type. sz0 : size ev0 o. sz2 : size (ev2 D) (+1 K) <- size D K.
        #query * 1 * 1 size (ev2 ev0) K.
        """).Values("K"));

    [Fact]
    public void A_wildcard_may_hold_the_variables_around_it()
    {
        ForeignFile file = Names + "id : at (f \\!x. x). #query * 1 * 1 at (f \\!x. _)."
            + "#query * 1 * 1 Pi k. at k -o at _. #query * 0 * 1 Pi k. at k -o at X.";
        Assert.Equal("always always never", file.Provable);
    }

    [Fact]
    public void A_stored_rule_owns_the_variables_that_only_it_mentions() =>
        Assert.Equal("at (+1 o)", (Names + "r : a -o {b * (b -o at N -o {at (+1 N)})}. #trace * a * at o.").Outcomes());

    [Fact]
    public void A_name_whose_type_has_erased_indices_is_not_assumed()
    {
        ForeignFile file = Names + "cell : n -> type. has : cell N -> type. r : a -o {Exists k : cell N. has k}."
            + "#trace * a. #query * * * 1 cell o.";
        Assert.Equal("has c1", file.Outcomes());
        Assert.Contains("`k` does not count as a proof of `cell`", file.Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Abbreviations_unfold() =>
        Assert.Equal("at (+1 (+1 o)), b", (Names + "up2 : n -> n = \\!x. +1 (+1 x). go : type = {at (up2 o) * b}. #exec * go.").Outcomes());

    [Fact]
    public void Braces_around_an_initial_state_are_no_step() =>
        Assert.Equal(1, (Names + "go : type = {a * b}. #trace * go.").Trace().GetProperty("states").GetInt32());

    [Fact]
    public void The_step_bound_also_holds_in_clauses()
    {
        ForeignFile file = Names + "up : at N -o {at (+1 N)}. two : a o- (at o -o {at (+1 (+1 o))})."
            + "#query 2 1 * 1 a. #query 3 0 * 1 a. #query 1 1 * 1 at o -o {at (+1 o)}.";
        Assert.Equal("always never always", file.Provable);
    }

    [Fact]
    public void A_trace_stops_at_its_bound_and_warns_if_it_cannot_get_there()
    {
        var bounded = (Names + "up : at N -o {at (+1 N)}. #trace 4 at o.").Trace();
        Assert.Equal([5, 0], [bounded.GetProperty("states").GetInt32(), bounded.GetProperty("quiescent").GetInt32()]);
        Assert.True(bounded.GetProperty("complete").GetBoolean());
        Assert.Equal(3, (Names + "r : a -o {b}." + "#exec 2 a.").Check().GetProperty("diagnostics")[0].GetProperty("line").GetInt32());
    }

    [Fact]
    public void Nothing_saturates() => Assert.Equal(0, (Names + "r : a -> {!b}. #trace * !a.").Trace().GetProperty("quiescent").GetInt32());

    [Fact]
    public void A_forward_rule_solves_its_first_premise_first() => Assert.Equal(
        "b", (Names + "ok : n -> type. ok1 : ok (+1 N) <- ok N. ok0 : ok o. r : at N -o ok N -> {b}. #trace * at (+1 o).").Outcomes());

    [Fact]
    public void Data_gets_no_warnings_meant_for_rules() => Assert.Equal("", (Names + "name : type. ref : name -> n. #trace * a.").Warnings);

    [Fact]
    public void A_proof_term_is_refused_only_where_it_is_used()
    {
        ForeignFile file = Names + "r : a -o {b}. run : a -o {b} = \\u. {let {v} = r u in v}. of : (a -o {b}) -> type.";
        Assert.Equal("", file.Warnings);
        Assert.Equal(
            "3:8: a proof term with `let`, used as data, is not supported, and `run` holds one on line 2", (file + "x : of run.").Error);
    }

    [Theory]
    [InlineData("x : at {let {1} = y in o}.", "2:9: a proof term with `let`, used as data, is not supported")]
    [InlineData("x : at (P #1).", "2:11: the projection `#1` is not supported")]
    [InlineData("x : n->n.", "2:5: no predicate `n->n` has been declared; as a connective, `->` needs spaces around it")]
    [InlineData("#tabled at.", "2:1: the directive `#tabled` is not supported")]
    [InlineData("#trace * at X.", "2:13: an initial state with a variable is not supported")]
    [InlineData("g : n -> type = at.", "2:1: an abbreviation of a type family with indices is not supported")]
    [InlineData("a : type = a.", "2:1: the type `a` is declared already")]
    [InlineData("x : at f.", "2:8: this has the type `(n -> n) -> n`, but `n` is wanted here")]
    [InlineData("x : a -o b * c.", "2:12: the head of a rule is one atom")]
    [InlineData("#query 99999999999 * * 1 a.", "2:8: the number of steps can be at most")]
    public void What_cannot_be_read_is_named_at_its_place(string line, string error) =>
        Assert.StartsWith(error, (Names + line).Error, StringComparison.Ordinal);
}
