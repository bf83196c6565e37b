using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ssos.Spec.Limits;

/// <summary>
/// The time and memory that one job may use. A watchdog thread reads the clock and the process's size,
/// so <see cref="Check"/> costs one read and belongs in every loop whose length the input decides.
/// </summary>
internal sealed class Budget : IDisposable
{
    private const int WatchMilliseconds = 10;

    // Generous bounds: on what the runtime itself takes, and on how fast a process can touch new memory.
    private const long RuntimeBytes = 256L << 20;
    private const long BytesPerSecond = 8L << 30;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? timeout;
    private readonly long? maxMemory;
    private readonly CancellationTokenRegistration interrupt;
    private volatile StopReason? stopped;
    private volatile bool disposed;
    private long graceEnds;

    /// <summary>The process is no larger than this plus what it can have grown since the start. Each measurement lowers it.</summary>
    private long sizeBound = RuntimeBytes + GC.GetTotalMemory(forceFullCollection: false);

    public Budget(TimeSpan? timeout, long? maxMemory, CancellationToken cancellation = default)
    {
        this.timeout = timeout;
        this.maxMemory = maxMemory;
        interrupt = cancellation.Register(() => Stop(new StopReason(StopKind.Interrupt, "it was interrupted")));
        if (timeout is not null || maxMemory is not null)
        {
            new Thread(Watch) { IsBackground = true, Name = "budget" }.Start();
        }
    }

    /// <summary>Three quarters of what the machine or the container has.</summary>
    public static long DefaultMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    public StopReason? Stopped => stopped ?? Meter?.JobStop;

    /// <summary>Set if the work is counted. Such a budget is for one thread.</summary>
    public Meter? Meter { get; private init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public static Budget Unlimited() => new(null, null);

    /// <summary>A budget for a part of this one's job, whose work is counted.</summary>
    public Budget Metered() => new(null, null) { Meter = new Meter(this) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        if (stopped is not null)
        {
            Throw();
        }

        Meter?.Spend(1);
    }

    /// <summary>Accounts for work that takes much longer than the checks in it suggest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int work) => Meter?.Spend(work);

    /// <summary>Call before one large allocation, which would pass the limit faster than the watchdog can see.</summary>
    public void Reserve(long bytes)
    {
        const long WorthAsking = 4 << 20;
        Meter?.Job.Reserve(bytes);
        if (bytes >= WorthAsking && WouldPass(maxMemory, bytes))
        {
            Stop(OutOfMemory());
            Throw();
        }
    }

    /// <summary>Makes every later <see cref="Check"/> throw. The first reason stands.</summary>
    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref stopped, reason, null);

    /// <summary>Lifts a stop, so that what was found can be explained, within this much more time and a little more memory.</summary>
    public void Extend(TimeSpan grace)
    {
        Meter?.Extend();
        if (stopped is not null)
        {
            Volatile.Write(ref graceEnds, (Elapsed + grace).Ticks);
            stopped = null;
        }
    }

    public void Dispose()
    {
        disposed = true;
        interrupt.Dispose();
    }

    private void Throw() => throw new LimitReachedException(stopped ?? OutOfMemory());

    private void Watch()
    {
        while (!disposed)
        {
            Thread.Sleep(WatchMilliseconds);
            long grace = Volatile.Read(ref graceEnds);
            if (grace > 0 ? Elapsed.Ticks > grace : Elapsed > timeout)
            {
                Stop(OutOfTime());
            }
            else if (stopped is null && WouldPass(grace > 0 ? maxMemory + (maxMemory / 6) : maxMemory, 0))
            {
                Stop(OutOfMemory());
            }
        }
    }

    /// <summary>Asking the system for the process's size is slow, the first time most of all, so it waits until that can matter.</summary>
    private bool WouldPass(long? limit, long more)
    {
        long growth = (long)(Elapsed.TotalSeconds * BytesPerSecond);
        if (limit is null || Volatile.Read(ref sizeBound) + growth + more <= limit)
        {
            return false;
        }

        long size = Environment.WorkingSet;
        Volatile.Write(ref sizeBound, size - growth);
        return size + more > limit;
    }

    private StopReason OutOfTime()
    {
        string seconds = (timeout ?? Elapsed).TotalSeconds.ToString("0.###", CultureInfo.InvariantCulture);
        return new StopReason(StopKind.Time, $"the time limit of {seconds} s was reached");
    }

    private StopReason OutOfMemory() => new(StopKind.Memory, $"the memory limit of {maxMemory >> 20} MiB was reached");
}
