using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Dialects;

public class LolliMonTests
{
    private static readonly ForeignFile Names = new(".lo", "t : type. k : t. m : t. f : (t -> t) -> t. a : o. b : o. c : o. p : T -> o.");

    [Theory]
    [InlineData("a o- b :- c", "c -o b -o a")]
    [InlineData("a <= b @- c", "@c -o b => a")]
    [InlineData("(a ; b , c) , a", "(a ; b, c), a")]
    [InlineData("(a , b) & c", "(a, b) & c")]
    [InlineData("a , (b & c)", "a, b & c")]
    [InlineData("!p k,@a", "!p k, @a")]
    [InlineData("p (f y:t \\ f (z : t) \\ y)", "p (f x \\ f y \\ x)")]
    [InlineData("p (1::2::nil)", "p (1 :: 2 :: nil)")]
    [InlineData("p ((k::nil)::nil : list (list t))", "p ((k :: nil) :: nil)")]
    [InlineData("p \"a \\\"b\\\" (* c *)\\n\"", "p \"a \\\"b\\\" (* c *)\\n\"")]
    [InlineData("(* x (* y *) z *) X is Y-1, p (-3).", "X = Y - 1, p (-3)")]
    [InlineData("pi one \\ sigma Y \\ p one -o {one}", "pi one \\ sigma Y \\ p one -o { one }")]
    public void Goals_group_as_in_LolliMon(string goal, string printed) => Assert.Equal(printed, Names.Reprint(goal));

    [Fact]
    public void Subtraction_groups_to_the_right() => Assert.Equal("19", (Names + "#query 1 1 1 X is 20 - 2 * 3 - 5.").Values("X"));

    [Fact]
    public void A_name_may_hold_symbols_and_may_hide_a_built_in()
    {
        ForeignFile file = Names + "~ : t -> t. is-big : t -> o. >= : t. zero : t. top : t -> o.";
        Assert.Equal("is-big (~ >=), top zero, zero", file.Reprint("is-big(~ >=),top zero,zero"));
    }

    [Fact]
    public void A_constant_that_is_declared_again_with_its_type_stays_the_same() =>
        Assert.Equal("always", (Names + "p k. k : t. p : U -> o. #query 1 1 1 p k.").Provable);

    [Fact]
    public void A_query_sees_only_the_clauses_before_it() =>
        Assert.Equal("never always", (Names + "#query 0 1 1 a. a. #query 1 1 1 a.").Provable);

    [Fact]
    public void The_expected_count_picks_the_verdict_and_a_limit_of_zero_skips()
    {
        var queries = (Names + "a. #query 0 1 1 a. #query 1 0 1 b. #query 7 9 1 a. #query * 1 1 b.").Check().GetProperty("queries");
        Assert.Equal(
            ["query1 violated", "query3 holds", "query4 holds"],
            queries.EnumerateArray().Select(query => $"{query.GetProperty("name")} {query.GetProperty("verdict")}"));
    }

    [Fact]
    public void Luck_is_reported() => Assert.Equal("sometimes", (Names + "a -o {b}. a -o {c}. #query 1 1 9 a -o {b}.").Provable);

    [Fact]
    public void Each_query_gets_the_resources_afresh_and_may_leave_them()
    {
        ForeignFile file = Names + "#linear a. #affine p X. #query 1 1 1 a. #query 1 1 1 a, @p k. #query 0 1 1 a, a. #query 0 1 1 p k, p m."
            + "#query 0 1 1 @a. #query 1 1 1 one. #query 0 1 1 b -o one.";
        Assert.Equal("always always never never never always never", file.Provable);
    }

    [Theory]
    [InlineData("p k. p m. q : t -> o. q m. q k. r : t -> o. q X -o p X -o r X. #query 1 1 1 once (r X).", "k")]
    [InlineData("p k. p m. q : t -> o. q m. q k. r : t -> o. r X :- q X :- p X. #query 1 1 1 once (r X).", "m")]
    public void The_premise_nearest_the_head_is_solved_first(string text, string first) => Assert.Equal(first, (Names + text).Values("X"));

    [Fact]
    public void A_bang_reaches_each_fact_under_it() => Assert.Equal(
        "always always", (Names + "a => {!(b, c & p k)}. #query 1 1 1 a => {b, b, c, p k}. #query 1 1 1 (b, c) => c, c.").Provable);

    [Fact]
    public void Hints_change_nothing_and_swallow_no_clause() => Assert.Equal(
        "always", (Names + "#mode p\n+X.\n#mode p -\n#fair\na.\n#unordered p.\n#unordered d : o. d. #query 1 1 1 a, d.").Provable);

    [Fact]
    public void Written_text_shows_in_a_query_but_not_in_JSON()
    {
        ForeignFile file = Names + "a :- write \"got\\t\", write (p k), nl.";
        Assert.Contains("got\tp k\n", file.Run("query", "a").Out, StringComparison.Ordinal);
        Assert.Equal("holds", file.Run("query", "a", "--json").Json.GetProperty("verdict").GetString());
    }

    [Fact]
    public void Include_adds_and_load_starts_over()
    {
        using var scratch = new Scratch();
        scratch.Write("base.lo", "a : o. b : o. a.");
        string main = scratch.Write("main.lo", "#include \"base.lo\". b. #query 1 1 1 a, b.\n#load \"base.lo\". #query 0 1 1 b.");
        Assert.Equal([2, 1], Specification.Load(main).Queries.Select(query => query.Rules.Rules.Count));
    }

    [Theory]
    [InlineData("#include \"main.lo\".", "is being read already")]
    [InlineData("#load \"absent.lo\". its_clause.", "there is no such file")]
    public void A_bad_inclusion_is_an_error_at_its_line(string line, string message)
    {
        using var scratch = new Scratch();
        string main = scratch.Write("main.lo", "\n" + line);
        Diagnostic error = Assert.Single(Assert.Throws<SpecificationException>(() => Specification.Load(main)).Diagnostics);
        Assert.Equal(2, error.Location!.Line);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#spy a.", "2:1: the directive `#spy` is not supported")]
    [InlineData("p G :- G.", "2:8: a variable as a formula is not supported")]
    [InlineData("p (a, b).", "2:5: a formula as an argument is not supported")]
    [InlineData("a -o {nl}.", "2:7: this is a goal")]
    [InlineData("#linear sigma x \\ p x.", "2:1: `sigma` directly under `#linear` is not supported")]
    [InlineData("p k k.", "2:1: `p` takes 1 argument, but is given 2")]
    [InlineData("a :- p.", "2:6: `p` lacks arguments")]
    [InlineData("p ((x \\ x x) (x \\ x x)).", "2:11: this has the type")]
    [InlineData("start : o. a :- strat.", "2:17: no predicate `strat` has been declared; did you mean `start`?")]
    [InlineData("a :- b", "2:7: expected `.`, but found the end of the text")]
    [InlineData("(* (* *) a.", "2:1: this comment is never closed")]
    [InlineData("p \"a.", "2:3: this string is never closed")]
    public void What_cannot_be_read_is_named_at_its_place(string line, string error) =>
        Assert.StartsWith(error, (Names + line).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("p (f x \\ 3).", "2:10: this has the type `int`, but `t` is wanted here")]
    [InlineData("p (1 + 2).", "2:6: LolliMon computes `+` only under `is` and `>`; here it is computed at once")]
    [InlineData("p X :- a.", "")]
    [InlineData("p (Head :: Tail1) :- p Head, p Tail2.", "")]
    [InlineData("p Value :- p Vaule, p Value.", "2:14: the variable `Vaule` is used only once; did you mean `Value`?")]
    [InlineData("p X -o {p Y}.", "2:11: the variable `Y` is used only once; no premise gives it a value")]
    public void What_is_doubtful_gets_a_warning(string line, string warning) => Assert.Equal(warning, (Names + line).Warnings);
}
