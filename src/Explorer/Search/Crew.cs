using System.Runtime.ExceptionServices;

namespace Ssos.Explorer.Search;

/// <summary>Threads that run one task each and wait for the next. The caller is the first of them.</summary>
internal sealed class Crew : IDisposable
{
    private const int StackBytes = 16 << 20;

    private readonly Barrier barrier;
    private readonly Thread[] threads;
    private Action<int>? task;
    private ExceptionDispatchInfo? failure;

    public Crew(int size)
    {
        barrier = new Barrier(size);
        threads = new Thread[size - 1];
        for (int i = 0; i < threads.Length; i++)
        {
            int member = i + 1;
            threads[i] = new Thread(() => Serve(member), StackBytes) { IsBackground = true, Name = "search" };
            threads[i].Start();
        }
    }

    /// <summary>Whether a member has thrown, so that the others can give up.</summary>
    public bool HasFailed => Volatile.Read(ref failure) is not null;

    /// <summary>Runs the task on every member, with its number. Once all are done, it throws the first exception of any.</summary>
    public void Run(Action<int> work)
    {
        (task, failure) = (work, null);
        barrier.SignalAndWait();
        Work(work, 0);
        failure?.Throw();
    }

    public void Dispose()
    {
        task = null;
        barrier.SignalAndWait();
        Array.ForEach(threads, thread => thread.Join());
        barrier.Dispose();
    }

    private void Serve(int member)
    {
        for (barrier.SignalAndWait(); task is { } work; barrier.SignalAndWait())
        {
            Work(work, member);
        }
    }

    private void Work(Action<int> work, int member)
    {
        try
        {
            work(member);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        barrier.SignalAndWait();
    }
}
