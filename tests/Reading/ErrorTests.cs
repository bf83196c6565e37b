using Ssos.Spec.Diagnostics;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class ErrorTests
{
    /// <summary>A `^` in the text marks the place of its one error.</summary>
    [Theory]
    [InlineData("^rul r: a.", "did you mean `rule`?")]
    [InlineData("rule r: a -o { b }^\nrule s: a.", "expected `.`")]
    [InlineData("pred d^\npred e.", "expected `.`")]
    [InlineData("rule r: (a * b^.", "to close the `(` at 2:9")]
    [InlineData("rule r: a -o { ^}.", "`{ 1 }`")]
    [InlineData("pred ^exists.", "reserved word")]
    [InlineData("pred ^Big.", "lower case")]
    [InlineData("pred d int ^-> int.", "side by side")]
    [InlineData("import ^\"unclosed.", "not closed")]
    [InlineData("rule r: n ^2x.", "digits alone")]
    [InlineData("rule r: t (leaf ^; leaf).", "declared before its use")]
    [InlineData("rule r: t leaf ^:: leaf.", "needs parentheses")]
    [InlineData("rule r: n ^-1.", "needs parentheses")]
    [InlineData("rule r: n N -o { n N ^+ 2 }.", "needs parentheses")]
    [InlineData("rule r: n N -o { n N * ^N }.", "needs parentheses")]
    [InlineData("rule r: n N * N ^> 0 -o { a }.", "square brackets")]
    [InlineData("rule r: ^~a -o { b }.", "no negation")]
    [InlineData("rule r: [0 < N ^< 3] -o { n N }.", "join two comparisons")]
    [InlineData("rule r: t (leaf :: leaf ^== leaf).", "add parentheses")]
    [InlineData("rule r: t (leaf == leaf ^== leaf).", "add parentheses")]
    [InlineData("rule r: t T * [^T = leaf :: leaf] -o { a }.", "more loosely than a comparison")]
    [InlineData("infixl ^0 \"<>\" = pair.", "from 1 to 9")]
    [InlineData("infixl 3 ^\"+\" = pair.", "already has a meaning")]
    [InlineData("infixl 3 ^\"a b\" = pair.", "run of symbols")]
    [InlineData("infixl 3 ^\"::\" = join.", "already the notation for `pair`")]
    [InlineData("infixl 3 \"<>\" = ^num.", "takes 1")]
    [InlineData("infixl 3 \"<>\" = ^link.", "only a constructor")]
    [InlineData("pred d ^tre.", "did you mean `tree`?")]
    [InlineData("type ^shade += dark.", "unknown type `shade`")]
    [InlineData("type ^int += many.", "built in")]
    [InlineData("type u. type ^u = one.", "`+=`")]
    [InlineData("type u = one | ^one.", "already a constructor named `one`, on line 2")]
    [InlineData("type u = one. def ^one = 1.", "already a constructor")]
    [InlineData("pred d. pred ^d int.", "already a predicate")]
    [InlineData("rule r: a. rule ^r: b.", "already a rule")]
    [InlineData("system s: a. query ^s: a.", "already a system or query")]
    [InlineData("system s (N: int) (^N: int): n N.", "already a parameter")]
    [InlineData("system s: a. invariant i: a. check ^i: a.", "already a property")]
    [InlineData("def d = pair e e. def e = ^d.", "in terms of itself")]
    [InlineData("def d = num ^N.", "closed")]
    [InlineData("def d = num ^_.", "closed")]
    [InlineData("rule r: ^lnik P P.", "did you mean `link`?")]
    [InlineData("rule r: h ^gren.", "did you mean `green`?")]
    [InlineData("rule r: ^leaf.", "only a predicate makes a fact")]
    [InlineData("rule r: t ^a.", "cannot stand inside a term")]
    [InlineData("rule r: ^Link P P.", "did you mean `link`?")]
    [InlineData("rule r: ^sent leaf.", "`sent` takes 2 arguments (`tree port`), but is given 1")]
    [InlineData("rule r: ^a 1.", "`a` takes no arguments")]
    [InlineData("rule r: t (^pair leaf).", "`pair` takes 2 arguments")]
    [InlineData("rule r: h X -o { n ^X }.", "expected a term of type `int`, but `X` has type `hue`")]
    [InlineData("rule r: t (^\\x. x).", "expected a term of type `tree`")]
    [InlineData("rule r: h H * [^H < 1] -o { a }.", "type `int`")]
    [InlineData("def d = \\x. x ^x.", "contains itself")]
    [InlineData("rule r: [^a] -o { b }.", "atoms go outside")]
    [InlineData("rule r: [^#(a) > 0] -o { b }.", "`#` counts facts")]
    [InlineData("rule r: a -o ^b * c.", "`{ }`")]
    [InlineData("rule r: a -o ^!b.", "`{ }`")]
    [InlineData("rule r: a -o { ^$b }.", "belongs in a premise")]
    [InlineData("rule r: ^$!a -o { b }.", "one atom")]
    [InlineData("rule r: a -o { ^[1 < 2] }.", "side condition cannot be concluded")]
    [InlineData("rule r: a -o { ^top }.", "is a goal")]
    [InlineData("rule r: a -o { !(^b * c) }.", "each part")]
    [InlineData("rule r: a -o { ^exists k. n k }.", "`k` is an `int`")]
    [InlineData("rule r: n Count -o { n ^Cuont }.", "did you mean `Count`?")]
    [InlineData("rule r: a -o { n ^_ }.", "no premise determines")]
    [InlineData("rule r: h H * [H != ^G] -o { h G }.", "no premise determines")]
    [InlineData("rule r: a -o { (b -o { n ^N }) }.", "no premise determines")]
    [InlineData("rule r: a -o { n ^N & b }.", "no premise determines")]
    [InlineData("system s: h ^Red.", "did you mean `red`?")]
    [InlineData("system s (N: int) where [^M = N]: n M.", "is no parameter")]
    [InlineData("rule ^r: a -o { left }.", "must consume one")]
    [InlineData("rule r: left -o { !^right }.", "cannot be persistent or affine")]
    [InlineData("rule r: @^left -o { a }.", "cannot be persistent or affine")]
    [InlineData("rule r: ^left <- a.", "no clause can prove")]
    [InlineData("invariant i: n ^N.", "not bound")]
    [InlineData("system s (N: int): n N. system u: a. invariant i in s, u: n ^N.", "name its system alone")]
    [InlineData("invariant i: forall ^N. N > 0.", "no range")]
    [InlineData("invariant i: forall ^N. n (N + 1).", "no range")]
    [InlineData("rule r: t leaf. invariant i: forall ^T. t T => a.", "no range")]
    [InlineData("check k: forall ^N. always n N.", "is no enumeration")]
    [InlineData("system s: exists x. h x. check k: exists ^H. reachable h H.", "gets fresh names")]
    [InlineData("invariant i: ^always a.", "temporal operator")]
    [InlineData("final: ^eventually a.", "temporal operator")]
    [InlineData("final: ^a * b.", "joined with `/\\`")]
    [InlineData("final: ^#(a).", "compare it")]
    [InlineData("final: ^1 < _.", "part of a pattern")]
    [InlineData("final: ^num _ = num _.", "part of a pattern")]
    [InlineData("final: ^_ + 1 = 2.", "part of a pattern")]
    [InlineData("invariant ^defined: a.", "built-in property")]
    [InlineData("check ^determinstic.", "did you mean `deterministic`?")]
    [InlineData("check ^progress.", "`final`")]
    [InlineData("system main: a. final in ^mian: a.", "did you mean `main`?")]
    [InlineData("query q: a. final in ^q: a.", "a query has no properties")]
    [InlineData("observe ^snet.", "did you mean `sent`?")]
    public void An_error_is_reported_once_at_its_place(string marked, string message)
    {
        Diagnostic error = Assert.Single(Errors(marked.Replace("^", "", StringComparison.Ordinal)));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal((2, marked.IndexOf('^', StringComparison.Ordinal) + 1), (error.Location!.Line, error.Location.Column));
    }

    [Fact]
    public void Errors_of_every_stage_come_in_one_run_in_the_order_of_the_source()
    {
        IReadOnlyList<Diagnostic> errors =
            Errors("final: missing.\nrule r: a -o { n N }.\nrule s: a -o -o b.\npred d nope.\nrule u: h 1 * t 2 -o { a }.");

        Assert.Equal([2, 3, 4, 5, 6, 6], errors.Select(error => error.Location!.Line));
    }

    [Fact]
    public void An_error_carries_its_line_and_its_extent()
    {
        SourceLocation location = Errors("rule r: h purple.")[0].Location!;

        Assert.Equal(("input.ssos", "rule r: h purple.", 6), (location.File, location.LineText, location.Length));
    }

    [Theory]
    [InlineData("type u = one | | two. pred d u. rule r: d two.")]
    [InlineData("system s: a * . final in s: a.")]
    [InlineData("system s: nope. final in s: a.")]
    [InlineData("def d = nope. rule r: t d.")]
    [InlineData("import \"absent.ssos\". rule r: from_there.")]
    public void One_mistake_brings_no_further_errors(string text) => Assert.Single(Errors(text));

    [Fact]
    public void An_open_comment_is_reported_where_it_starts() =>
        Assert.Contains(Errors("%{ %{ }%"), error => error.Location is { Line: 2, Column: 1 } && error.Message.Contains("never closed"));

    [Theory]
    [InlineData("rule r: [0 < N /\\ N < 4] -o { n N }.")]
    [InlineData("rule r: t T * [U = fn \\v. T] -o { t U }.")]
    [InlineData("rule r: (h H + a) -o { h H }.")]
    [InlineData("query q: n N -o n 1.")]
    [InlineData("system s: (forall x. t x).")]
    [InlineData("rule r: t leaf. system s: t (num 1). invariant i: forall T. t T => a.")]
    public void What_may_yet_be_determined_is_no_error(string text) => Assert.Null(Record.Exception(() => Read(text)));
}
