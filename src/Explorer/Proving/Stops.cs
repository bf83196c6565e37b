using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving;

internal static class Stops
{
    /// <summary>Whether it leaves only one branch of a search unknown, so that the others can still be searched.</summary>
    public static bool IsLocal(this StopReason reason) => reason.Kind is StopKind.Undecided or StopKind.Depth;

    public static StopReason TooDeep(int limit) => new(StopKind.Depth, $"the depth limit of {limit} was reached");
}
