using Ssos.Explorer;
using Ssos.Explorer.Reports;

namespace Ssos.Tests.Engine;

/// <summary>Which systems are checked, with which arguments, and what is said of the rules that none of them fires.</summary>
public class SelectionTests
{
    private const string Lamps = """
        pred off. pred on. pred broken.
        rule light: off -o { on }.
        rule mend: broken -o { on }.
        rule smash: on * on -o { broken }.
        system new: off.
        system old: broken.
        """;

    private const string Parameters = """
        type colour = red | green.
        pred tin colour int.
        system shelf (C: colour) (N: int) where [N > 0]: tin C N.
        invariant few in shelf: N < 3.
        """;

    [Fact]
    public void A_rule_that_no_system_fires_gets_a_warning()
    {
        var warning = Assert.Single(Checked.File(Lamps).Diagnostics);
        Assert.Equal(("rule smash never fires", 4), (warning.Message, warning.Location?.Line));
    }

    [Fact]
    public void No_rule_is_said_never_to_fire_unless_everything_was_explored()
    {
        Assert.Empty(Checked.File(Lamps, new CheckOptions { Only = "new" }).Diagnostics);
        Assert.Empty(Checked.File(Lamps, new CheckOptions { MaxStates = 1 }).Diagnostics);
    }

    [Fact]
    public void A_rule_that_fires_only_inside_a_premise_is_not_said_never_to_fire()
    {
        const string Text = "pred go. pred a. pred b. rule try: go * (a -o { b }) -o { 1 }. rule inner: a -o { b }. system s: go.";
        Assert.Empty(Checked.File(Text).Diagnostics);
    }

    [Fact]
    public void Only_picks_one_system() => Assert.Equal("old", Checked.System(Lamps, new CheckOptions { Only = "old" }).Name);

    [Theory]
    [InlineData("olf", "there is no system or query named `olf`; did you mean `old`?")]
    [InlineData("everything", "there is no system or query named `everything`; there are new, old")]
    public void Only_refuses_a_name_that_is_not_there(string name, string message) =>
        Assert.Equal(message, Checked.Error(Lamps, new CheckOptions { Only = name }));

    [Fact]
    public void A_file_with_nothing_to_check_is_an_error() => Assert.Contains("no system or query", Checked.Error("pred alone."));

    [Fact]
    public void A_counterexample_has_the_arguments_that_were_given()
    {
        CheckOptions options = With("C=green N=1+2");
        PropertyReport few = Checked.System(Parameters, options).Property("few");
        Assert.Equal(new Dictionary<string, string> { ["C"] = "green", ["N"] = "3" }, few.Arguments);
        Assert.Equal(["tin green 3"], few.Traces[0].Initial);
    }

    [Theory]
    [InlineData("C=red N=1 M=1", "there is no parameter `M`")]
    [InlineData("C=red N=0", "do not satisfy the `where` of shelf")]
    [InlineData("C=blue N=1", "blue")]
    [InlineData("C=1 N=1", "colour")]
    [InlineData("C=red N=1/0", "zero")]
    [InlineData("N=1", "its parameter C is open")]
    public void Arguments_that_do_not_fit_are_an_error(string arguments, string message) =>
        Assert.Contains(message, Checked.Error(Parameters, With(arguments)));

    [Fact]
    public void A_system_with_an_open_term_is_skipped_beside_others()
    {
        Report report = Checked.File(Parameters + "\nsystem empty: 1.");
        Assert.Equal("empty", Assert.Single(report.Systems).Name);
        Assert.Contains(report.Diagnostics, warning => warning.Message.StartsWith("shelf is not checked", StringComparison.Ordinal));
    }

    private static CheckOptions With(string arguments) =>
        new() { With = arguments.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };
}
