using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>Remembers each claim's truth by what it can see of a state, which few steps change. One for each thread.</summary>
internal sealed class ClaimCache(Stepper stepper, MoleculeTable molecules)
{
    private const int MaxAnswers = 1 << 16;

    /// <summary>A claim with parameters is a new one for each case that is tested.</summary>
    private const int MaxClaims = 1 << 12;

    private readonly Dictionary<BoundClaim, Memory> memories = [];

    public ClaimEvaluator Evaluator { get; } = new(stepper);

    /// <summary>A claim that divides by zero is not true.</summary>
    public bool IsTrue(BoundClaim claim, Marking marking)
    {
        if (claim.Trigger != 0 && !Offers(marking, claim.Trigger))
        {
            return true;
        }

        Memory memory = MemoryOf(claim);
        if (!memory.IsWorthAsking())
        {
            return Evaluate(claim, marking).IsTrue;
        }

        memory.View ??= new ClaimView(claim, molecules, stepper.Rules.Flow);
        memory.Answers ??= new BoundedCache<Term>(MaxAnswers);
        ReadOnlySpan<int> seen = memory.View.Of(marking);
        Term? known = memory.Answers.Find(seen);
        memory.Count(isHit: known is not null);
        return (known ?? memory.Answers.Add(seen, Evaluate(claim, marking))).IsTrue;
    }

    private static bool Offers(Marking marking, ulong predicate)
    {
        ulong offered = 0;
        foreach (ulong predicates in marking.Predicates)
        {
            offered |= predicates;
        }

        return (offered & predicate) != 0;
    }

    private Memory MemoryOf(BoundClaim claim)
    {
        if (!memories.TryGetValue(claim, out Memory? memory))
        {
            if (memories.Count == MaxClaims)
            {
                memories.Clear();
            }

            memories[claim] = memory = new Memory(claim);
        }

        return memory;
    }

    private Term Evaluate(BoundClaim claim, Marking marking) =>
        Evaluator.Evaluate(claim.Body, claim.Variables, claim.Values, molecules.StateOf(marking.MoleculesWith(claim.Predicates)));

    private sealed class Memory(BoundClaim claim)
    {
        /// <summary>After this many misses in a row, as with a rising counter, the cache rests for eight times as many.</summary>
        private const int Patience = 1 << 11;

        private int misses;

        /// <summary>Nor is it worth setting up for a few states, least of all for a claim that the next case will not share.</summary>
        private int resting = Array.Exists(claim.Values, value => value is not null) ? 64 : 4;

        public ClaimView? View { get; set; }

        public BoundedCache<Term>? Answers { get; set; }

        public bool IsWorthAsking()
        {
            resting = Math.Max(0, resting - 1);
            return resting == 0;
        }

        public void Count(bool isHit)
        {
            misses = isHit ? 0 : misses + 1;
            if (misses == Patience)
            {
                (misses, resting) = (0, 8 * Patience);
            }
        }
    }
}
