using Ssos.Spec.Limits;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Puts questions to Z3, each in a scope of its own and within the job's budget. Any thread may ask.
/// Z3 is loaded by the first question. Whatever is not a clear answer throws, so no caller can mistake it for one.
/// </summary>
internal static class Solver
{
    public const string CouldNotDecide = "the solver could not decide a condition";

    // The older arithmetic engine is the one that heeds the resource limit, which makes "unknown" the same on every machine.
    // Z3 counts from each `push`, so all the commands of one question share the limit.
    private const string Options = "(set-option :smt.arith.solver 2)(set-option :rlimit 5000000)";

    // Values come back whole, and with no `let` in them.
    private const string Printing = "(set-option :pp.min_alias_size 1000000000)(set-option :pp.max_depth 1000000000)";

    // The newer engine decides more that is not linear. It does not start if the limit is spent, but once started needs a clock.
    private const string SecondTry = "(check-sat-using (try-for (then simplify qe-light (using-params smt :arith.solver 6)) 2000))";

    // A context may pass from thread to thread, if only one uses it at a time. One for each thread would gain nothing: checks
    // must not overlap anyway, since Z3 keeps its handling of Ctrl-C in one global, which they would corrupt.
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
        while (!Turn.TryEnter(SessionWatch.Interval));

        try
        {
            shared ??= Open();
            using var watch = new SessionWatch(shared, budget);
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
}
