using Ssos.Explorer.States;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>What a proof did with the facts of the state that it started from.</summary>
/// <param name="Taken">The linear, affine and ordered facts used, those put back among them; the ordered ones from left to right.</param>
/// <param name="PutBackFirst">How many of the ordered facts that are put back stand before all those that are used up.</param>
internal sealed record Usage(List<Fact> Taken, List<Fact> PutBack, int PutBackFirst)
{
    private static readonly Usage None = new([], [], 0);

    /// <summary>A fact that was only read counts as taken and put back, once.</summary>
    public static Usage Of(Ledger ledger)
    {
        if (ledger.Uses is null)
        {
            return None;
        }

        List<Fact> taken = [];
        List<Fact> putBack = [];
        List<Use> uses = ledger.Uses.Since();
        foreach (Use use in uses)
        {
            if (use is { Kind: not UseKind.Read, Resource.Fact: { } fact })
            {
                taken.Add(fact);
                if (use.Kind == UseKind.Borrowed)
                {
                    putBack.Add(fact);
                }
            }
        }

        foreach (Use use in uses)
        {
            if (use is { Kind: UseKind.Read, Resource.Fact: { Kind: not FactKind.Ordered } fact } && !taken.Contains(fact))
            {
                taken.Add(fact);
                putBack.Add(fact);
            }
        }

        int first = putBack.Count == 0 ? 0 : uses.Where(TakesOrdered).TakeWhile(use => use.Kind == UseKind.Borrowed).Count();
        return new Usage(taken, putBack, first);
    }

    /// <summary>Whether it takes an ordered fact of the state out of the sequence, for good or until the step puts it back.</summary>
    public static bool TakesOrdered(Use use) => use is { Kind: not UseKind.Read, Resource.Fact.Kind: FactKind.Ordered };

    /// <summary>All that a step gives. Ordered facts that are put back keep their side of the ones that are replaced.</summary>
    public IReadOnlyList<Fact> WithPutBack(IReadOnlyList<Fact> given)
    {
        if (PutBack.Count == 0)
        {
            return given;
        }

        List<Fact> ordered = PutBack.FindAll(fact => fact.Kind == FactKind.Ordered);
        return [.. PutBack.Where(fact => fact.Kind != FactKind.Ordered), .. ordered[..PutBackFirst], .. given, .. ordered[PutBackFirst..]];
    }
}
