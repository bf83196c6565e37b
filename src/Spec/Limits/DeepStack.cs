using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Ssos.Spec.Limits;

/// <summary>
/// Lets a recursion go as deep as memory allows: when the stack runs low, it goes on on the stack of a new thread.
/// Every method that recurses over user input starts with <c>if (DeepStack.IsLow) return DeepStack.Continue(Self, a, b);</c>.
/// </summary>
internal static class DeepStack
{
    private const int SegmentBytes = 64 << 20;
    private const int LongMilliseconds = 20;

    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult Continue<TResult>(Func<TResult> rest)
    {
        TResult result = default!;
        Continue(() => { result = rest(); });
        return result;
    }

    // These overloads spare the caller a closure, which it would allocate on every call, deep or not.
    public static TResult Continue<T1, TResult>(Func<T1, TResult> rest, T1 a) => Continue(() => rest(a));

    public static TResult Continue<T1, T2, TResult>(Func<T1, T2, TResult> rest, T1 a, T2 b) => Continue(() => rest(a, b));

    public static TResult Continue<T1, T2, T3, TResult>(Func<T1, T2, T3, TResult> rest, T1 a, T2 b, T3 c) => Continue(() => rest(a, b, c));

    public static void Continue<T1>(Action<T1> rest, T1 a) => Continue(() => rest(a));

    public static void Continue<T1, T2>(Action<T1, T2> rest, T1 a, T2 b) => Continue(() => rest(a, b));

    public static void Continue(Action rest)
    {
        ExceptionDispatchInfo? failure = null;
        void Run()
        {
            try
            {
                rest();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var thread = new Thread(Run, SegmentBytes) { IsBackground = true };
        thread.Start();
        Await(thread);
        failure?.Throw();
    }

    private static void Await(Thread segment)
    {
        using var pause = new CollectorPause();
        while (!segment.Join(LongMilliseconds))
        {
            pause.Renew();
        }
    }
}
