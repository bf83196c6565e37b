using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;

namespace Ssos.Explorer.Pictures;

/// <summary>A report, with a picture of each of its systems.</summary>
internal sealed record PicturedReport(Report Report, IReadOnlyList<Picture> Pictures);

/// <summary>As much of a system's state graph as a person can use. A state's number is its place in <paramref name="States"/>.</summary>
internal sealed record Picture(SystemReport System, IReadOnlyList<PictureState> States, IReadOnlyList<PictureEdge> Edges)
{
    /// <summary>For each property of the system, in order: its traces, as ways through the picture.</summary>
    public IReadOnlyList<IReadOnlyList<PictureRun>> Runs { get; init; } = [];

    /// <summary>For each outcome that the report lists: a state that has it, if the picture holds one.</summary>
    public IReadOnlyList<int?> OutcomeStates { get; init; } = [];

    /// <summary>How many states the search found of the graph that is drawn; null if it searched a symbolic or reduced one.</summary>
    public long? Total { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Depth">The length of the shortest way to it inside the picture, where a skip counts as one step.</param>
internal sealed record PictureState(IReadOnlyList<string> Facts, Standing Standing, int Depth)
{
    public bool Initial { get; init; }

    /// <summary>Whether it is drawn from the start. The others are there to be asked for.</summary>
    public bool Drawn { get; init; }

    /// <summary>How many distinct successors it has, in the picture or not.</summary>
    public int Successors { get; init; }

    /// <summary>The steps that lead to no state.</summary>
    public IReadOnlyList<StepChoice> DeadEnds { get; init; } = [];

    public IReadOnlyList<NearMiss> Misses { get; init; } = [];
}

/// <summary>All the steps from one state to another; or, with none, a skip over <paramref name="Skipped"/> steps of a long run.</summary>
internal sealed record PictureEdge(int From, int To, IReadOnlyList<TraceStep> Steps, int Skipped = 0);

/// <summary>A trace. A long one has frames for only some of its steps.</summary>
internal sealed record PictureRun(IReadOnlyList<RunFrame> Frames, int? Loop);

/// <summary>Where a trace is after <paramref name="Number"/> steps, with the facts spelt as the trace spells them.</summary>
internal sealed record RunFrame(int Number, int State, TraceStep? Step, IReadOnlyList<string> Facts);
