using System.Runtime;

namespace Ssos.Spec.Limits;

/// <summary>
/// Spaces out the garbage collections during a deep recursion. Each one walks the whole stack, so at their usual pace the time
/// would grow with the square of the depth. Allowing garbage in proportion to the process keeps it linear.
/// </summary>
internal sealed class CollectorPause : IDisposable
{
    private bool hasPaused;

    private static bool IsPaused => GCSettings.LatencyMode == GCLatencyMode.NoGCRegion;

    /// <summary>Starts a pause, unless one is on. The runtime ends it once the allowance is used up.</summary>
    public void Renew()
    {
        try
        {
            hasPaused |= !IsPaused && GC.TryStartNoGCRegion(Environment.WorkingSet / 2, disallowFullBlockingGC: true);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentOutOfRangeException)
        {
            // Another thread was first, or the runtime has no such room. Only speed depends on it.
        }
    }

    public void Dispose()
    {
        try
        {
            if (hasPaused && IsPaused)
            {
                GC.EndNoGCRegion();
            }
        }
        catch (InvalidOperationException)
        {
            // It ran out just now.
        }
    }
}
