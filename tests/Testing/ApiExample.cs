using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing;
using Ssos.Spec;

namespace Ssos.Tests.Testing;

public class ApiExample
{
    private static readonly Specification Lambda = Specification.Load(Path.Combine(AppContext.BaseDirectory, "lambda.ssos"));

    [Property(MaxTest = 30, Replay = "1,3")]
    public Property Well_typed_programs_do_not_go_wrong() => Prop.ForAll(Lambda.Arguments("typed"), program =>
    {
        Report report = Checker.Check(Lambda, program.Options);
        Assert.Equal(Verdict.Holds, report.Verdict);
    });

    [Property(MaxTest = 30, Replay = "1,3")]
    public Property The_empty_list_of_any_type_is_a_value() => Prop.ForAll(Lambda.Terms("ty"), type =>
    {
        var options = new CheckOptions { Only = "typed", With = new Dictionary<string, string> { ["E"] = $"nil ({type})" } };
        Assert.Equal(2, Checker.Check(Lambda, options).Systems[0].Depth);
    });

    [Fact]
    public void Small_programs_use_the_rule_for_calls()
    {
        Report report = Tester.Test(Lambda, new TestOptions { Only = "typed", Size = 6, Cases = 0 });
        Assert.Equal(Verdict.Holds, report.Verdict);
        Assert.Contains(report.Systems[0].Test!.Coverage, rule => rule is { Name: "call", Firings: > 0 });
    }
}
