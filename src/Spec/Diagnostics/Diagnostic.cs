namespace Ssos.Spec.Diagnostics;

public enum Severity
{
    Error,
    Warning,
}

/// <summary>A message about the input. It has no location if it is about an option.</summary>
public sealed record Diagnostic(Severity Severity, SourceLocation? Location, string Message)
{
    internal static Diagnostic Error(SourceLocation? location, string message) => new(Severity.Error, location, message);

    internal static Diagnostic Warning(SourceLocation? location, string message) => new(Severity.Warning, location, message);
}
