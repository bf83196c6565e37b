using Ssos.Spec.Limits;

namespace Ssos.Explorer.Reports;

public enum Provability
{
    Never,
    Sometimes,
    Always,
    Unknown,
}

public sealed record QueryReport(string Name, Verdict Verdict, Provability Provable)
{
    /// <summary>Why the answer is unknown.</summary>
    public string? Reason { get; init; }

    /// <summary>What kept the answer from being known; null if it is.</summary>
    public StopReason? Stopped { get; init; }

    /// <summary>The work that it took: one for each atom, and some for each state and step of a `{ }`. 0 if parameters were open.</summary>
    public long Inferences { get; init; }

    /// <summary>The values of the query's parameters.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; init; } = new Dictionary<string, string>();

    /// <summary>The first 20 distinct solutions.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Solutions { get; init; } = [];

    /// <summary>The derivation of each solution, if that was asked for.</summary>
    internal IReadOnlyList<IReadOnlyList<ProofLine>> Proofs { get; init; } = [];

    /// <summary>Whether it is known that there are no other solutions.</summary>
    public bool ListsAllSolutions { get; init; }

    /// <summary>For `sometimes`, a run that leads to a proof and one that leads to none. For a violation, whichever shows it.</summary>
    public IReadOnlyList<QueryRun> Runs { get; init; } = [];

    /// <summary>Set by a test. The answer, solutions and runs are then those of the counterexample, if there is one.</summary>
    public TestSummary? Test { get; init; }

    /// <summary>Set if a test found the violation.</summary>
    public Counterexample? Counterexample { get; init; }
}

/// <summary>How the `{ }` goals were scheduled: a trace for each, in the order that the proof came to them.</summary>
public sealed record QueryRun(bool Proves, IReadOnlyList<Trace> Traces);

/// <param name="Proof">Set if it was asked for.</param>
internal sealed record QuerySolution(IReadOnlyDictionary<string, string> Values, IReadOnlyList<ProofLine>? Proof);

internal enum ProofLineKind
{
    /// <summary>An atom that a clause proves, from the lines below it.</summary>
    Clause,

    /// <summary>An atom that is a fact.</summary>
    Fact,

    /// <summary>A `{ }`. Below it come its steps, and then the proof of its body.</summary>
    Run,
    Step,
}

/// <summary>A node of a derivation. Its premises are the lines after it that are one deeper.</summary>
internal sealed record ProofLine(int Depth, ProofLineKind Kind, string? Rule, string Text);
