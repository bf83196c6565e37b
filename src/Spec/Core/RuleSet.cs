namespace Ssos.Spec.Core;

/// <summary>
/// The declared rules and clauses that a system or a query sees, in the order of the source; stored ones hang on their symbols.
/// Jobs that see the same rules share one object, and with it whatever was compiled from it.
/// </summary>
internal sealed class RuleSet(IReadOnlyList<Rule> rules)
{
    public IReadOnlyList<Rule> Rules { get; } = rules;
}
