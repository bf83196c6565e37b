using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Walks;

namespace Ssos.Explorer.Pictures;

/// <summary>A state of a <see cref="Sketch"/>.</summary>
/// <param name="state">Null for one that is known only as text.</param>
/// <param name="distance">The length of the way by which it was found.</param>
internal sealed class SketchNode(State? state, IReadOnlyList<string> facts, int distance)
{
    public State? State { get; } = state;

    public IReadOnlyList<string> Facts { get; } = facts;

    public int Distance { get; set; } = distance;

    public bool Initial { get; set; }

    /// <summary>Whether it is drawn however large the graph is.</summary>
    public bool Pinned { get; set; }

    public Standing Standing { get; set; } = new(StateKind.Unexplored, []);

    public int Successors { get; set; }

    public List<StepChoice> DeadEnds { get; } = [];

    public IReadOnlyList<NearMiss> Misses { get; set; } = [];

    public OrderedDictionary<SketchNode, List<TraceStep>> Steps { get; } = [];

    /// <summary>The states that a long run goes on to, each with the number of steps left out.</summary>
    public OrderedDictionary<SketchNode, int> Skips { get; } = [];
}
