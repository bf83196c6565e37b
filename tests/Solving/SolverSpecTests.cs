using Ssos.Explorer;
using Ssos.Explorer.Induction;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Solving;

/// <summary>The specifications in specs/solver.</summary>
public sealed class SolverSpecTests
{
    [Fact]
    public void Each_variable_has_one_value_in_every_program()
    {
        InductionReport report = InductionCheck.Prove(Load("memory"));

        Assert.Equal([("one_value", Verdict.Holds)], report.Invariants.Select(invariant => (invariant.Name, invariant.Verdict)));
        Assert.Contains(report.Conflicts, conflict => conflict.Rules is ["store", "zero"]);
        Assert.DoesNotContain(report.Conflicts, conflict => conflict.Rules is ["zero", "nonzero"]);
    }

    [Fact]
    public void The_fee_races_with_the_transfer_only_if_money_is_tight()
    {
        IReadOnlyList<SystemReport> systems = Checker.Check(Load("account")).Systems;

        Assert.Equal([(6, Verdict.Holds), (12, Verdict.Violated)], systems.Select(system => (system.States, system.Verdict)));
        PropertyReport race = Assert.Single(systems[1].Properties, property => property.Verdict != Verdict.Holds);
        Assert.Equal(("deterministic", "25", "1"), (race.Name, race.Arguments["B"], race.Arguments["A"]));
    }

    [Fact]
    public void Division_is_right_by_search_and_by_induction()
    {
        Assert.Equal([(58, Verdict.Holds), (2, Verdict.Holds)], Checker.Check(Load("division"))
            .Systems.Select(system => (system.States, system.Verdict)));
        Assert.Equal(
            [Verdict.Holds, Verdict.Holds], InductionCheck.Prove(Load("division")).Invariants.Select(invariant => invariant.Verdict));
    }

    private static Specification Load(string name) => Specification.Load(Checkout.PathOf($"specs/solver/{name}.ssos"));
}
