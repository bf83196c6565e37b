namespace Ssos.Spec.Terms;

/// <summary>A lock for microseconds. A thread that waits for it yields but never sleeps, since waking takes far longer.</summary>
internal sealed class BriefLock
{
    private Secluded held;

    public Scope Enter()
    {
        SpinWait wait = default;
        while (!TryTake())
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        return new Scope(this);
    }

    /// <param name="whileWaiting">Called again and again, for as long as another thread holds the lock.</param>
    public Scope Enter<T>(Action<T> whileWaiting, T argument)
    {
        SpinWait wait = default;
        while (!TryTake())
        {
            whileWaiting(argument);
            wait.SpinOnce(sleep1Threshold: -1);
        }

        return new Scope(this);
    }

    private bool TryTake() => Volatile.Read(ref held.Value) == 0 && Interlocked.Exchange(ref held.Value, 1) == 0;

    internal readonly ref struct Scope(BriefLock owner)
    {
        public void Dispose() => Volatile.Write(ref owner.held.Value, 0);
    }
}
