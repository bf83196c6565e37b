using System.Numerics;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer;

/// <summary>Has the ordinary explorer check what the solver suggests. No violation is reported on the solver's word alone.</summary>
/// <param name="terms">The job's table, whose budget the runs share.</param>
internal sealed class ConcreteRun(Specification specification, SystemJob system, TermTable terms, CheckOptions options)
{
    private const int MostInferences = 100_000;

    /// <summary>Whether `where` allows the arguments, which an approximation of it may have suggested. None is a fresh name.</summary>
    /// <exception cref="LimitReachedException">The clauses could not tell.</exception>
    public bool Allows(Term[] arguments)
    {
        try
        {
            return Array.TrueForAll(arguments, argument => argument.NameLimit == 0)
                && JobSelection.IsAllowed(system, arguments, new FactTable(terms), MostInferences);
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Size)
        {
            throw Solver.Undecided($"for the `where` of {system.Name}, {limit.Reason.Text}");
        }
    }

    /// <summary>Explores the system for some of its properties.</summary>
    /// <param name="samples">If given, a firing that could give an integer infinitely many values gives it only these.</param>
    /// <exception cref="SymbolicStepException">There is such a firing, and there are no samples.</exception>
    public SystemReport Explore(
        IEnumerable<Property> properties, Term[] arguments, IReadOnlyList<BigInteger>? samples, int? maxDepth, long? maxStates)
    {
        var own = new TermTable(terms.Budget, terms);
        if (samples is not null)
        {
            IntegerSolutions.UseSamples(own, samples);
        }

        CheckOptions limits =
            options with { MaxDepth = maxDepth, MaxStates = maxStates, Reduce = false, Statistics = false, Progress = null };
        SystemJob narrowed = system with { Properties = [.. properties.Where(system.Properties.Contains)] };
        SystemReport report = SystemCheck.Run(new Model(specification, narrowed, own, limits), arguments);
        if (report.Stopped is { Kind: StopKind.Time or StopKind.Memory or StopKind.Interrupt } spent)
        {
            // The explorer lifted the stop so as to explain itself.
            terms.Budget.Stop(spent);
        }

        return report;
    }

    /// <summary>What the explorer says of one property; null if the arguments are not allowed, and for `defined` if it holds.</summary>
    public PropertyReport? Judge(
        Property property, Term[] arguments, IReadOnlyList<BigInteger> samples, int? maxDepth, long? maxStates = null) =>
        Allows(arguments)
            ? Explore([property], arguments, samples, maxDepth, maxStates).Properties.FirstOrDefault(report => report.Name == property.Name)
            : null;
}
