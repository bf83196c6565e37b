namespace Ssos.Spec.Limits;

public enum StopKind
{
    States,
    Depth,
    Time,
    Memory,
    Interrupt,

    /// <summary>A property was already violated, and the search had grown large.</summary>
    Violation,

    /// <summary>A counted allowance of work ran out, or a value outgrew a stated limit.</summary>
    Size,

    /// <summary>The question is one that the solver or the prover could not decide.</summary>
    Undecided,
}

/// <summary>Why a job ended before its work did. The text is a clause such as "the time limit of 3 s was reached".</summary>
public sealed record StopReason(StopKind Kind, string Text);
