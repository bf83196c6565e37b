using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>
/// One run by committed choice: each step is drawn from all that are possible, and never taken back. It keeps no history.
/// </summary>
internal sealed class RandomRun
{
    /// <summary>Idle facts are set aside once in this many steps, and only from a state with more facts than that.</summary>
    private const int Tidying = 12;

    private readonly Simulator simulator;
    private readonly long bound;
    private readonly OrderedDictionary<string, long> violations = [];
    private ulong random;

    /// <summary>The state, but for what the reserve holds.</summary>
    private State state;
    private Reserve? reserve;

    public RandomRun(Simulator simulator, long seed, long bound)
    {
        this.simulator = simulator;
        this.bound = bound;
        random = (ulong)seed;
        state = Draw(simulator.Initial);
    }

    public long Length { get; private set; }

    /// <summary>What kind of state the run is in; known once it has ended.</summary>
    public StateKind Kind { get; private set; } = StateKind.Unexplored;

    /// <summary>The step that ended the run by leading to no state.</summary>
    public StepChoice? DeadEnd { get; private set; }

    /// <summary>Why the run was ended while it could still go on.</summary>
    public StopReason? Stopped { get; private set; }

    /// <summary>The properties that a state of this run broke, each with the number of steps to the first such state.</summary>
    public IReadOnlyDictionary<string, long> Violations => violations;

    /// <summary>The state that the run is in. It is shown even if a limit falls just then.</summary>
    public IReadOnlyList<string> Facts => simulator.DespiteLimits(() => simulator.Print(Whole));

    public IReadOnlyList<NearMiss> Misses { get; private set; } = [];

    /// <summary>Of this run alone.</summary>
    public Verdict Verdict => violations.Count > 0 ? Verdict.Violated : Stopped is null ? Verdict.Holds : Verdict.Unknown;

    private State Whole => reserve?.With(state) ?? state;

    /// <summary>Runs to the end.</summary>
    /// <param name="show">Is told each step, if anyone wants to know.</param>
    public void Finish(Action<TraceStep>? show, Action<JobProgress>? progress)
    {
        try
        {
            while (Choose() is { } step)
            {
                TraceStep? shown = show is null ? null : simulator.Describe(step, state);
                State after = simulator.After(state, step);
                state = reserve?.Recall(step, after) ?? after;
                Length++;
                show?.Invoke(shown!);
                Tidy();
                progress?.Invoke(new JobProgress(simulator.Name, Length, "steps"));
            }
        }
        catch (LimitReachedException limit)
        {
            Stopped = limit.Reason;
        }
    }

    private void Tidy()
    {
        if (simulator.IsCluttered)
        {
            (state, reserve) = (simulator.Compact(Whole), null);
        }

        if (state.Unordered.Length > Tidying && (reserve is null || Length % Tidying == 0))
        {
            reserve ??= simulator.NewReserve();
            state = reserve.SetAside(state);
        }
    }

    private Step? Choose()
    {
        Kind = StateKind.Unexplored;
        IReadOnlyList<Step> steps = simulator.Steps(state, Length);
        if (steps.Count == 0)
        {
            (state, reserve) = (Whole, null);
        }

        Standing standing = simulator.Judge(state, steps, Length);
        Kind = standing.Kind;
        foreach (string property in standing.Broken)
        {
            violations.TryAdd(property, Length);
        }

        if (steps.Count == 0)
        {
            Misses = Kind == StateKind.Stuck ? simulator.Misses(state) : [];
            return null;
        }

        if (Length == bound)
        {
            throw new LimitReachedException(StopKind.Depth, "the bound on steps was reached; --steps N moves it");
        }

        Step step = Draw(steps);
        DeadEnd = step.Kind == StepKind.Ordinary ? null : simulator.Describe(step);
        return DeadEnd is null ? step : null;
    }

    /// <summary>SplitMix64, so that a seed means the same run on every machine and runtime.</summary>
    private T Draw<T>(IReadOnlyList<T> options)
    {
        random += 0x9E3779B97F4A7C15;
        return options[(int)(Hashing.Mix(random) % (ulong)options.Count)];
    }
}
