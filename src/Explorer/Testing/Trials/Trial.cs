using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>Runs cases of one job, one after another on one workbench, and keeps what it learns from each for the next.</summary>
internal abstract class Trial(Workbench bench, CheckOptions options)
{
    /// <summary>Setting up a case, however small.</summary>
    private const int WorkPerCase = 100;

    public Workbench Bench { get; } = bench;

    /// <summary>The limits of one case.</summary>
    protected CheckOptions Options { get; } = options with { Threads = 1, Progress = null, Statistics = false };

    protected Coverage Counted { get; } = new();

    public static Trial On(Workbench bench, CheckOptions options) =>
        bench.Space.Job is SystemJob ? new SystemTrial(bench, options) : new QueryTrial(bench, options);

    /// <summary>How many things a case is judged on: a system's properties and then `defined`, or a query's one goal.</summary>
    public static int ChecksOf(Job job) => job is SystemJob system ? system.Properties.Count + 1 : 1;

    /// <summary>Asks `where` first, so the case may be any candidate.</summary>
    /// <param name="allowance">The most work for `where`, and again for the case.</param>
    /// <exception cref="LimitReachedException">The whole job is stopped.</exception>
    public Outcome Run(Tree @case, long allowance)
    {
        long before = Bench.Meter.Spent;
        Bench.Meter.Allow(allowance);
        Bench.Meter.Spend(WorkPerCase);
        bool? isAllowed = Bench.Allows(@case);
        Bench.Meter.Allow(allowance);
        Outcome outcome = isAllowed == true
            ? Judge(@case, Bench.Space.Arguments(@case, Bench.Terms))
            : new Outcome(@case, []) { IsUndecided = isAllowed is null };
        return outcome with { Work = Bench.Meter.Spent - before };
    }

    /// <summary>The rules that all the cases so far have used.</summary>
    public virtual Coverage Coverage() => Counted;

    protected abstract Outcome Judge(Tree @case, Term?[] arguments);
}
