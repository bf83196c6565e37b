using Ssos.Explorer.Evidence;
using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>Makes a system of one of a query's `{ }` goals, so that it can be walked by hand.</summary>
internal sealed class QueryStart(Specification specification, QueryJob query, Term?[] arguments, TermTable terms, CheckOptions options)
{
    private readonly FactTable facts = new(terms);

    /// <summary>Whether a `{ }` follows right after the query's assumptions, so that it takes no proof search to get there.</summary>
    public static bool IsDirect(QueryJob query) => Assumed(query) is not null;

    /// <param name="trace">If given, the `{ }` is the one that starts where this does.</param>
    /// <exception cref="SpecificationException">There is no such `{ }`.</exception>
    public SystemJob SystemFor(Trace? trace)
    {
        SystemJob? direct = Assumed(query) is { } assumed ? SystemOf(assumed) : null;
        if (direct is not null && (trace is null || StartsLike(direct, trace)))
        {
            return direct;
        }

        if (trace is null)
        {
            string advice = "a run of it from `check --json` can be replayed";
            throw new SpecificationException(query.Location, $"no `{{ }}` follows right after the assumptions of {query.Name}; {advice}");
        }

        return SystemOf(ConclusionOf(StartOf(trace)));
    }

    /// <summary>What a query assumes before it comes to a `{ }`; null if anything else comes first.</summary>
    private static Conclusion.Tensor? Assumed(QueryJob query)
    {
        List<Conclusion> parts = [];
        for (Goal goal = query.Goal; goal is not Goal.Monad; goal = goal.Children()[0])
        {
            // No system has a fresh name that is an integer.
            bool makesName = goal is Goal.Forall forall && query.Variables[forall.Slot].Type != SimpleType.Int;
            if (goal is not Goal.Assume && !makesName)
            {
                return null;
            }

            parts.Add(goal is Goal.Assume assume ? assume.Assumption : new Conclusion.Exists(((Goal.Forall)goal).Slot, Conclusion.One));
        }

        return new Conclusion.Tensor(parts);
    }

    private SystemJob SystemOf(Conclusion initial) => new()
    {
        Name = query.Name,
        Location = query.Location,
        Rules = query.Rules,
        Variables = query.Variables,
        ParameterCount = query.ParameterCount,
        Where = query.Where,
        Initial = initial,
        StepBound = query.Rules.StepBound,
    };

    private bool StartsLike(SystemJob system, Trace trace)
    {
        var printer = new FactPrinter(specification.Dialect, facts);
        return new Stepper(system, facts).InitialStates(system, arguments)
            .Exists(state => Retracing.SameFacts(printer.Print(state), trace.Initial));
    }

    /// <summary>Answers the query again, as the command that wrote the trace did.</summary>
    private State StartOf(Trace trace)
    {
        JobSelection.RequireAllowed(query, arguments, facts);
        IEnumerable<Trace> traces = QueryCheck.Run(specification, query, arguments, terms, options).Runs.SelectMany(run => run.Traces);
        return traces.FirstOrDefault(found => Retracing.SameFacts(found.Initial, trace.Initial))?.Start
            ?? throw new SpecificationException(null, $"the trace does not start where a `{{ }}` of `{query.Name}` does");
    }

    private Conclusion.Tensor ConclusionOf(State state) => state.Facts.Any(fact => fact.Shape.Atom.HasVariables)
        ? throw new SpecificationException(query.Location, $"this run of {query.Name} cannot be replayed, since its facts hold variables")
        : new Conclusion.Tensor([.. state.Facts.Select(fact => new Conclusion.Fact(facts.AtomOf(fact), fact.Kind))]);
}
