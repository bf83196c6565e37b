using Ssos.Explorer.Evidence;
using Ssos.Explorer.Properties;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Checks a system for every value of its open integer parameters, and of the integers that its firings choose.
/// The exact search comes first. If that grows long, a second one tries to close the loops by covering.
/// </summary>
internal sealed class SymbolicCheck
{
    /// <summary>A loop of any length has no end, so without a limit from the user the search has one on its work.</summary>
    private const long Allowance = 2_000_000;
    private const long SmallAllowance = Allowance / 20;

    /// <summary>From this many states on, the search may be one that has no end.</summary>
    private const int LongSearch = 300;

    /// <summary>A search that gets this deep most likely has none, and is left a smaller allowance.</summary>
    private const int DeepSearch = 1000;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly Inquiry inquiry;
    private readonly Reasoner reasoner;
    private readonly Verdicts verdicts;
    private readonly CheckOptions options;
    private readonly long allowance;
    private readonly SymbolicSearch exact;

    /// <summary>The search by covering, if it has settled all that there was to settle.</summary>
    private SymbolicSearch? covering;
    private bool hasTriedCovering;

    private SymbolicCheck(Inquiry inquiry)
    {
        this.inquiry = inquiry;
        reasoner = inquiry.Space.Reasoner;
        verdicts = inquiry.Verdicts;
        options = inquiry.Options;
        allowance = options is { MaxStates: null, MaxDepth: null, Timeout: null } ? Allowance : long.MaxValue / 2;
        exact = new SymbolicSearch(inquiry, options, keptInputs: null);
    }

    /// <summary>For a search that most likely has no end, and for judging one that was cut short.</summary>
    private long EndlessAllowance => allowance / 8;

    /// <param name="arguments">Null for each integer parameter that is open.</param>
    /// <exception cref="LimitReachedException">The search could not even start.</exception>
    /// <exception cref="SpecificationException">
    /// Z3 is missing, the arguments do not fit `where`, or an initial fact is undefined.
    /// </exception>
    public static SystemReport Run(Specification specification, SystemJob system, Term?[] arguments, TermTable terms, CheckOptions options)
    {
        var inquiry = new Inquiry(specification, system, arguments, terms, options);
        if (inquiry.Stepper.Rules.HasRanks || inquiry.Stepper.Rules.Strata.Length > 0 || system.StepBound is not null)
        {
            throw Solver.Undecided("symbolic integers do not go with stages or a bound on the steps");
        }

        return inquiry.Space.Reasoner.MayBePossible(inquiry.Inputs.Allowed) || arguments.All(argument => argument is null)
            ? new SymbolicCheck(inquiry).Run()
            : throw new SpecificationException(system.Location, $"the values given by --with do not satisfy the `where` of {system.Name}");
    }

    private SystemReport Run()
    {
        StopReason? stopped = Attempt(Search);
        if (covering is null && stopped?.Kind is StopKind.States or StopKind.Depth or StopKind.Size)
        {
            Attempt(TryCovering);
        }

        stopped = covering is null ? stopped : null;
        inquiry.Space.Terms.Budget.Extend(Grace);
        StopReason? judging = Attempt(() => JudgeRuns(exact.IsComplete ? allowance : EndlessAllowance));
        bool hasGivenUp = stopped is null ? verdicts.Open.Count > 0 : stopped.Kind is StopKind.Size or StopKind.Undecided;
        SystemReport report = (hasGivenUp ? TryEachInput() : null)
            ?? Describe(covering ?? exact) with { Stopped = stopped ?? verdicts.DefinedDoubt };
        SearchStatistics? statistics = inquiry.Costs?.Statistics(report.States, inquiry.Space.Terms.Budget.Elapsed);

        // The statistics measure the heap, so the states must still be in it.
        GC.KeepAlive(this);
        return report with { Properties = verdicts.Reports(stopped ?? judging), Statistics = statistics };
    }

    private SystemReport? TryEachInput()
    {
        SystemReport? report = null;
        if (inquiry.Inputs.Open.Length > 0)
        {
            reasoner.WorkLimit = reasoner.Work + SmallAllowance;
            Attempt(() => report = EachInput.Explore(inquiry));
        }

        return report;
    }

    private static StopReason? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (LimitReachedException limit)
        {
            return limit.Reason;
        }
    }

    private void Search()
    {
        var judge = new StateJudge(inquiry);
        reasoner.WorkLimit = allowance;
        exact.Start();
        while (!exact.IsComplete && covering is null)
        {
            exact.Advance(judge.Judge);
            options.Progress?.Invoke(new JobProgress(inquiry.System.Name, exact.Count, "states", exact.Depth));
            if (!exact.IsComplete && !hasTriedCovering && exact.Count >= LongSearch)
            {
                TryCovering();
                JudgeRuns(SmallAllowance);
                reasoner.WorkLimit = reasoner.Work + allowance;
            }

            if (exact.Depth == DeepSearch)
            {
                reasoner.WorkLimit = Math.Min(reasoner.WorkLimit, reasoner.Work + EndlessAllowance);
            }

            if (!exact.IsComplete && verdicts.AnyViolation && !options.KeepGoing && HasGoneFarEnough())
            {
                throw new LimitReachedException(StopKind.Violation, "a property was already violated; --keep-going explores the rest");
            }
        }

        if (exact.IsComplete)
        {
            judge.Conclude();
        }
    }

    /// <summary>After a violation, a long search is worth going on with only for a while, and not once all is settled.</summary>
    private bool HasGoneFarEnough() =>
        exact.Count > Judge.StatesAfterViolation || reasoner.Work > 3 * SmallAllowance
        || (hasTriedCovering && verdicts.Open is [] or [Defined]);

    private void JudgeRuns(long work)
    {
        var judge = new RunJudge(inquiry, exact);
        foreach (Property property in verdicts.Open.Where(property => !Verdicts.IsLocal(property) && (exact.IsComplete || exact.Depth > 0)))
        {
            reasoner.WorkLimit = reasoner.Work + work;
            judge.Judge(property);
        }
    }

    private void TryCovering()
    {
        if (!hasTriedCovering && inquiry.Inputs.Open.Length > 0)
        {
            reasoner.WorkLimit = reasoner.Work + SmallAllowance;
            SymbolicSearch? complete = Covering.Search(inquiry, Math.Min(options.MaxStates ?? LongSearch, LongSearch));
            covering = verdicts.Open.Count == 0 ? complete : null;
        }

        hasTriedCovering = true;
    }

    private SystemReport Describe(SymbolicSearch search)
    {
        var printer = new FactPrinter(inquiry.Dialect, inquiry.Space.Facts);
        List<State> outcomes = [];
        List<IReadOnlyList<string>> listed = [];
        inquiry.Space.Terms.Budget.Extend(Grace);
        Attempt(() =>
        {
            outcomes.AddRange(search.Quiescent.Select(inquiry.OutcomeOf).DistinctBy(inquiry.Space.KeyOf));
            listed.AddRange(outcomes.Take(SystemReport.Listed).Select(printer.PrintSorted));
        });
        return new SystemReport(inquiry.System.Name)
        {
            States = search.Count,
            Transitions = search.Transitions,
            Depth = search.Depth,
            Quiescent = search.Quiescent.Count,
            OutcomeCount = outcomes.Count,
            Outcomes = listed,
            Notes = [.. Notes(search)],
        };
    }

    private IEnumerable<string> Notes(SymbolicSearch search)
    {
        string open = string.Join(", ", inquiry.Inputs.Open.Select(input => input.Symbol!.Name));
        string allowed = inquiry.Inputs.Allowed.IsTrue ? "" : " that `where` allows";
        yield return (open, search) switch
        {
            ("", _) => "states are symbolic, since a firing gives an integer infinitely many values",
            (_, { IsComplete: true, Count: 0 }) => $"no value of {open} gives an initial state, so nothing was checked",
            _ => $"states are symbolic: they stand for every {open}{allowed}",
        };
        if (search.Nodes.Exists(node => node.Regions[0].Arrival.Values.Length > 0))
        {
            yield return $"{inquiry.Space.Registers[0].Symbol} and the like are integers that depend on the run";
        }

        if (!search.IsComplete && !verdicts.AnyViolation && verdicts.Open.Exists(property => property is Property.Invariant))
        {
            yield return "`ssos prove` may settle the invariants that are unknown, by induction";
        }

        if (options.Reduce)
        {
            yield return "--reduce does not apply, since the states are symbolic; explored in full";
        }
    }
}
