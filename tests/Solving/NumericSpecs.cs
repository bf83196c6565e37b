using FsCheck;
using FsCheck.Fluent;

namespace Ssos.Tests.Solving;

/// <summary>
/// Generates specifications whose one system has the integer parameters N and M, each within a short range. The rules draw on
/// every form that the solver's parts have to get right.
/// </summary>
internal static class NumericSpecs
{
    public const int Least = -1;
    public const int Most = 2;

    private const string Declarations = """
        type loc. type key = red | blue.
        pred a. pred b. pred p int. pred q int. pred at loc int. pred cell key int. pred big int. pred paid.
        ordered pred o int.
        rule large: big X <- [X > 1].
        rule buy: paid o- b.

        """;

    private static readonly Gen<string> Comparison = Gen.Elements("=", "!=", "<", "<=", ">");

    /// <summary>Rules and a system, with no property.</summary>
    public static Gen<string> Systems { get; } =
        from count in Gen.Choose(2, 4)
        from rules in Rule().ListOf(count)
        from facts in Fact(["N", "M"]).ListOf(3)
        from more in Gen.Elements("a", "a * b", "b * o N * o M", "(a + q M)", "(exists l. at l N)", "cell red N * cell blue 0", "(a & b)")
        select Declarations + string.Concat(rules.Select((rule, number) => $"rule r{number}: {rule}.\n"))
            + $@"system s (N: int) (M: int) where [{Least} <= N /\ N <= {Most} /\ {Least} <= M /\ M <= {Most}]: "
            + $"p N * {string.Join(" * ", facts)} * {more}.\n";

    /// <summary>Conditions on one state.</summary>
    public static Gen<string> Claims { get; } =
        from comparison in Comparison
        from bound in Gen.Elements("-2", "-1", "0", "1", "2", "3", "N")
        from number in Gen.Choose(0, 4)
        from one in Gen.Elements("p", "q", "o", "cell red", "at _")
        from other in Gen.Elements("p", "q")
        from claim in Gen.Elements(
            $"forall X. {one} X => X {comparison} {bound}",
            $"forall X. {one} X => X >= -1",
            $@"exists X. {one} X /\ X {comparison} {bound}",
            $@"forall X Y. {one} X /\ {other} Y => X {comparison} Y + {number}",
            $"forall X. {one} X => (exists Y. {other} Y /\\ X {comparison} Y)",
            $"forall X. #({one} X) {comparison} {number}",
            $"#({one} _) + #({other} _) {comparison} {number}",
            $"#(a) + #(b) + #({one} _) <= {number}",
            $"#({other} ({bound})) {comparison} 1",
            $"~ {one} ({bound})",
            $@"a \/ {other} _",
            "forall L. #(at L _) = 1",
            "forall K. #(cell K _) <= 1",
            $"forall X. {other} X => 6 / X {comparison} {number}",
            "~ b",
            "a => b")
        select $"({claim})";

    private static Gen<string> Value(string[] known) => known.Length == 0
        ? Gen.Elements("0", "1", "2")
        : from x in Gen.Elements(known)
          from y in Gen.Elements(known)
          from value in Gen.Elements(
              x, x, x, x, y, "0", "1", $"({x} - 1)", $"(({x} + 1) mod 3)", $"(1 - {x})", $"({x} - {y})", $"({x} / 2)", $"(2 / {x})")
          select value;

    private static Gen<string> Fact(string[] known) =>
        from value in Value(known)
        from fact in Gen.Elements("a", "b", $"p {value}", $"p {value}", $"q {value}", $"q {value}", $"!q {value}", $"@p {value}")
        where !(known.Contains("N") && value.StartsWith("(2 /", StringComparison.Ordinal))
        select fact;

    private static Gen<string> Side(string[] known) => known.Length == 0
        ? Gen.Constant("")
        : from left in Value(known)
          from comparison in Comparison
          from right in Value(known)
          from side in Gen.Elements("", $" * [{left} {comparison} {right}]", $" * [{known[0]} > 0]", $" * big {known[0]}")
          select side;

    private static Gen<string> Conclusion(string[] known) =>
        from one in Fact(known)
        from other in Fact(known)
        from value in Value(known)
        from conclusion in Gen.Elements(
            one, one, one, one, "1", "0", $"{one} * {other}", $"{one} + {other}", $"(a -o {{ {one} }})",
                $"(b -o {{ {one} }}) & (a -o {{ {other} }})",
            $"exists l. at l {value}")
        select conclusion;

    private static Gen<string> Rule() =>
        from premise in Gen.Elements<(string Text, string[] Known, string Again)>(
            ("p X", ["X"], ""),
            ("p X", ["X"], ""),
            ("q X", ["X"], ""),
            ("a", [], ""),
            ("paid * p 0", [], ""),
            ("p X * q Y", ["X", "Y"], ""),
            ("p X * p X", ["X"], ""),
            ("a * $q X", ["X"], ""),
            ("!q X", ["X"], ""),
            ("(a + b) * p (X + 1)", ["X"], ""),
            ("(p X & p Y)", ["X", "Y"], ""),
            ("at L X", ["X"], "at L (X / 2) * "),
            ("cell K X * a", ["X"], "cell K (X - 1) * "),
            ("o X * o Y", ["X", "Y"], "o Y * "),
            (@"p X * [X - 2 < Y /\ Y <= X]", ["Y", "X"], ""),
            (@"p X * [X = 2 * Y]", ["Y"], ""))
        from side in Side(premise.Known)
        from conclusion in Conclusion(premise.Known)
        select $"{premise.Text}{side} -o {{ {premise.Again}({conclusion}) }}";
}
