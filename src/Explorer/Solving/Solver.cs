using System.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Puts questions to Z3, each in a scope of its own and within the job's budget. Any thread may ask.
/// Z3 is loaded by the first question. Whatever is not a clear answer throws, so no caller can mistake it for one.
/// </summary>
internal static class Solver
{
    public const string CouldNotDecide = "the solver could not decide a condition";

    private const int WorkPerCommand = 4000;

    // The older arithmetic engine is the one that heeds the resource limit, which makes "unknown" the same on every machine.
    private const string Options = "(set-option :smt.arith.solver 2)(set-option :rlimit 5000000)";

    // Values come back whole, and with no `let` in them.
    private const string Printing = "(set-option :pp.min_alias_size 1000000000)(set-option :pp.max_depth 1000000000)";

    // The newer engine decides more that is not linear, but only a clock stops it.
    private const string SecondTry = "(check-sat-using (try-for (then simplify qe-light (using-params smt :arith.solver 6)) 2000))";

    private static readonly TimeSpan LongestCommand = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    // Threads take turns, since Z3 keeps its handling of Ctrl-C in one global that overlapping checks would corrupt.
    private static readonly Lock Turn = new();
    private static Z3Session? shared;

    /// <summary>The values of some expressions in a model of the script; null if it has no model.</summary>
    /// <exception cref="LimitReachedException">Z3 could not tell, or the budget ran out.</exception>
    public static IReadOnlyList<SExpression>? Solve(Budget budget, string script, IReadOnlyList<string> wanted) => InScope(budget, send =>
    {
        string answer = send(script + "(check-sat)");
        answer = answer == "unknown" ? send(SecondTry) : answer;
        return answer switch
        {
            "unsat" => null,
            "sat" when wanted.Count == 0 => [],
            "sat" => SExpression.Parse(send($"(get-value ({string.Join(' ', wanted)}))")).Items.Select(pair => pair.Items[1]).ToList(),
            _ => throw Undecided(CouldNotDecide),
        };
    });

    /// <summary>What a script that ends in a command prints.</summary>
    public static SExpression Run(Budget budget, string script) => InScope(budget, send => SExpression.Parse(send(script)));

    public static LimitReachedException Undecided(string why) => new(StopKind.Undecided, why);

    private static T InScope<T>(Budget budget, Func<Func<string, string>, T> dialogue)
    {
        do
        {
            budget.Check();
        }
        while (!Turn.TryEnter(WatchInterval));

        try
        {
            shared ??= Open();
            using var watch = new Watch(shared, budget);
            shared.Send("(push)");
            T result = dialogue(watch.Send);
            shared.Send("(pop)");
            return result;
        }
        catch
        {
            shared?.Dispose();
            shared = null;
            throw;
        }
        finally
        {
            Turn.Exit();
        }
    }

    private static Z3Session Open()
    {
        Z3Session session = Z3Session.Open();
        session.Send(Options + Printing);
        return session;
    }

    /// <summary>Interrupts a command once the budget is spent, or once it has plainly escaped the resource limit.</summary>
    private sealed class Watch : IDisposable
    {
        private readonly Lock gate = new();
        private readonly Z3Session session;
        private readonly Budget budget;
        private readonly Timer timer;
        private long? started;
        private bool interrupted;

        public Watch(Z3Session session, Budget budget)
        {
            this.session = session;
            this.budget = budget;
            timer = new Timer(_ => Look(), null, WatchInterval, WatchInterval);
        }

        public string Send(string commands)
        {
            SetStart(Stopwatch.GetTimestamp());
            string reply = session.Send(commands).Trim();
            SetStart(null);
            budget.Check();
            budget.Spend(WorkPerCommand);
            if (interrupted)
            {
                throw Undecided($"the solver gave no answer in {LongestCommand.TotalSeconds} s");
            }

            // Z3 skips an assertion that it rejects, and still answers the check that follows.
            return reply.Contains("(error", StringComparison.Ordinal)
                ? throw Undecided($"the solver failed: {reply.Split('\n')[0]}")
                : reply;
        }

        public void Dispose()
        {
            SetStart(null);
            timer.Dispose();
        }

        private void SetStart(long? timestamp)
        {
            lock (gate)
            {
                started = timestamp;
            }
        }

        private void Look()
        {
            lock (gate)
            {
                if (started is not { } start)
                {
                    return;
                }

                session.WhileBusy();
                if (budget.Stopped is not null || Stopwatch.GetElapsedTime(start) > LongestCommand)
                {
                    interrupted = true;
                    session.Interrupt();
                }
            }
        }
    }
}
