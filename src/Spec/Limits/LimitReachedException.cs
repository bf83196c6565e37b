namespace Ssos.Spec.Limits;

/// <summary>Unwinds a job that cannot go on. Whoever catches it reports what is still open as unknown.</summary>
public sealed class LimitReachedException(StopReason reason) : Exception(reason.Text)
{
    internal LimitReachedException(StopKind kind, string text)
        : this(new StopReason(kind, text))
    {
    }

    public StopReason Reason { get; } = reason;
}
