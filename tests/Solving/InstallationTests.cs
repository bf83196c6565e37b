using Ssos.Tests.Cli;

namespace Ssos.Tests.Solving;

/// <summary>Finding Z3, which each process does once. `SSOS_Z3` set to nothing useful stands for a machine without it.</summary>
public sealed class InstallationTests : IDisposable
{
    private const string NeedsSolver = """
        pred side int. pred area int.
        rule root: area A * [S * S = A /\ S > 0] -o { side S }.
        system square: area 1369.
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_specification_that_needs_no_solver_never_loads_it()
    {
        Ran ran = Check("absent", """
            pred left int. pred pips int. pred roll.
            rule down: left (2 * N + 1) * [N >= 0 /\ -7 / 2 = -4] -o { left N }.
            rule roll: roll * [1 <= N /\ N <= 4] -o { pips N }.
            system s: left 7 * roll.
            invariant i: forall N. left N => N mod 8 = N.
            """);

        Assert.Equal((0, ""), (ran.Status, ran.Error));
    }

    [Fact]
    public void A_missing_solver_is_one_line_on_how_to_install_it()
    {
        Ran ran = Check("absent", NeedsSolver);

        Assert.Equal((2, ""), (ran.Status, ran.Out));
        Assert.Contains("apt-get install", Assert.Single(ran.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void The_program_stands_in_for_the_library() =>
        Assert.Contains("side 37", Check("\"$(command -v z3)\"", NeedsSolver).Out, StringComparison.Ordinal);

    private Ran Check(string z3, string text)
    {
        scratch.Write("spec.ssos", text);
        return Shell.Run($"SSOS_Z3={z3} ssos check spec.ssos", scratch.Folder);
    }
}
