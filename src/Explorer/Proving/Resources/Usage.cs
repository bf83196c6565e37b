using Ssos.Explorer.States;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>What a proof did with the facts of the state that it started from.</summary>
internal static class Usage
{
    /// <summary>A fact that was only read counts as taken and put back, once.</summary>
    public static (List<Fact> Taken, List<Fact> PutBack) Of(Ledger ledger)
    {
        List<Fact> taken = [];
        List<Fact> putBack = [];
        if (ledger.Uses is null)
        {
            return (taken, putBack);
        }

        List<Use> uses = ledger.Uses.Since().FindAll(use => use.Resource.Fact is not null);
        foreach (Use use in uses.Where(use => use.Kind != UseKind.Read))
        {
            taken.Add(use.Resource.Fact!.Value);
            if (use.Kind == UseKind.Borrowed)
            {
                putBack.Add(taken[^1]);
            }
        }

        foreach (Use use in uses.Where(use => use.Kind == UseKind.Read && use.Resource.Kind != FactKind.Ordered))
        {
            if (!taken.Contains(use.Resource.Fact!.Value))
            {
                taken.Add(use.Resource.Fact.Value);
                putBack.Add(taken[^1]);
            }
        }

        return (taken, putBack);
    }

    /// <summary>See <see cref="PremiseProof.PutBackFirst"/>.</summary>
    public static int PutBackFirst(Ledger ledger) => ledger.Uses.Since()
        .Where(use => use is { Kind: not UseKind.Read, Resource.Fact.Kind: FactKind.Ordered })
        .TakeWhile(use => use.Kind == UseKind.Borrowed)
        .Count();
}
