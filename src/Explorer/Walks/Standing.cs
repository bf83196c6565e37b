namespace Ssos.Explorer.Walks;

internal enum StateKind
{
    /// <summary>It has a step.</summary>
    Running,

    /// <summary>It has no step, and the system does not say where stopping is right.</summary>
    Quiescent,

    Final,
    Stuck,

    /// <summary>Its steps were not worked out.</summary>
    Unexplored,
}

/// <summary>What can be said of one state by itself.</summary>
/// <param name="Violated">The names of the properties that it breaks, apart from `progress`.</param>
internal sealed record Standing(StateKind Kind, IReadOnlyList<string> Violated)
{
    /// <summary>The names of all the properties that it breaks.</summary>
    public IEnumerable<string> Broken => Kind == StateKind.Stuck ? Violated.Append("progress") : Violated;

    public bool IsWrong => Kind == StateKind.Stuck || Violated.Count > 0;
}
