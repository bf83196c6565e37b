using Ssos.Spec.Diagnostics;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>What elaboration reads and writes: the declared names, the table for its terms and the list for its errors.</summary>
internal sealed record Workspace(Vocabulary Vocabulary, TermTable Terms, DiagnosticList Diagnostics)
{
    /// <param name="hint">Called only if there is an error to report, since it may look at every name.</param>
    public void Unknown(SourceLocation location, string what, string name, Func<string> hint)
    {
        if (Vocabulary.Abbreviations.TryGetValue(name, out Abbreviation? abbreviation))
        {
            string reason = (abbreviation as Abbreviation.Withheld)?.Reason ?? "it is a formula, for a rule, a system or a query";
            string place = $"{abbreviation.Location.File}:{abbreviation.Location.Line}";
            Diagnostics.Error(location, $"the abbreviation `{name}`, at {place}, cannot be used here: {reason}");
        }
        else if (!Vocabulary.Excused.Contains(name))
        {
            Diagnostics.Error(location, $"unknown {what} `{name}`{hint()}");
        }
    }

    public void Duplicate(SourceLocation location, string what, string name, SourceLocation? first, string hint = "")
    {
        string place = first is null ? "" : first.File == location.File ? $", on line {first.Line}" : $", at {first.File}:{first.Line}";
        Diagnostics.Error(location, $"there is already a {what} named `{name}`{place}{hint}");
    }
}
