using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>What one firing gives. Its names are those of the facts that it was worked out for, and after them the fresh ones.</summary>
/// <param name="NameLimit">One more than the largest name that it may use.</param>
internal sealed record Effect(StepKind Kind, Fact[] Given, int NameLimit, Term? Guard = null, string? Fault = null)
{
    public static Effect Undefined(string fault, Term? guard) => new(StepKind.Undefined, [], guard?.NameLimit ?? 0, guard, fault);
}
