namespace Ssos.Spec.Core;

/// <summary>
/// The declared rules and clauses that a system or a query sees, in the order of the source; stored ones hang on their symbols.
/// Jobs that see the same rules share one object, and with it whatever was compiled from it.
/// </summary>
internal sealed class RuleSet(IReadOnlyList<Rule> rules)
{
    public IReadOnlyList<Rule> Rules { get; } = rules;

    /// <summary>The most steps of any `{ }` in a proof with these rules, whether it stands in the query or in a clause.</summary>
    public int? StepBound { get; init; }
}
