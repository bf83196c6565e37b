using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class ReadingProperties
{
    private const string Seed = "(2718,31415)";

    private static readonly Specification Trees =
        Read("type tree += x | y1 | `Odd one` | count (int -> tree) | apply ((tree -> tree) -> tree).");

    [Property(Replay = Seed, MaxTest = 400)]
    public Property A_printed_term_reads_back_as_itself()
    {
        TermTable terms = Trees.Table();
        SimpleType tree = Trees.Type("tree");
        return Prop.ForAll(Gen.Sized(size => TermOf(tree, [], size, terms)).ToArbitrary(), term =>
            Assert.Same(term, Trees.Dialect.ReadTerm(Trees.Dialect.Print(term), tree, terms, "printed")));
    }

    [Property(Replay = Seed, MaxTest = 150)]
    public Property A_printed_rule_reads_back_and_prints_the_same() =>
        Prop.ForAll(Gen.Sized(RuleText).ToArbitrary(), text =>
        {
            string printed = Read($"rule r: n K * {text}.").ShowRules();
            Assert.Equal(printed, Read($"rule r: {printed}.").ShowRules());
        });

    [Property(Replay = Seed, MaxTest = 800)]
    public Property No_run_of_tokens_makes_loading_crash()
    {
        string[] starts =
            ["rule r:", "system s:", "query q (N: int) where", "invariant i:", "check k in s:", "def d =", "type u =", "infixl", ""];
        string[] tokens =
        [
            "a", "left", "n", "t", "leaf", "fn", "pair", "X", "N", "_", "d", "0", "1", "7", "(", ")", "{", "}", "[", "]", "*", "+",
            "&", "!", "@", "$", "always", "top", ":", ".",
            "-o", "o-", "->", "<-", "-", "/", "=", "<", "~", "/\\", "=>", "#", "::", "\\x.", "x", "forall X.", "exists x.",
            "\"", "`", "%{", "\n", "\uD800",
        ];
        Gen<string> line = Gen.Elements(starts).Zip(Gen.Choose(0, 7).SelectMany(Gen.Elements(tokens).ArrayOf))
            .Select(parts => $"{parts.Item1} {string.Join(' ', parts.Item2)}.\n");
        return Prop.ForAll(line.ArrayOf(2).Select(string.Concat).ToArbitrary(), text => AssertLoadsOrRefuses(() => Read(text)));
    }

    [Property(Replay = Seed, MaxTest = 150)]
    public void No_bytes_make_any_reader_crash(byte[] bytes)
    {
        string text = Decoding.Decode(bytes, out _) ?? System.Text.Encoding.Latin1.GetString(bytes);
        foreach (string extension in new[] { "ssos", "lo", "clf", "olf", "lolf", "cep" })
        {
            AssertLoadsOrRefuses(() => Specification.Parse(text, $"input.{extension}"));
        }
    }

    private static void AssertLoadsOrRefuses(Func<Specification> load)
    {
        if (Record.Exception(load) is { } failure)
        {
            Assert.True(Assert.IsType<SpecificationException>(failure).Diagnostics[0].Location!.Line > 0);
        }
    }

    /// <param name="bound">The types of the binders around the term, innermost first.</param>
    private static Gen<Term> TermOf(SimpleType type, SimpleType[] bound, int size, TermTable terms)
    {
        if (type is FunctionType function)
        {
            return TermOf(function.Result, [function.Parameter, .. bound], size, terms).Select(terms.Lambda);
        }

        List<(Term Head, SimpleType Type)> heads =
        [
            .. ((BaseType)type).Constructors.Where(symbol => symbol.Name != "at").Select(symbol => (terms.Apply(symbol), symbol.Type)),
            .. bound.Select((variable, index) => (terms.Bound(index), variable)).Where(head => head.variable.Uncurried().Result == type),
        ];
        if (type == SimpleType.Int)
        {
            SimpleType binary = SimpleType.Function([type, type], type);
            heads.AddRange([(terms.Integer(-3), type), (terms.Integer(5), type)]);
            heads.Add((terms.Apply(Operator.Negate), new FunctionType(type, type)));
            heads.AddRange([(terms.Apply(Operator.Subtract), binary), (terms.Apply(Operator.Multiply), binary)]);
        }

        return Gen.Elements(heads.Where(head => size > 0 || head.Type is BaseType)).SelectMany(head =>
            Gen.CollectToArray(head.Type.Uncurried().Parameters, parameter => TermOf(parameter, bound, size / 2, terms))
                .Select(args => terms.WithArgs(head.Head, args)));
    }

    private static Gen<string> RuleText(int size) => Join("({0}) -o {{ {1} }}", GoalText(size / 2), ConclusionText(size / 2));

    private static Gen<string> GoalText(int size) => size == 0
        ? Gen.Elements("a", "$b", "t _", "n (K + 1)", "[K > 0 => ~ K = 2]", "0", "top", "output")
        : Gen.OneOf(
            Gen.Elements("({0}) * ({1})", "({0}) + ({1})", "({0}) & ({1})", "!({0}) * @({1})", "{{ {0} }} * forall v. t v * ({1})")
                .SelectMany(form => Join(form, GoalText(size / 3), GoalText(size / 3))),
            Join("({0}) -o ({1})", ConclusionText(size / 3), GoalText(size / 3)));

    private static Gen<string> ConclusionText(int size) => size == 0
        ? Gen.Elements("a", "!b", "@n (K - 1)", "1", "0", "a & b", "forall w. t w")
        : Gen.OneOf(
            Gen.Elements("({0}) * ({1})", "({0}) + ({1})", "({0}) * exists p. link p p * ({1})")
                .SelectMany(form => Join(form, ConclusionText(size / 3), ConclusionText(size / 3))),
            Join("({0}) * !({1})", RuleText(size / 2), RuleText(size / 3)));

    private static Gen<string> Join(string form, Gen<string> left, Gen<string> right) =>
        left.Zip(right).Select(parts => string.Format(System.Globalization.CultureInfo.InvariantCulture, form, parts.Item1, parts.Item2));
}
