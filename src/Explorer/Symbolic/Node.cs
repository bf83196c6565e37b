using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// A state with symbolic integers in it. Those that depend on the inputs alone stand there as they are; any other is a
/// <em>register</em>, whose value the way here decides. For given inputs and registers it is one ordinary state, and its edges
/// whose guards hold are exactly that state's steps. So a cycle of nodes is a loop only for the values that pass all its guards.
/// </summary>
internal sealed class Node(int index, State state)
{
    public int Index { get; } = index;

    public State State { get; } = state;

    /// <summary>The ways that it has been reached.</summary>
    public List<Region> Regions { get; } = [];

    /// <summary>Null until its first region is examined.</summary>
    public List<Edge>? Edges { get; set; }

    public Term? PerhapsQuiescent { get; set; }

    /// <summary>How many of its regions have not been followed. While there are any, it is on the frontier.</summary>
    public int Waiting { get; set; }

    /// <summary>What inputs and registers are known to have been here, as far as <see cref="Unsummed"/> is taken in.</summary>
    public Term? Reached { get; set; }

    public List<Arrival> Unsummed { get; } = [];
}

/// <summary>A step, or a way to start.</summary>
/// <param name="Guard">On the inputs, the source's registers and the edge's own choices.</param>
/// <param name="Choices">How many integers the firing chooses freely; they are the first of their series.</param>
/// <param name="After">The next state, if there is one, with its registers.</param>
/// <param name="Values">What each of those registers is, in the guard's terms.</param>
internal sealed record Edge(StepKind Kind, Term Guard, int Choices, State? After, Term[] Values)
{
    /// <summary>Null for a way to start.</summary>
    public ForwardRule? Rule { get; init; }

    /// <summary>Set once some region can take the edge.</summary>
    public Node? Target { get; set; }
}

/// <summary>A path condition, and the values of the registers, in terms of the inputs and the choices made on the way.</summary>
/// <param name="Choices">How many choices there were.</param>
internal sealed record Arrival(Term Condition, Term[] Values, int Choices);

/// <summary>The arrivals at one node, at one depth, with the same values. It is what the search counts as a state.</summary>
internal sealed class Region(Node node, int depth, Arrival arrival)
{
    public Node Node { get; } = node;

    public int Depth { get; } = depth;

    public Arrival Arrival { get; set; } = arrival;
}
