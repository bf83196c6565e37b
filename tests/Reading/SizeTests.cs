using System.Runtime;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class SizeTests
{
    private const int Deep = 3_000;

    [Theory]
    [InlineData("t (", "num 1 :: ", "leaf", "", ")")]
    [InlineData("t (", "leaf ++ ", "leaf", "", ")")]
    [InlineData("t (", "paint red (", "num 1", ")", ")")]
    [InlineData("", "a * ", "a -o { b }", "", "")]
    [InlineData("", "a -o { ", "b", " }", "")]
    [InlineData("", "(a + ", "b * a", ") * a", " -o b")]
    [InlineData("n N * [", "N > 0 /\\ ", "N > 1", "", "] -o a")]
    public void A_deep_rule_is_read_and_printed_whole_on_a_small_stack(string start, string open, string middle, string close, string end)
    {
        string rule = start + Repeat(open, Deep) + middle + Repeat(close, Deep) + end;
        string? printed = null;
        Exception? failure = null;
        void ReadAndPrint() => printed = Read($"rule r: {rule}.").ShowRules();
        var thread = new Thread(() => failure = Record.Exception(ReadAndPrint), maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();

        Assert.Null(failure);
        Assert.Equal(rule, printed);
    }

    [Fact]
    public void Definitions_share_their_parts()
    {
        string doubling = string.Concat(Enumerable.Range(0, 90).Select(i => $"def d{i} = d{i + 1} :: d{i + 1}. "));
        Specification specification = Read(doubling + "def d90 = leaf. system s: t d0. invariant i: t d0.");

        Assert.Equal(int.MaxValue, specification.Systems[0].Initial.Facts().Single().Term.Size);
    }

    [Theory]
    [InlineData("rule r: n ", "9", InputLimits.IntegerDigits + 1, "longer than the limit")]
    [InlineData("pred d", " int", InputLimits.TypeSize + 1, "larger than the limit")]
    public void Past_a_limit_the_error_names_it(string start, string part, int count, string message) =>
        Assert.Contains(message, Assert.Single(Errors(start + Repeat(part, count) + ".")).Message, StringComparison.Ordinal);

    [Fact]
    public void Past_the_limit_on_parameters_the_error_names_it()
    {
        string parameters = string.Concat(Enumerable.Range(0, InputLimits.Parameters + 1).Select(i => $"(N{i}: int) "));
        Assert.Contains("limit of 1000 parameters", Assert.Single(Errors($"system s {parameters}: 1.")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Past_the_limit_on_replaced_stages_the_error_names_it()
    {
        string text = "p : pred. " + Repeat("stage s = { p -o (). } ", InputLimits.ReplacedStages + 2);
        var refusal = Assert.Throws<SpecificationException>(() => Specification.Parse(text, "many.cep"));
        Assert.Contains("more than 1000 times", refusal.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Eta_reduction_stops_at_its_limit()
    {
        var terms = new TermTable(Budget.Unlimited()) { MaxRenumbered = 50 };
        Term Reduced(int outer) => terms.Lambda(terms.Name(0, terms.Bound(2 * outer), terms.Bound(0)));

        Assert.Same(terms.Name(0, terms.Bound(1)), Reduced(1));
        Assert.Throws<LimitReachedException>(() => Enumerable.Range(2, 50).Select(Reduced).ToList());
    }

    [Fact]
    public void Past_the_limit_on_nesting_the_error_names_it()
    {
        // Starting just short of the limit spares the test a stack that deep.
        var tokens = new TokenStream(new SourceText("deep", "a -o a -o a"), new Notations(), Budget.Unlimited());
        for (int i = 0; i < InputLimits.Nesting - 2; i++)
        {
            tokens.Enter();
        }

        var refusal = Assert.Throws<SpecificationException>(new FormulaParser(tokens).Whole);

        Assert.Contains("limit of 250000 levels", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(11, refusal.Diagnostics[0].Location!.Column);
    }

    [Theory]
    [InlineData("", "(")]
    [InlineData("", "{ ")]
    [InlineData("t ", "(paint red ")]
    [InlineData("[", "(")]
    public void Brackets_past_the_limit_are_refused_before_they_are_parsed(string start, string open)
    {
        string text = start + Repeat(open, InputLimits.Nesting);
        var tokens = new TokenStream(new SourceText("deep", text), new Notations(), Budget.Unlimited());

        var refusal = Assert.Throws<SpecificationException>(new FormulaParser(tokens).Whole);

        Assert.Contains("limit of 250000 levels", refusal.Message, StringComparison.Ordinal);
        Assert.InRange(tokens.Current.Start, 0, Deep * open.Length);
    }

    [Fact]
    public void Collections_are_spaced_out_while_a_recursion_stays_deep()
    {
        static bool IsPaused() => GCSettings.LatencyMode == GCLatencyMode.NoGCRegion;

        Assert.True(DeepStack.Continue(() => SpinWait.SpinUntil(IsPaused, TimeSpan.FromMinutes(1))));
    }

    [Fact]
    public void Brackets_side_by_side_do_not_add_up_to_the_limit()
    {
        string wide = Repeat("(a) * ", InputLimits.Nesting) + "a";
        string text = Repeat("(", Deep) + wide + Repeat(")", Deep);
        var tokens = new TokenStream(new SourceText("wide", text), new Notations(), Budget.Unlimited());

        new FormulaParser(tokens).Whole();

        Assert.Equal(TokenKind.End, tokens.Kind);
    }

    [Theory]
    [InlineData("3", "d# * d#", "grew past")]
    [InlineData("\\x. \\f. f x x", "\\x. d# (d# x)", "larger than the limit")]
    public void Definitions_that_explode_are_refused(string first, string next, string message)
    {
        IEnumerable<string> rest = Enumerable.Range(0, 40)
            .Select(i => $"def d{i + 1} = {next.Replace("#", $"{i}", StringComparison.Ordinal)}.");

        Assert.Contains(message, Errors($"def d0 = {first}. {string.Join(' ', rest)}")[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Heads_that_share_too_many_premises_are_refused()
    {
        static string Nested(int depth) => $"rule r: {Repeat("a -o (b & (", depth)}b{Repeat("))", depth)}.";

        Assert.Equal(101, Read(Nested(100)).Rules.Rules.Count);
        Assert.Contains("2000000 parts, which is the limit", Assert.Single(Errors(Nested(20_000))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Errors_stop_at_their_limit()
    {
        IReadOnlyList<Diagnostic> errors = Errors(Repeat("observe nope.\n", 500));

        Assert.Equal(InputLimits.Diagnostics + 1, errors.Count);
        Assert.Equal("stopped after 100 errors", errors[^1].Message);
    }

    [Fact]
    public void A_reduction_without_practical_end_is_stopped_by_cancellation()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        const string Tower = "type u = z | s u. def two = \\f. \\x. f (f x). def many = two two two two two s z.";

        var stop = Assert.Throws<LimitReachedException>(() => Specification.Parse(Tower, cancellation: cancellation.Token));

        Assert.Equal(StopKind.Interrupt, stop.Reason.Kind);
    }
}
