namespace Ssos.Explorer.Search;

/// <summary>The states at one distance from the start: the ids from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Level(int Depth, int Start, int End, LevelMode Mode = LevelMode.Expand);

internal enum LevelMode
{
    Expand,

    /// <summary>At the depth limit: successors are looked up, to see if there are any new ones, but not added.</summary>
    LookAhead,

    /// <summary>At a system's step bound, where no step is asked for.</summary>
    AtBound,
}
