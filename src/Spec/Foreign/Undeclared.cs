using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Foreign;

/// <summary>Reports a name that nothing declares, with the nearest that something does.</summary>
internal static class Undeclared
{
    /// <summary>Some of the languages let a name hold these.</summary>
    private static readonly string[] Connectives = ["->", "<-", "*", "&"];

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

    private static string? ConnectiveIn(string name) =>
        name.EndsWith("-o", StringComparison.Ordinal) ? "-o" : Array.Find(Connectives, name.Contains);

    private static string Message(Lexeme name, string what, IEnumerable<string> declared)
    {
        string hint = Suggestion.DidYouMean(name.Text, declared.Where(other => !other.Contains(' ')));
        if (hint.Length == 0 && ConnectiveIn(name.Text) is { } connective)
        {
            hint = $"; as a connective, `{connective}` needs spaces around it";
        }

        return $"no {what} {name} has been declared{hint}";
    }
}
