using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Shrinking;
using Ssos.Explorer.Testing.Trees;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing;

/// <summary>Tests one job with open parameters: the small cases in order, then random ones, and then it shrinks what failed.</summary>
internal sealed class Campaign
{
    private const int FirstRound = 256;
    private const int LargestDraw = 2048;

    /// <summary>After this many draws in a row that bring nothing new, there is taken to be nothing more.</summary>
    private const int MostBarrenDraws = 4000;

    /// <summary>Random cases grow by one in size every so many draws, until they are this much larger than the listed ones.</summary>
    private const int DrawsPerSize = 8;
    private const int MostGrowth = 36;

    private static readonly TimeSpan TimeToShrink = TimeSpan.FromSeconds(2);

    private readonly CaseSpace space;
    private readonly TestOptions options;
    private readonly Runner runner;
    private readonly Ledger ledger;
    private readonly SmallCases small;

    /// <summary>The cases that were run beyond the sizes that are exhausted.</summary>
    private readonly HashSet<Tree> seen = [];
    private long caseWork;
    private long retryWork;
    private long drawWork;
    private bool retries = true;

    private Campaign(CaseSpace space, TestOptions options, Runner runner)
    {
        (this.space, this.options, this.runner) = (space, options, runner);
        ledger = new Ledger(space);
        small = new SmallCases(space);
    }

    private long Work => caseWork + retryWork + drawWork + small.Work;

    private bool IsSettled => options.FailFast ? ledger.AnyFailed : ledger.AllFailed;

    private long CaseAllowance => options.MaxStates is { } states
        ? Math.Max(Allowances.Case, Math.Min(states, int.MaxValue) * Allowances.PerState)
        : ledger.CutShort < Allowances.CommonDivergence ? Allowances.Case : Allowances.CaseAmongDivergent;

    public static Ledger Run(CaseSpace space, TestOptions options)
    {
        using var runner = new Runner(space, options);
        return new Campaign(space, options, runner).Run();
    }

    private Ledger Run()
    {
        try
        {
            RunSmallCases();
            RunRandomCases();
        }
        catch (LimitReachedException limit)
        {
            ledger.Stopped = limit.Reason;
        }

        ledger.Time = space.Budget.Elapsed;
        if (ledger.AnyFailed)
        {
            space.Budget.Extend(TimeToShrink);
            new Minimiser(space, options, runner, small, ledger).Run(caseWork / ledger.Cases);
        }

        return ledger;
    }

    private void RunSmallCases()
    {
        long allowance = options.Size is null ? Allowances.Job / 2 : long.MaxValue;
        int largest = options.Size ?? TestOptions.DefaultSize;
        for (int size = 1; size <= largest && !IsSettled; size++)
        {
            double expected = (small.Count(size) ?? 0) * caseWork / Math.Max(ledger.Cases + ledger.Discarded, FirstRound * 4);
            if (Work + expected > allowance || !RunSize(size, allowance))
            {
                NoteUnlessSettled($"the cases of size {size} would take too long to try them all; --size {largest} does so anyway");
                return;
            }

            if (ledger.Undecided == 0)
            {
                ledger.ExhaustedSize = size;
                seen.Clear();
            }
        }
    }

    /// <returns>Whether every candidate was run.</returns>
    private bool RunSize(int size, long allowance)
    {
        using IEnumerator<Tree> candidates = small.OfSize(size).GetEnumerator();
        List<Tree> waiting = [];
        bool hasMore = true;
        for (int round = FirstRound; Work <= allowance && !IsSettled; round = Math.Min(round * 8, Runner.LargestRound))
        {
            while (waiting.Count < round && Work <= allowance && hasMore && (hasMore = candidates.MoveNext()))
            {
                waiting.Add(candidates.Current);
            }

            List<Tree> left = RunRound(waiting, isListed: true);

            // A size that is sure to be exhausted needs no record, and may be far too large for one.
            seen.UnionWith(options.Size is null || ledger.Undecided > 0 ? waiting.Except(left) : []);
            waiting = left;
            if (!hasMore && waiting.Count == 0)
            {
                return true;
            }
        }

        return false;
    }

    private void RunRandomCases()
    {
        long wanted = ledger.Cases + (options.Cases ?? TestOptions.MostDefaultCases);
        long allowance = options.Cases is null ? Math.Max(Allowances.Job, Work + (Allowances.Job / 10)) : long.MaxValue;
        (long drawn, long lastFruit, long workAtLastFruit) = (0, 0, drawWork);
        List<Tree> waiting = [];
        while (ledger.Cases < wanted && Work < allowance && !IsSettled)
        {
            if (waiting.Count < Math.Min(wanted - ledger.Cases, FirstRound / 4))
            {
                int count = (int)Math.Clamp(Math.Min(drawn, wanted - ledger.Cases), FirstRound / 4, LargestDraw);
                bool anyNew = Draw(drawn, count, waiting, wanted - ledger.Cases);
                drawn += count;
                (lastFruit, workAtLastFruit) = anyNew ? (drawn, drawWork) : (lastFruit, workAtLastFruit);
            }

            if (waiting.Count == 0 && (drawn - lastFruit > MostBarrenDraws || drawWork - workAtLastFruit > Allowances.Barren))
            {
                ledger.Notes.AddRange(options.Cases is null || ledger.Cases == 0 ? [] : ["no more distinct cases were found"]);
                return;
            }

            waiting = RunRound(waiting, isListed: false);
        }
    }

    /// <summary>Adds the cases that are new to those that wait, until there are enough. False if there was none.</summary>
    private bool Draw(long first, int count, List<Tree> waiting, long enough)
    {
        (List<Draw> draws, long work) = runner.Draw(options.Seed, first, count, SizeOfDraw);
        drawWork += work;
        int before = waiting.Count;
        foreach (Draw draw in draws.TakeWhile(_ => waiting.Count < enough))
        {
            ledger.Discarded += draw.Discarded;
            if (draw.Case is { } drawn && !(drawn.HasSmallIntegers && CaseSpace.SizeOf(drawn) <= ledger.ExhaustedSize) && seen.Add(drawn))
            {
                waiting.Add(drawn);
            }
        }

        return waiting.Count > before;
    }

    /// <summary>Smaller sizes come more often: they cost less, and most faults show in them.</summary>
    private int SizeOfDraw(long index)
    {
        const int Steps = 1024;
        double chance = Hashing.Mix((ulong)index) % Steps / (double)Steps;
        int least = Math.Max(Math.Min(ledger.ExhaustedSize, 2 * MostGrowth) + 1, space.Grammar.LeastSize(space.Type, Scope.Empty) - 1);
        return least + (int)(Math.Pow(chance, 1.5) * Math.Min(8 + (index / DrawsPerSize), MostGrowth));
    }

    /// <returns>The candidates that are still to be run.</returns>
    private List<Tree> RunRound(List<Tree> candidates, bool isListed)
    {
        Round round = runner.Run(candidates, CaseAllowance);
        ledger.Coverage.Add(round.Coverage);
        foreach (Outcome outcome in round.Outcomes)
        {
            caseWork += outcome.Work;
            ledger.Record(RetryIfWorthIt(outcome));
            ledger.Enumerated += isListed && !outcome.IsDiscarded ? 1 : 0;
        }

        options.Progress?.Invoke(new JobProgress(space.Job.Name, ledger.Cases, "cases"));
        space.Budget.Check();
        return round.Left;
    }

    /// <summary>Second tries end with the first that does not finish either.</summary>
    private Outcome RetryIfWorthIt(Outcome outcome)
    {
        bool isWorthIt = retries && retryWork < Allowances.AllRetries && options.MaxStates is null && !IsSettled;
        if (!isWorthIt || outcome.Stopped != Meter.OutOfWork || outcome.Verdicts.Contains(Reports.Verdict.Violated)
            || runner.Run([outcome.Case], Allowances.Retry) is not { Outcomes: [var again] } retry)
        {
            return outcome;
        }

        ledger.Coverage.Add(retry.Coverage);
        retryWork += again.Work;
        retries = again.Stopped is null;
        return again;
    }

    private void NoteUnlessSettled(string note)
    {
        if (!IsSettled)
        {
            ledger.Notes.Add(note);
        }
    }
}
