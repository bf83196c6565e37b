using System.Collections.ObjectModel;

namespace Ssos.Explorer.Reports;

public sealed record PropertyReport
{
    internal PropertyReport(string name, Verdict verdict) => (Name, Verdict) = (name, verdict);

    public string Name { get; internal init; }

    public Verdict Verdict { get; internal init; }

    /// <summary>A clause that says what is wrong, or why the verdict is unknown.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The values of the system's parameters in a counterexample.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; internal init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The values of the quantified variables that break the condition, spelt as in the trace.</summary>
    public IReadOnlyDictionary<string, string> Values { get; internal init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// A counterexample, or a witness for `reachable`. `deterministic` has two runs. `sequential` has the run to the state,
    /// and the two steps from there as its <see cref="Choices"/>.
    /// </summary>
    public IReadOnlyList<Trace> Traces { get; internal init; } = [];

    /// <summary>With two traces: how many steps they share before they part.</summary>
    public int? PartAfter { get; internal init; }

    public IReadOnlyList<TraceStep> Choices { get; internal init; } = [];

    /// <summary>For a stuck state: the facts that are left, with what kept each from being used.</summary>
    public IReadOnlyList<NearMiss> Stuck { get; internal init; } = [];

    /// <summary>Set by a test: in how many cases the property was found to hold.</summary>
    public long? Passed { get; internal init; }

    /// <summary>Set if a test found the violation.</summary>
    public Counterexample? Counterexample { get; internal init; }
}

/// <summary>The rule that came nearest to using a fact, and the premises that it lacked. No rule if none has a premise for it.</summary>
public sealed record NearMiss
{
    internal NearMiss(string fact, string? rule, IReadOnlyList<string> lacks) => (Fact, Rule, Lacks) = (fact, rule, lacks);

    public string Fact { get; internal init; }

    public string? Rule { get; internal init; }

    public IReadOnlyList<string> Lacks { get; internal init; }
}
