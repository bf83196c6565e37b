using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>A system or a query: something with a name and parameters that a command works on.</summary>
internal abstract record Job
{
    public required string Name { get; init; }

    public required SourceLocation Location { get; init; }

    public required RuleSet Rules { get; init; }

    /// <summary>The slots of the whole declaration; the parameters come first.</summary>
    public required IReadOnlyList<Variable> Variables { get; init; }

    public int ParameterCount { get; init; }

    /// <summary>What the parameters must satisfy. Its other variables are existential.</summary>
    public Goal Where { get; init; } = Goal.One;

    public IEnumerable<Variable> Parameters => Variables.Take(ParameterCount);
}

internal sealed record SystemJob : Job
{
    /// <summary>A `+` in it gives several initial states.</summary>
    public required Conclusion Initial { get; init; }

    /// <summary>In the order of the source, imports first.</summary>
    public IReadOnlyList<Property> Properties { get; init; } = [];

    /// <summary>The predicates that make up an outcome; null for the whole state.</summary>
    public IReadOnlySet<Symbol>? Observed { get; init; }

    /// <summary>A depth that is part of the question: the search is complete there, and no state at it is quiescent.</summary>
    public int? StepBound { get; init; }

    /// <summary>Whether to warn if no run is as long as <see cref="StepBound"/>.</summary>
    public bool ExpectsBound { get; init; }
}

internal enum Expectation
{
    /// <summary>`query`: it holds if the goal is always provable.</summary>
    Provable,

    /// <summary>`refute`: it holds if the goal is never provable.</summary>
    Unprovable,

    /// <summary>The answer is only reported.</summary>
    None,
}

internal sealed record QueryJob : Job
{
    /// <summary>Slots that are no parameters, and that no quantifier in it binds, are existential.</summary>
    public required Goal Goal { get; init; }

    /// <summary>The slots that a solution shows.</summary>
    public IReadOnlyList<int> Shown { get; init; } = [];

    public Expectation Expectation { get; init; }
}
