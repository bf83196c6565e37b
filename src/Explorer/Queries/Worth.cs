using Ssos.Explorer.Proving;
using Ssos.Explorer.Reports;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Queries;

/// <summary>What is known of a part of a query: the least and the most that its answer can be.</summary>
internal readonly record struct Worth(Provability Low, Provability High)
{
    public static Worth Never { get; } = new(Provability.Never, Provability.Never);

    public static Worth Always { get; } = new(Provability.Always, Provability.Always);

    /// <summary>The way to a run after which there is no proof.</summary>
    public Stacked<ProofEvent>? Loss { get; init; }

    /// <summary>Why the bounds may differ.</summary>
    public StopReason? Doubt { get; init; }

    public Provability Answer => Low == High ? Low : Provability.Unknown;

    public static Worth Unknown(StopReason? doubt) => new(Provability.Never, Provability.Always) { Doubt = doubt };

    /// <summary>The worth of a choice that is the proof's to make.</summary>
    public Worth Or(Worth other) => new(Higher(Low, other.Low), Higher(High, other.High))
    {
        Loss = other.Low > Low ? other.Loss : Loss ?? other.Loss,
        Doubt = Doubt ?? other.Doubt,
    };

    /// <summary>What two searches of the same goal show together.</summary>
    public Worth And(Worth other) => new(Higher(Low, other.Low), High < other.High ? High : other.High)
    {
        Loss = other.High < High ? other.Loss : Loss ?? other.Loss,
        Doubt = Doubt ?? other.Doubt,
    };

    private static Provability Higher(Provability one, Provability other) => one > other ? one : other;
}
