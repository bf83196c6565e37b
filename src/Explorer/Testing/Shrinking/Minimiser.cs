using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing.Shrinking;

/// <summary>
/// Makes the failures of each property as small as it can. It simplifies them step by step, and then refills parts of the best. Last
/// it lists the sizes between those that are exhausted and the best so far, where a smaller failure that looks quite different may be.
/// </summary>
internal sealed class Minimiser(CaseSpace space, TestOptions options, Runner runner, SmallCases small, Ledger ledger)
{
    private readonly Dictionary<Tree, Outcome> known = [];
    private readonly HashSet<(int Check, Tree Case)> shrunk = [];

    /// <summary>The largest failure that is still to be beaten.</summary>
    private int Largest => ledger.Scores.Max(score => score.Failures is [var best, ..] ? CaseSpace.SizeOf(best.Case) : 0);

    /// <param name="workPerCase">What a case has cost on average.</param>
    public void Run(long workPerCase)
    {
        try
        {
            ShrinkAll();
            RefillAll();
            SearchBelow(workPerCase);
            ShrinkAll();
        }
        catch (LimitReachedException limit)
        {
            ledger.Notes.Add($"shrinking was cut short, since {limit.Reason.Text}");
        }
    }

    /// <summary>Shrinking one property's failure may turn up another's, so it goes round until each one's best is shrunk.</summary>
    private void ShrinkAll()
    {
        bool IsPending(int check) => ledger.Scores[check].Failures is [var best, ..] && !shrunk.Contains((check, best.Case));
        while (Enumerable.Range(0, ledger.Scores.Length).Where(IsPending).ToList() is { Count: > 0 } pending)
        {
            pending.ForEach(ShrinkEach);
        }
    }

    private void ShrinkEach(int check)
    {
        Score score = ledger.Scores[check];
        bool IsShrunk(Outcome failure) => shrunk.Contains((check, failure.Case));
        Trial trial = Trial.On(new Workbench(space), options);
        foreach (Outcome failure in score.Failures.FindAll(failure => !IsShrunk(failure)))
        {
            Outcome result = Shrink(check, failure, trial);
            score.Replace(failure, result, IsShrunk);
            shrunk.Add((check, result.Case));
            if (trial.Bench.Meter.Spent > Allowances.Shrinking || IsLeast(result))
            {
                break;
            }
        }
    }

    /// <summary>A candidate that takes far longer than the failure itself is no improvement on it.</summary>
    private static long AllowanceBeside(Outcome failure) => Math.Max(Allowances.CaseAmongDivergent, 2 * failure.Work);

    private bool IsLeast(Outcome failure) => CaseSpace.SizeOf(failure.Case) <= ledger.ExhaustedSize + 1;

    private void RefillAll()
    {
        Trial trial = Trial.On(new Workbench(space), options);
        for (int check = 0; check < ledger.Scores.Length; check++)
        {
            while (ledger.Scores[check].Failures is [var best, ..] && !IsLeast(best) && Refill(check, best, trial))
            {
                ShrinkAll();
            }
        }
    }

    /// <returns>Whether it found a smaller failure, which the ledger then has.</returns>
    private bool Refill(int check, Outcome failure, Trial trial)
    {
        bool HasWorkLeft<T>(T _) => trial.Bench.Meter.Spent < Allowances.Refilling;
        return new Refills(trial.Bench).Of(failure.Case).TakeWhile(HasWorkLeft)
            .SelectMany(candidates => candidates.TakeWhile(HasWorkLeft))
            .Any(candidate => Try(trial, candidate, AllowanceBeside(failure)).Violates(check));
    }

    private Outcome Shrink(int check, Outcome failure, Trial trial)
    {
        long allowance = AllowanceBeside(failure);
        var shrinker = new Shrinker(trial.Bench);
        (Outcome? Outcome, int Place) Improve(Tree @case, int start) => shrinker.Of(@case, start)
            .TakeWhile(_ => trial.Bench.Meter.Spent < Allowances.Shrinking)
            .Where(step => step.Case is not null)
            .Select(step => (Outcome: Try(trial, step.Case!, allowance), step.Place))
            .FirstOrDefault(step => step.Outcome.Violates(check));

        for (int start = 0; Improve(failure.Case, start) is ({ } simpler, int place);)
        {
            (failure, start) = (simpler, place);
        }

        return failure;
    }

    private Outcome Try(Trial trial, Tree candidate, long allowance)
    {
        if (!known.TryGetValue(candidate, out Outcome? outcome))
        {
            known[candidate] = outcome = trial.Run(candidate, allowance);
            ledger.RecordFailures(outcome);
        }

        return outcome;
    }

    private void SearchBelow(long workPerCase)
    {
        long work = -small.Work;
        bool CanAfford(double more) => work + small.Work + more < Allowances.Shrinking;
        for (int size = ledger.ExhaustedSize + 1; size < Largest && CanAfford((small.Count(size) ?? 0) * workPerCase / 4); size++)
        {
            foreach (Tree[] candidates in small.OfSize(size).TakeWhile(_ => size < Largest && CanAfford(0)).Chunk(Runner.LargestRound / 8))
            {
                for (List<Tree> waiting = [.. candidates]; waiting.Count > 0 && CanAfford(0);)
                {
                    Round round = runner.Run(waiting, Allowances.CaseAmongDivergent);
                    round.Outcomes.ForEach(ledger.RecordFailures);
                    space.Budget.Check();
                    (work, waiting) = (work + round.Outcomes.Sum(outcome => outcome.Work), round.Left);
                }
            }
        }
    }
}
