using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Tests.Cli;

public class TutorialSpecTests
{
    /// <summary>The file, the system, its states and outcomes, and the property that it violates. All its others hold.</summary>
    public static TheoryData<string, string, int, int, string?> Systems { get; } = new()
    {
        { "race", "two_threads", 8, 2, "deterministic" },
        { "lock", "two_threads", 5, 1, null },
        { "imp/printed", "handover", 6, 2, "deterministic" },
        { "imp/printed", "branch", 9, 2, "deterministic" },
        { "imp/markers", "handover", 6, 1, null },
        { "imp/markers", "branch", 8, 1, null },
        { "imp/markers", "repeated", 19, 2, "deterministic" },
        { "imp/destinations", "handover", 5, 1, null },
        { "imp/destinations", "branch", 6, 1, null },
        { "imp/destinations", "repeated", 13, 1, null },
        { "terms/sums", "nested", 10, 1, null },
        { "terms/printed", "echo", 5, 1, "progress" },
        { "terms/printed", "twice", 15, 1, "progress" },
        { "terms/futures", "echo", 7, 1, null },
        { "terms/futures", "twice", 21, 1, null },
        { "terms/by-value", "echo", 7, 1, null },
        { "terms/by-value", "twice", 15, 1, null },
        { "terms/by-value", "omega", 5, 0, "terminates" },
    };

    [Theory]
    [MemberData(nameof(Systems))]
    public void Each_system_has_its_size_and_verdicts(string file, string name, int states, int outcomes, string? violated)
    {
        Report report = Checker.Check(Specification.Load(Checkout.PathOf($"specs/{file}.ssos")));
        SystemReport system = report.Systems.Single(system => system.Name == name);

        Assert.Empty(report.Diagnostics);
        Assert.Equal((true, states, outcomes), (system.Complete, system.States, system.OutcomeCount));
        Assert.Equal(violated, system.Properties.SingleOrDefault(property => property.Verdict == Verdict.Violated)?.Name);
        Assert.DoesNotContain(system.Properties, property => property.Verdict == Verdict.Unknown);
    }

    [Theory]
    [InlineData("imp/destinations", "repeated", "mem x 2")]
    [InlineData("terms/sums", "nested", "retn (num 42) d1")]
    [InlineData("terms/futures", "twice", "retn (num 42) d1")]
    [InlineData("terms/by-value", "twice", "retn (num 42) d1")]
    public void The_repaired_semantics_give_the_right_answer(string file, string name, string answer)
    {
        Report report = Checker.Check(Specification.Load(Checkout.PathOf($"specs/{file}.ssos")), new CheckOptions { Only = name });
        Assert.Contains(answer, report.Systems[0].Outcomes[0]);
    }
}
