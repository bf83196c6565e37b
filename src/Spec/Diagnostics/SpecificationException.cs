namespace Ssos.Spec.Diagnostics;

/// <summary>Bad input: a file, a goal or an option. At least one of the diagnostics is an error.</summary>
public sealed class SpecificationException(IReadOnlyList<Diagnostic> diagnostics) : Exception(diagnostics[0].Message)
{
    internal SpecificationException(SourceLocation? location, string message)
        : this([Diagnostic.Error(location, message)])
    {
    }

    public IReadOnlyList<Diagnostic> Diagnostics { get; } = diagnostics;
}
