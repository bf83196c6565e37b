using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Settles the properties of single states by a search that skips a state if another input has been there. So a countdown from
/// any number is one state. Only the inputs that such a property names have to agree.
/// </summary>
internal static class Covering
{
    /// <returns>The search, if it came to an end.</returns>
    public static SymbolicSearch? Search(Inquiry inquiry, long maxStates)
    {
        IEnumerable<int> named = inquiry.Verdicts.Open.Where(Verdicts.IsLocal).SelectMany(ParametersOf);
        HashSet<Term> kept = [.. named.Select(slot => inquiry.Inputs.Arguments[slot])];
        var search = new SymbolicSearch(inquiry, inquiry.Options with { MaxStates = maxStates }, kept);
        var judge = new StateJudge(inquiry, reportsDoubts: false);
        try
        {
            search.Start();
            while (!search.IsComplete)
            {
                search.Advance(judge.Judge);
            }
        }
        catch (LimitReachedException)
        {
            inquiry.Space.Terms.Budget.Check();
            return null;
        }

        judge.Conclude();
        return search;
    }

    private static IEnumerable<int> ParametersOf(Property property) =>
        from claim in property.Claims()
        from part in claim.Body.Parts()
        from slot in ((part as Condition.Atom)?.Term ?? (part as Condition.Test)?.Term)?.Slots() ?? []
        where slot < claim.Parameters
        select slot;
}
