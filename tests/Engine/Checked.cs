using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Tests.Engine;

/// <summary>Checks a specification's text, and picks its report apart.</summary>
internal static class Checked
{
    public static Report File(string text, CheckOptions? options = null, string path = "test.ssos") =>
        Checker.Check(Specification.Parse(text, path), options);

    public static SystemReport System(string text, CheckOptions? options = null, string path = "test.ssos") =>
        Assert.Single(File(text, options, path).Systems);

    public static string Error(string text, CheckOptions? options = null) =>
        Assert.Throws<SpecificationException>(() => File(text, options)).Diagnostics[0].Message;

    public static PropertyReport Property(this SystemReport report, string name) =>
        Assert.Single(report.Properties, property => property.Name == name);

    /// <summary>Such as "safe Holds, progress Unknown", by name.</summary>
    public static string Verdicts(this SystemReport report) =>
        string.Join(", ", report.Properties.Select(property => $"{property.Name} {property.Verdict}").Order(StringComparer.Ordinal));

    /// <summary>Such as "a * b | c", in the order of their text.</summary>
    public static string OutcomeText(this SystemReport report) =>
        string.Join(" | ", report.Outcomes.Select(outcome => string.Join(" * ", outcome)).Order(StringComparer.Ordinal));

    public static string Rules(this Trace trace) => string.Join(' ', trace.Steps.Select(step => step.Rule));
}
