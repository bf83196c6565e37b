using Ssos.Spec.Limits;

namespace Ssos.Explorer.Reports;

public enum Provability
{
    Never,
    Sometimes,
    Always,
    Unknown,
}

public sealed record QueryReport
{
    internal QueryReport(string name, Verdict verdict, Provability provable) => (Name, Verdict, Provable) = (name, verdict, provable);

    public string Name { get; internal init; }

    public Verdict Verdict { get; internal init; }

    public Provability Provable { get; internal init; }

    /// <summary>Why the answer is unknown.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What kept the answer from being known; null if it is.</summary>
    public StopReason? Stopped { get; internal init; }

    /// <summary>The work that it took: one for each atom, and some for each state and step of a `{ }`. 0 if parameters were open.</summary>
    public long Inferences { get; internal init; }

    /// <summary>The values of the query's parameters.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; internal init; } = new Dictionary<string, string>();

    /// <summary>The first 20 distinct solutions.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Solutions { get; internal init; } = [];

    /// <summary>The derivation of each solution, if that was asked for.</summary>
    internal IReadOnlyList<IReadOnlyList<ProofLine>> Proofs { get; init; } = [];

    /// <summary>Whether it is known that there are no other solutions.</summary>
    public bool ListsAllSolutions { get; internal init; }

    /// <summary>For `sometimes`, a run that leads to a proof and one that leads to none. For a violation, whichever shows it.</summary>
    public IReadOnlyList<QueryRun> Runs { get; internal init; } = [];

    /// <summary>Set by a test. The answer, solutions and runs are then those of the counterexample, if there is one.</summary>
    public TestSummary? Test { get; internal init; }

    /// <summary>Set if a test found the violation.</summary>
    public Counterexample? Counterexample { get; internal init; }
}

/// <summary>How the `{ }` goals were scheduled: a trace for each, in the order that the proof came to them.</summary>
public sealed record QueryRun
{
    internal QueryRun(bool proves, IReadOnlyList<Trace> traces) => (Proves, Traces) = (proves, traces);

    public bool Proves { get; internal init; }

    public IReadOnlyList<Trace> Traces { get; internal init; }
}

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
