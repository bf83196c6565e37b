using System.Diagnostics;
using Ssos.Explorer.Evidence;
using Ssos.Explorer.Properties;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer;

/// <summary>Explores one system with fixed arguments, and reports on it.</summary>
internal static class SystemCheck
{
    /// <summary>From this many states on, it is worth finding out whether --reduce would help.</summary>
    private const int LargeSearch = 1_000_000;

    /// <summary>After a limit, explaining what was found may take as long again as the search did, and at least this long.</summary>
    private static readonly TimeSpan LeastGrace = TimeSpan.FromSeconds(2);

    /// <exception cref="SymbolicStepException">Only a symbolic search can follow some step.</exception>
    public static SystemReport Run(Model model, Term?[] arguments)
    {
        Exploration exploration;
        try
        {
            exploration = new Exploration(model, arguments);
        }
        catch (LimitReachedException limit)
        {
            return Unknown(model.System, limit.Reason);
        }

        using (exploration)
        {
            return Report(exploration, new Judge(exploration).Run());
        }
    }

    /// <summary>The report on a system that could not be explored at all.</summary>
    public static SystemReport Unknown(SystemJob system, StopReason reason) => new(system.Name)
    {
        Stopped = reason,
        Properties = [.. system.Properties.Select(property => new PropertyReport(property.Name, Verdict.Unknown) { Reason = reason.Text })],
    };

    public static SystemReport Report(Exploration exploration, List<Finding> findings)
    {
        Model model = exploration.Model;
        var evidence = new PropertyEvidence(exploration);
        List<string> notes = [];
        SearchStatistics? statistics = model.Options.Statistics ? StatisticsOf(exploration) : null;
        T Explain<T>(Func<T> inFull, T otherwise, string what) => WithGrace(model.Terms.Budget, inFull, otherwise, what, notes);
        return new SystemReport(model.System.Name)
        {
            Stopped = exploration.Stopped,
            States = exploration.Count,
            Transitions = exploration.Transitions,
            Depth = exploration.Depth,
            Quiescent = exploration.Findings.Outcomes.Quiescent,
            OutcomeCount = exploration.Findings.Outcomes.Count,
            Properties = findings.ConvertAll(
                finding => Explain(() => evidence.Report(finding), evidence.Bare(finding), $"the trace for {finding.Name}")),
            Outcomes = Explain(() => OutcomesOf(exploration), [], "the list of outcomes"),
            OutcomeTraces = model.Options.TracesOutcomes ? Explain(evidence.TracesToOutcomes, [], "a run to each outcome") : [],
            Statistics = statistics,
            Notes = [.. Explain(() => NotesOnReduction(exploration), [], "advice on --reduce"), .. notes],
        };
    }

    /// <summary>A violation that has been found stands, even if a limit leaves no room to show it.</summary>
    private static T WithGrace<T>(Budget budget, Func<T> work, T otherwise, string what, List<string> notes)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return work();
            }
            catch (LimitReachedException limit)
            {
                budget.Extend(budget.Elapsed > LeastGrace ? budget.Elapsed : LeastGrace);
                if (attempt > 0)
                {
                    notes.Add($"{what} is left out, since {limit.Reason.Text}");
                    return otherwise;
                }
            }
        }
    }

    private static List<IReadOnlyList<string>> OutcomesOf(Exploration exploration)
    {
        Model model = exploration.Model;
        var printer = new FactPrinter(model.Specification.Dialect, model.Facts);
        List<IReadOnlyList<string>> outcomes = [];
        foreach (Witness witness in exploration.Findings.Outcomes.First(SystemReport.Listed))
        {
            State observed = StateChecks.Observe(exploration.StateAt(witness.Id), model.System.Observed);
            outcomes.Add(printer.PrintSorted(model.Molecules.StateOf(model.Own.Canonicaliser.KeyOf(observed).Molecules)));
        }

        return outcomes;
    }

    private static List<string> NotesOnReduction(Exploration exploration)
    {
        Model model = exploration.Model;
        if (model.Options.Reduce)
        {
            return model.WhyNotReduced is { } obstacle ? [$"--reduce does not apply, since {obstacle}; explored in full"] : [];
        }

        bool wasTooLarge = exploration.Stopped?.Kind is StopKind.Time or StopKind.Memory or StopKind.Interrupt;
        bool isLarge = exploration.Count >= (wasTooLarge ? Judge.StatesAfterViolation : LargeSearch);
        return isLarge && model.WhyNotReduced is null && model.Own.Reducer.FindsUseNear(exploration.InitialStates[0])
            ? ["--reduce would skip interleavings here, with the same verdicts and outcomes"]
            : [];
    }

    private static SearchStatistics StatisticsOf(Exploration exploration)
    {
        Model model = exploration.Model;
        TimeSpan time = model.Terms.Budget.Elapsed;
        long heap = Math.Max(0, GC.GetTotalMemory(forceFullCollection: true) - model.HeapAtStart);
        double bytes = heap + exploration.Store.Bytes + (exploration.Graph?.Bytes ?? 0);
        RuleStatistics Measure(CompiledRule rule) => new(
            rule.Source.StoredAs is null ? rule.Source.Name : $"{rule.Source.Name} (stored)",
            rule.Source.Location.Line,
            model.FiringsOf(rule),
            Stopwatch.GetElapsedTime(0, model.Kits.Sum(kit => kit.Ticks![rule.Index])));
        int states = Math.Max(1, exploration.Count);
        return new SearchStatistics(time, states / time.TotalSeconds, bytes / states, [.. model.Rules.All.Select(Measure)]);
    }
}
