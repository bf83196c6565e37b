using System.Runtime.ExceptionServices;
using Ssos.Explorer.Search;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing.Trials;

/// <summary>
/// Runs and draws cases on all threads, a round at a time. A round is cut into stretches in a way that does not depend on the
/// threads, each stretch has a workbench of its own, and the results are put in order; so threads decide nothing but the time.
/// </summary>
internal sealed class Runner(CaseSpace space, CheckOptions options) : IDisposable
{
    public const int Stretches = 32;
    public const int LargestRound = Stretches * 128;

    /// <summary>A shorter stretch would spend too much on starting cold.</summary>
    private const int ShortestStretch = 16;

    private readonly Crew crew = new(Math.Min(options.Threads, Stretches));

    /// <summary>Runs some of the candidates: all, unless a stretch grew too costly or the job was stopped.</summary>
    public Round Run(List<Tree> candidates, long allowance)
    {
        Round[] stretches = InStretches([.. candidates], some => RunStretch(some, allowance));
        var coverage = new Coverage();
        Array.ForEach(stretches, stretch => coverage.Add(stretch.Coverage));
        List<Tree> left = [.. stretches.SelectMany(stretch => stretch.Left)];
        return new Round([.. stretches.SelectMany(stretch => stretch.Outcomes)], left, coverage);
    }

    /// <summary>The draws with these numbers, and the work that they took.</summary>
    public (List<Draw> Draws, long Work) Draw(long seed, long first, int count, Func<long, int> sizeOf)
    {
        (Draw[] Draws, long Work) DrawStretch(long[] indices)
        {
            var bench = new Workbench(space);
            var cases = new RandomCases(bench);
            return (Array.ConvertAll(indices, index => Seeded.Sample(cases.Generator, seed, index, sizeOf(index))), bench.Meter.Spent);
        }

        (Draw[] Draws, long Work)[] stretches = InStretches([.. Enumerable.Range(0, count).Select(offset => first + offset)], DrawStretch);
        return ([.. stretches.SelectMany(stretch => stretch.Draws)], stretches.Sum(stretch => stretch.Work));
    }

    public void Dispose() => crew.Dispose();

    private Round RunStretch(Tree[] candidates, long allowance)
    {
        Trial trial = Trial.On(new Workbench(space), options);
        List<Outcome> outcomes = [];
        while (outcomes.Count < candidates.Length && trial.Bench.Meter.Spent < Allowances.Stretch)
        {
            if (RunUnlessStopped(trial, candidates[outcomes.Count], allowance) is not { } outcome)
            {
                break;
            }

            outcomes.Add(outcome);
        }

        return new Round(outcomes, [.. candidates[outcomes.Count..]], trial.Coverage());
    }

    /// <summary>A case that the end of the job cut short does not count, unless it had found a violation.</summary>
    private Outcome? RunUnlessStopped(Trial trial, Tree candidate, long allowance)
    {
        try
        {
            Outcome outcome = trial.Run(candidate, allowance);
            return space.Budget.Stopped is null || outcome.Verdicts.Contains(Reports.Verdict.Violated) ? outcome : null;
        }
        catch (LimitReachedException) when (space.Budget.Stopped is not null)
        {
            return null;
        }
        catch (SpecificationException bad)
        {
            string values = string.Join(", ", space.Print(candidate).Select(argument => $"{argument.Key} = {argument.Value}"));
            throw new SpecificationException(
                [.. bad.Diagnostics.Select(error => error with { Message = $"{error.Message} (with {values})" })]);
        }
    }

    private TResult[] InStretches<T, TResult>(T[] items, Func<T[], TResult> work)
    {
        T[][] stretches = [.. items.Chunk(Math.Max((items.Length + Stretches - 1) / Stretches, ShortestStretch))];
        var results = new TResult[stretches.Length];
        var failures = new ExceptionDispatchInfo?[stretches.Length];
        int taken = -1;
        crew.Run(_ =>
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < stretches.Length;)
            {
                try
                {
                    results[next] = work(stretches[next]);
                }
                catch (SpecificationException bad)
                {
                    failures[next] = ExceptionDispatchInfo.Capture(bad);
                }
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}

/// <param name="Left">The candidates that were not run.</param>
internal sealed record Round(List<Outcome> Outcomes, List<Tree> Left, Coverage Coverage);
