using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>A state in a run of a `{ }`, with what the run has done so far to the proof around it.</summary>
internal sealed record Snapshot(State State)
{
    /// <summary>For each logic variable of the state, the first name that it may not hold.</summary>
    public int[] Levels { get; init; } = [];

    /// <summary>The value of each variable that the facts had when the run began.</summary>
    public Term[] Bindings { get; init; } = [];

    /// <summary>Each unordered fact that the run began with, and how many of its copies no step has taken.</summary>
    public CountedFact[] Outer { get; init; } = [];

    /// <summary>Where each ordered fact came from; null if that does not matter.</summary>
    public Place[]? Places { get; init; }

    /// <summary>How many more steps the run may take; null if it goes on to quiescence.</summary>
    public int? StepsLeft { get; init; }

    /// <summary>Whether a fact has a variable, shared or of its own.</summary>
    public bool HasVariables => Levels.Length > 0 || Array.Exists(State.Unordered, entry => entry.Fact.Shape.Atom.HasVariables);
}

/// <param name="Outer">Its position when the run began; -1 if a step made it.</param>
/// <param name="Heir">The position at that time of the fact whose place it has.</param>
internal readonly record struct Place(int Outer, int Heir);
