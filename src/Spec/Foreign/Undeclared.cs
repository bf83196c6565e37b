using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Foreign;

/// <summary>Reports a name that nothing declares, with the nearest that something does.</summary>
internal static class Undeclared
{
    public static SpecificationException Error(Lexeme name, string what, IEnumerable<string> declared) =>
        name.Error(Message(name, what, declared));

    public static void Warn(DiagnosticList diagnostics, Lexeme name, string what, IEnumerable<string> declared)
    {
        // The search for the nearest name is the slow part.
        if (!diagnostics.HasEnoughWarnings)
        {
            diagnostics.Warning(name.Location, Message(name, what, declared));
        }
    }

    private static string Message(Lexeme name, string what, IEnumerable<string> declared) =>
        $"no {what} {name} has been declared{Suggestion.DidYouMean(name.Text, declared.Where(other => !other.Contains(' ')))}";
}
