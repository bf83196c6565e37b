using Ssos.Explorer.Proving.Unification;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>A snapshot whose moves the prover is finding, and what is the same for all of them.</summary>
internal sealed class Situation(Snapshot snapshot, Unifier unifier, Departure departure, Repertoire repertoire)
{
    public Snapshot Snapshot { get; } = snapshot;

    /// <summary>The snapshot's variables, which a proof may bind.</summary>
    public Value[] Cells { get; } = Array.ConvertAll(snapshot.Levels, level => (Value)unifier.NewCell(level));

    public bool HasVariables { get; } = snapshot.HasVariables;

    /// <summary>Whether the linear facts that a `top` could have taken can be made affine, with no other effect.</summary>
    public bool CanExcuse { get; } = departure.IsClosed && !repertoire.TellsAffineFromLinear;
}
