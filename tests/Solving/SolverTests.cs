using System.Numerics;
using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Solving;

/// <summary>Stopping and sharing Z3. A check that is not stopped here would run for years.</summary>
public sealed class SolverTests
{
    private const int Holes = 24;

    /// <summary>Z3 fixes the resource limit as a scope opens. The session that replaces a stopped one has the limit again.</summary>
    private const string Unlimited = "(pop)(set-option :rlimit 0)(push)";

    private static readonly TimeSpan Soon = TimeSpan.FromMilliseconds(200);

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    public void An_interrupt_stops_a_script_of_any_length_and_the_next_is_answered(int padding)
    {
        Assert.Equal(7, Half(14));
        using var interrupt = new CancellationTokenSource(Soon);
        using var budget = new Budget(null, null, interrupt.Token);

        Assert.Equal(StopKind.Interrupt, StopOf(() => Solver.Solve(budget, Unlimited + Pigeonholes() + new string(' ', padding), [])));
        Assert.Equal(8, Half(16));
    }

    [Fact]
    public void The_time_limit_stops_a_check()
    {
        Assert.Equal(7, Half(14));
        using var budget = new Budget(Soon, null);

        Assert.Equal(StopKind.Time, StopOf(() => Solver.Solve(budget, Unlimited + Pigeonholes(), [])));
    }

    [Fact]
    public void An_interrupt_stops_the_program_even_behind_a_script()
    {
        using var scratch = new Scratch();
        string script = scratch.Write("solver", "#!/bin/sh\nz3 \"$@\"\nexit\n");
        Shell.Run("chmod +x solver", scratch.Folder);
        using Z3Session program = Z3Program.Start(script)!;
        using var interrupt = new CancellationTokenSource(Soon);
        using var budget = new Budget(null, null, interrupt.Token);
        using var watch = new SessionWatch(program, budget);

        Assert.Equal(StopKind.Interrupt, StopOf(() => watch.Send($"{Pigeonholes()}(check-sat)")));
    }

    [Fact]
    public void The_memory_of_the_program_counts_against_the_limit()
    {
        const long Limit = 1L << 40;
        using Z3Session program = Z3Program.Start("z3")!;
        using var budget = new Budget(null, Limit);
        using var watch = new SessionWatch(new Swollen(program, Limit), budget);

        Assert.True(program.BytesElsewhere() > 0);
        Assert.Equal(StopKind.Memory, StopOf(() => watch.Send($"{Pigeonholes()}(check-sat)")));
    }

    [Fact]
    public void The_resource_limit_ends_a_check_that_nothing_else_stops() =>
        Assert.Equal(StopKind.Undecided, StopOf(() => Solver.Solve(Budget.Unlimited(), Pigeonholes(), [])));

    [Fact]
    public void Threads_that_ask_at_once_each_get_their_own_answer() =>
        Parallel.For(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 4 }, number => Assert.Equal(number, Half(2 * number)));

    [Fact]
    public void An_assertion_that_is_rejected_gives_no_answer() =>
        Assert.Equal(StopKind.Undecided, StopOf(() => Solver.Solve(Budget.Unlimited(), "(assert undeclared)", [])));

    private static StopKind StopOf(Action ask) => Assert.Throws<LimitReachedException>(ask).Reason.Kind;

    private static BigInteger? Half(int number) =>
        Solver.Solve(Budget.Unlimited(), $"(declare-const x Int)(assert (= (* 2 x) {number}))", ["x"])![0].Integer;

    /// <summary>One pigeon too many, which Z3 finds out only by trying.</summary>
    private static string Pigeonholes()
    {
        string[] pigeons = [.. Enumerable.Range(0, Holes + 1).Select(pigeon => $"p{pigeon}")];
        IEnumerable<string> housed = pigeons.Select(pigeon => $"(declare-const {pigeon} Int)(assert (<= 1 {pigeon} {Holes}))");
        return $"{string.Concat(housed)}(assert {Smt.Apply("distinct", pigeons)})";
    }

    /// <summary>A session that claims to take more memory than it does.</summary>
    private sealed class Swollen(Z3Session real, long bytes) : Z3Session
    {
        public override string Send(string commands) => real.Send(commands);

        public override long BytesElsewhere() => real.BytesElsewhere() + bytes;

        public override void Interrupt() => real.Interrupt();

        public override void Dispose() => real.Dispose();
    }
}
