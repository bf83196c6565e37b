namespace Ssos.Explorer.Testing.Trials;

/// <summary>
/// How much work each part of a test may take, in the units of a <see cref="Spec.Limits.Meter"/>. Work is counted rather than timed,
/// so that a seed gives the same result on any machine and with any number of threads.
/// </summary>
internal static class Allowances
{
    /// <summary>What one core does in about a second.</summary>
    private const long Second = 20_000_000;

    /// <summary>A job whose size and number of cases were left to the defaults. Listing the small cases gets up to half.</summary>
    public const long Job = 10 * Second;

    public const long Case = Second / 20;

    /// <summary>A case, once so many have met their limit that divergence is plainly common.</summary>
    public const long CaseAmongDivergent = Second / 200;

    public const int CommonDivergence = 16;

    /// <summary>The second try of a case that ran out of work, so that a long run is not taken for an endless one.</summary>
    public const long Retry = Second;

    public const long AllRetries = 3 * Second;

    /// <summary>For each state that `--max-states` allows a case.</summary>
    public const long PerState = 5_000;

    /// <summary>One thread's stretch of cases ends after the case that passes this.</summary>
    public const long Stretch = Second / 25;

    /// <summary>Drawing without coming to a new case.</summary>
    public const long Barren = 2 * Second;

    /// <summary>Shrinking one failure, and again the search of the sizes below what it shrank to.</summary>
    public const long Shrinking = 3 * Second;

    /// <summary>Refilling the parts of the smallest failures, for all properties together.</summary>
    public const long Refilling = 3 * Second;
}
