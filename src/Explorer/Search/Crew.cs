using System.Runtime.ExceptionServices;

namespace Ssos.Explorer.Search;

/// <summary>Threads that run one task each and wait for the next. The caller is the first of them.</summary>
internal sealed class Crew : IDisposable
{
    private const int StackBytes = 16 << 20;

    /// <summary>Tasks follow one another within microseconds, and waking a thread that sleeps can take longer than a task.</summary>
    private const int Spins = 2000;

    private readonly Member[] members;
    private Action<int>? task;
    private ExceptionDispatchInfo? failure;

    public Crew(int size)
    {
        members = new Member[size - 1];
        for (int i = 0; i < members.Length; i++)
        {
            int number = i + 1;
            var thread = new Thread(() => Serve(number), StackBytes) { IsBackground = true, Name = "search" };
            members[i] = new Member(thread, new ManualResetEventSlim(false, Spins), new ManualResetEventSlim(false, Spins));
            thread.Start();
        }
    }

    /// <summary>Whether a member has thrown, so that the others can give up.</summary>
    public bool HasFailed => Volatile.Read(ref failure) is not null;

    /// <summary>Runs the task on every member, with its number. Once all are done, it throws the first exception of any.</summary>
    public void Run(Action<int> work)
    {
        (task, failure) = (work, null);
        Array.ForEach(members, member => member.Started.Set());
        Work(work, 0);
        Array.ForEach(members, member => Await(member.Done));
        failure?.Throw();
    }

    public void Dispose()
    {
        task = null;
        foreach ((Thread thread, ManualResetEventSlim started, ManualResetEventSlim done) in members)
        {
            started.Set();
            thread.Join();
            started.Dispose();
            done.Dispose();
        }
    }

    private static void Await(ManualResetEventSlim signal)
    {
        signal.Wait();
        signal.Reset();
    }

    private void Serve(int number)
    {
        Member self = members[number - 1];
        for (Await(self.Started); task is { } work; Await(self.Started))
        {
            Work(work, number);
            self.Done.Set();
        }
    }

    private void Work(Action<int> work, int number)
    {
        try
        {
            work(number);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private sealed record Member(Thread Thread, ManualResetEventSlim Started, ManualResetEventSlim Done);
}
