using Ssos.Explorer.Evidence;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Elaboration;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>One system with a value for each parameter, for going through its states one at a time.</summary>
internal sealed class Simulator : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly Specification specification;
    private readonly SystemJob system;
    private readonly Budget budget;
    private Workbench bench;

    private Simulator(Specification specification, Job job, CheckOptions options, Budget budget, List<Trace> traces)
    {
        (this.specification, this.budget) = (specification, budget);
        var terms = new TermTable(budget, specification.Terms);
        Term?[] arguments = JobSelection.Arguments(specification, job, options, terms);
        IsOfQuery = job is QueryJob;
        system = job as SystemJob
            ?? new QueryStart(specification, (QueryJob)job, arguments, terms, options).SystemFor(traces.FirstOrDefault());
        bench = new Workbench(specification, system, terms, arguments, Retracing.SamplesFor(traces));
        JobSelection.RequireAllowed(system, bench.Arguments, bench.Stepper.Facts);
        Arguments = JobSelection.Print(system, bench.Arguments, specification.Dialect);
        Initial = bench.Stepper.InitialStates(system, bench.Arguments);
        Others = options.Only is null
            ? [.. Candidates(specification, options).Select(other => other.Name).Where(name => name != Name)]
            : [];
        if (Initial.Count == 0)
        {
            throw new SpecificationException(system.Location, $"{system.Name} has no initial state");
        }
    }

    public string Name => system.Name;

    /// <summary>Whether the system stands for a `{ }` of a query.</summary>
    public bool IsOfQuery { get; }

    public IReadOnlyDictionary<string, string> Arguments { get; }

    /// <summary>The systems or queries that were passed over, if the options named none.</summary>
    public IReadOnlyList<string> Others { get; }

    public IReadOnlyList<State> Initial { get; }

    /// <summary>Whether a rule could choose among infinitely many integers, of which only a few became steps.</summary>
    public bool HasSampled => bench.HasSampled;

    /// <summary>Whether so many terms have been made that it is time to <see cref="Compact"/>.</summary>
    public bool IsCluttered => bench.IsCluttered;

    public IEnumerable<string> RuleNames => bench.Stepper.Rules.All.Select(rule => rule.Source.Name);

    /// <summary>Opens the system or query that `--only` names, or else the first that suits the values of `--with`.</summary>
    /// <param name="traces">Those that are going to be replayed.</param>
    /// <exception cref="SpecificationException">There is none, or a parameter has no value.</exception>
    public static Simulator Open(Specification specification, CheckOptions options, IEnumerable<Trace>? traces = null)
    {
        Job chosen = Candidates(specification, options)
            .OrderByDescending(job => job.ParameterCount - OpenParameters(job, options).Count)
            .ThenBy(job => OpenParameters(job, options).Count > 0)
            .First();
        RequireValues(chosen, options);

        Budget budget = options.StartBudget();
        try
        {
            return new Simulator(specification, chosen, options, budget, [.. traces ?? []]);
        }
        catch
        {
            budget.Dispose();
            throw;
        }
    }

    /// <summary>The systems that the options allow.</summary>
    /// <exception cref="SpecificationException">There is none.</exception>
    public static List<Job> Systems(Specification specification, CheckOptions options)
    {
        if (specification.Systems.Count == 0)
        {
            string where = specification.Dialect is SsosDialect ? "with a `system` line" : "in a .ssos file that imports this one";
            throw new SpecificationException(new SourceLocation(specification.Path), $"there is no system to work on; declare one {where}");
        }

        return JobSelection.Select(specification, [.. specification.Systems], "system", options);
    }

    /// <exception cref="SpecificationException">`--with` leaves a parameter open.</exception>
    public static void RequireValues(Job job, CheckOptions options)
    {
        if (OpenParameters(job, options) is [_, ..] open)
        {
            string wanted = string.Join(' ', open.Select(name => $"--with {name}=VALUE"));
            throw new SpecificationException(job.Location, $"one run of {job.Name} needs a value for each parameter: give {wanted}");
        }
    }

    public static List<string> OpenParameters(Job job, CheckOptions options) =>
        [.. job.Parameters.Select(parameter => parameter.Name).Where(name => !options.With.ContainsKey(name))];

    /// <param name="depth">How many steps led here. At the system's own bound on steps there are no more.</param>
    public IReadOnlyList<Step> Steps(State state, long depth)
    {
        budget.Check();
        return depth >= system.StepBound ? [] : bench.Stepper.Steps(state);
    }

    public State After(State state, Step step) => bench.Stepper.After(state, step);

    public StateKey KeyOf(State state) => bench.Canonicaliser.KeyOf(state);

    public Standing Judge(State state, IReadOnlyList<Step> steps, long depth)
    {
        List<string> violated = [];
        Property.Progress? progress = null;
        foreach (Property property in system.Properties)
        {
            progress ??= property as Property.Progress;
            if (property is Property.Invariant invariant && !IsTrue(invariant.Claim, state))
            {
                violated.Add(invariant.Name);
            }
        }

        if (steps.Any(step => step.Kind == StepKind.Undefined))
        {
            violated.Add("defined");
        }

        StateKind kind = steps.Count > 0 || depth >= system.StepBound ? StateKind.Running
            : progress is null ? StateKind.Quiescent
            : IsFinal(progress, state) ? StateKind.Final
            : StateKind.Stuck;
        return new Standing(kind, violated);
    }

    public string Print(Fact fact) => bench.Printer.Print(fact);

    public IReadOnlyList<string> Print(State state) => bench.Printer.PrintSorted(state);

    public StepChoice Describe(Step step) => new(bench.Printer.Print(step), step.Kind switch
    {
        StepKind.Void => "it concludes 0",
        StepKind.Undefined => $"it {step.Fault}",
        _ => null,
    });

    /// <summary>A step that is really taken, with whatever its premises write.</summary>
    public TraceStep Describe(Step step, State from) =>
        bench.Writings.Of(step, from) is { } text ? bench.Printer.Print(step) with { Written = text } : bench.Printer.Print(step);

    public IReadOnlyList<NearMiss> Misses(State state) => new NearMisses(bench.Stepper, specification.Dialect, state).ForLeftovers();

    /// <inheritdoc cref="Obstacle.Of"/>
    public IReadOnlyList<Obstacle> WhyNot(string rule, State state) => Obstacle.Of(rule, state, bench.Stepper, specification.Dialect);

    public Reserve NewReserve() => new(bench.Stepper, system);

    /// <summary>
    /// Forgets the terms of earlier states, and gives this one's equal. That is what keeps a long run's memory bounded. No state,
    /// step or reserve from before may be used afterwards.
    /// </summary>
    public State Compact(State state)
    {
        (bench, state) = bench.MoveOut(state);
        return state;
    }

    /// <summary>Lifts a limit for a moment if need be, so that what has been found can be shown.</summary>
    public T DespiteLimits<T>(Func<T> show)
    {
        try
        {
            return show();
        }
        catch (LimitReachedException)
        {
            budget.Extend(Grace);
            return show();
        }
    }

    public void Dispose() => budget.Dispose();

    /// <summary>A query is taken if it is named, or if the file has no system and a `{ }` of it can be reached directly.</summary>
    private static List<Job> Candidates(Specification specification, CheckOptions options)
    {
        List<Job> queries = [.. specification.Queries.Where(query => options.Only is null
            ? specification.Systems.Count == 0 && QueryStart.IsDirect(query)
            : query.Name == options.Only)];
        return queries.Count > 0 ? JobSelection.Select(specification, queries, "query", options) : Systems(specification, options);
    }

    private bool IsFinal(Property.Progress progress, State state) => progress.Finals.Any(claim => IsTrue(claim, state));

    private bool IsTrue(Claim claim, State state) => bench.Claims.Evaluate(claim, bench.Arguments, state).IsTrue;
}
