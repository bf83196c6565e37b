using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

internal enum StepKind : byte
{
    Ordinary,

    /// <summary>It concludes `0`. It has no successor, and counts against no property.</summary>
    Void,

    /// <summary>It divides by zero or would give an undetermined fact. It has no successor, and violates `defined`.</summary>
    Undefined,
}

/// <summary>One way to fire a rule in one <see cref="State"/>. A step of any kind keeps the state from being quiescent.</summary>
/// <param name="Taken">The linear, affine and ordered facts consumed, a stored rule's own fact among them.</param>
/// <param name="Given">The facts produced, but no persistent one that is there already. Fresh names start at the state's next.</param>
internal sealed record Step(ForwardRule Rule, IReadOnlyList<Fact> Taken, IReadOnlyList<Fact> Given)
{
    public StepKind Kind { get; init; }

    /// <summary>The persistent facts that met a premise directly.</summary>
    public IReadOnlyList<Fact> Read { get; init; } = [];

    /// <summary>Where the ordered facts taken begin, and the ones given go; null if there are none.</summary>
    public int? Position { get; init; }

    /// <summary>What symbolic integers must satisfy for this step to be possible; null if it always is.</summary>
    public Term? Guard { get; init; }

    /// <summary>For an undefined step, a clause that says why: "divides by zero".</summary>
    public string? Fault { get; init; }
}
