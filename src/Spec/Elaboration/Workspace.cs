using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>What elaboration reads and writes: the declared names, the table for its terms and the list for its errors.</summary>
internal sealed record Workspace(Vocabulary Vocabulary, TermTable Terms, DiagnosticList Diagnostics)
{
    public void Unknown(SourceLocation location, string what, string name, string hint)
    {
        if (!Vocabulary.Excused.Contains(name))
        {
            Diagnostics.Error(location, $"unknown {what} `{name}`{hint}");
        }
    }

    public void Duplicate(SourceLocation location, string what, string name, SourceLocation? first, string hint = "")
    {
        string place = first is null ? "" : first.File == location.File ? $", on line {first.Line}" : $", at {first.File}:{first.Line}";
        Diagnostics.Error(location, $"there is already a {what} named `{name}`{place}{hint}");
    }
}
