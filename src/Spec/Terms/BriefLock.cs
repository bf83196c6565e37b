namespace Ssos.Spec.Terms;

/// <summary>A lock for microseconds. A thread that waits for it yields but never sleeps, since waking takes far longer.</summary>
internal sealed class BriefLock
{
    private int held;

    public Scope Enter()
    {
        SpinWait wait = default;
        while (Volatile.Read(ref held) != 0 || Interlocked.Exchange(ref held, 1) != 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        return new Scope(this);
    }

    internal readonly ref struct Scope(BriefLock owner)
    {
        public void Dispose() => Volatile.Write(ref owner.held, 0);
    }
}
