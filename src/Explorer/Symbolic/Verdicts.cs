using Ssos.Explorer.Reports;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Symbolic;

/// <summary>What has been settled about a system's properties, by whichever means.</summary>
internal sealed class Verdicts(SystemJob system)
{
    private readonly List<Property> all = [.. system.Properties, new Defined(system.Location)];
    private readonly Dictionary<Property, PropertyReport> settled = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Property, string> doubts = new(ReferenceEqualityComparer.Instance);

    public List<Property> Open => all.FindAll(IsOpen);

    public bool AnyViolation => settled.Values.Any(report => report.Verdict == Verdict.Violated);

    /// <summary>Why `defined` was not established, which a report can show only as a search that is not complete.</summary>
    public StopReason? DefinedDoubt =>
        IsOpen(all[^1]) && doubts.TryGetValue(all[^1], out string? why)
            ? new StopReason(StopKind.Undecided, $"a firing may be undefined: {why}")
            : null;

    /// <summary>Whether it is judged of each state by itself.</summary>
    public static bool IsLocal(Property property) => property is Property.Invariant or Property.Progress or Property.Sequential or Defined;

    public bool IsOpen(Property property) => !settled.ContainsKey(property);

    public void Settle(Property property, PropertyReport report) => settled.TryAdd(property, report);

    public void Hold(Property property) => Settle(property, new PropertyReport(property.Name, Verdict.Holds));

    /// <returns>Whether the report is of a violation, which then settles the property.</returns>
    public bool Accept(Property property, PropertyReport? report)
    {
        if (report?.Verdict == Verdict.Violated)
        {
            Settle(property, report);
        }

        return report?.Verdict == Verdict.Violated;
    }

    /// <summary>Notes why a property could not be settled.</summary>
    public void Doubt(Property property, string reason) => doubts[property] = reason;

    public List<PropertyReport> Reports(StopReason? stopped) =>
    [
        .. all.Select(property => settled.GetValueOrDefault(property)
                ?? new PropertyReport(property.Name, Verdict.Unknown) { Reason = doubts.GetValueOrDefault(property) ?? stopped?.Text })
            .Where((report, index) => all[index] is not Defined || report.Verdict == Verdict.Violated),
    ];
}
