using Ssos.Spec.Diagnostics;
using static Ssos.Tests.Reading.Sources;

namespace Ssos.Tests.Reading;

public class WarningTests
{
    [Theory]
    [InlineData("rule r: n Size * [Szie > 0] * n Size -o { a }.", "`Szie` is used only once; did you mean `Size`?")]
    [InlineData("system s: n 1 * (n N -o { b }).", "`N` is used only once")]
    [InlineData("rule r: a -o { (n N -o { b }) }.", "`N` is used only once")]
    [InlineData("system s: a. rule r: a * b -o { c }.", "rule `r` needs `b`, but nothing produces")]
    [InlineData("system s: a. rule r: a * b -o { b }.", "needs `b`")]
    [InlineData("system s: h red. rule r: h green -o { c }.", "rule `r` needs `h green`, but nothing produces")]
    [InlineData("system s: t (num 1). rule r: t (paint X _) -o { h X }.", "needs `t (paint X _)`")]
    [InlineData("system s: a. rule r: !a -o { b }.", "needs a persistent `a`")]
    [InlineData("system s: a. rule r: b <- a.", "needs a persistent `a`")]
    [InlineData("system s: a * (b -o { c }).", "needs `b`")]
    [InlineData("system s: a. invariant i: forall N. n N => N > 0.", "invariant `i` is vacuous: `n N` never matches")]
    [InlineData("system s: h red. invariant i: #(h green) <= 1.", "`h green` never matches")]
    [InlineData("system s: a. invariant i: ~ (a /\\ b).", "`b` never matches")]
    [InlineData("rule r: n N -o { n N + 1 }.", "not a sum")]
    public void A_trap_gets_a_warning(string text, string message)
    {
        Diagnostic warning = Assert.Single(Read(text).Warnings);

        Assert.Equal((Severity.Warning, 2), (warning.Severity, warning.Location!.Line));
        Assert.Contains(message, warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rule r: n _ * n _Unused -o { a }.")]
    [InlineData("rule r: t (X :: X) -o { a }. rule s: n N * n N -o { a }.")]
    [InlineData("rule r: n N -o { (a -o { n N }) }.")]
    [InlineData("rule r: a -o { forall X. t X }.")]
    [InlineData("rule r: a o- exists T. t T.")]
    [InlineData("query q: t T.")]
    [InlineData("system s (H: hue): h H * (h H -o { a }).")]
    [InlineData("query q: h H -o (h H -o { a }) -o { a }.")]
    [InlineData("system s: n 0. rule r: n N -o { n (N + 1) }. rule u: n 7 -o { b }.")]
    [InlineData("system s (H: hue): h H. rule r: h green -o { c }.")]
    [InlineData("rule r: b -o { c }.")]
    [InlineData("system s: !a. rule r: a * b -o { c }. rule u: b <- a.")]
    [InlineData("query q: b -o { c }. rule r: b -o { c }.")]
    [InlineData("system s: a. rule r: c <- (b -o b).")]
    [InlineData("system s: n 0. rule r: n N * [N > 5] -o { b }. invariant i: ~ b.")]
    [InlineData("system s: n 0. rule r: n N -o { n (N + 1) }. invariant i: ~ n 7.")]
    [InlineData("system s: a. invariant i: #(a) + #(b) = 1. invariant j: a \\/ b.")]
    [InlineData("rule r: a -o { b + 1 }.")]
    public void A_reasonable_specification_gets_none(string text) => Assert.Empty(Read(text).Warnings);
}
