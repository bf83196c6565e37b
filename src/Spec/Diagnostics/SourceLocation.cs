namespace Ssos.Spec.Diagnostics;

/// <summary>A place in a file. Lines and columns count from 1; line 0 stands for the file as a whole.</summary>
public sealed record SourceLocation(string File, int Line = 0, int Column = 0)
{
    /// <summary>The text of the line, for showing under a message.</summary>
    public string LineText { get; init; } = "";

    /// <summary>How many characters to mark.</summary>
    public int Length { get; init; } = 1;
}
