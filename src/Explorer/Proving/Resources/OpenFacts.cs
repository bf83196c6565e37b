using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>
/// Inside a query, the facts of a state may hold variables. The low slots are the state's logic variables, which all its facts
/// share. The slots from the number of those on belong to one persistent fact, which holds for all their values.
/// </summary>
internal static class OpenFacts
{
    /// <summary>The slots for one use of an atom: the shared cells, and unset ones for its own variables.</summary>
    public static Value[] SlotsFor(Term atom, Value[] shared)
    {
        int needed = atom.HasVariables ? atom.Slots().Max() + 1 : 0;
        return needed <= shared.Length ? shared : [.. shared, .. new Value[needed - shared.Length]];
    }
}
