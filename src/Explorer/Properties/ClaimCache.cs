using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>Remembers a claim's truth by the molecules that it looks at, which few steps change. One for each thread.</summary>
internal sealed class ClaimCache(ClaimEvaluator evaluator, MoleculeTable molecules)
{
    private const int MaxEntries = 1 << 17;

    private readonly BoundedCache<Term> known = new(MaxEntries);
    private int[] key = new int[16];

    public ClaimEvaluator Evaluator { get; } = evaluator;

    /// <summary>A claim that divides by zero is not true.</summary>
    public bool IsTrue(BoundClaim claim, Marking marking)
    {
        ReadOnlySpan<int> present = marking.Present;
        ReadOnlySpan<ulong> predicates = marking.Predicates;
        Buffers.Ensure(ref key, 1 + (2 * present.Length));
        int length = 0;
        key[length++] = claim.Id;
        for (int i = 0; i < present.Length; i++)
        {
            if ((predicates[i] & claim.Predicates) != 0)
            {
                key[length++] = present[i];
                key[length++] = marking.CountOf(present[i]);
            }
        }

        return (known.Find(key.AsSpan(0, length)) ?? known.Add(key.AsSpan(0, length), Evaluate(claim, marking))).IsTrue;
    }

    private Term Evaluate(BoundClaim claim, Marking marking) =>
        Evaluator.Evaluate(claim.Body, claim.Variables, claim.Values, molecules.StateOf(marking.MoleculesWith(claim.Predicates)));
}
