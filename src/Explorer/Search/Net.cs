using System.Runtime.CompilerServices;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Search;

/// <summary>
/// The step relation on stored states: the reactions that a marking enables. Local rules are looked up in the combinations
/// seen so far; the others go through the <see cref="Stepper"/>. One for each thread.
/// </summary>
internal sealed class Net
{
    /// <summary>When this many combinations and reactions are remembered, all are forgotten.</summary>
    private const int MaxRemembered = 1 << 19;

    private readonly Stepper stepper;
    private readonly MoleculeTable molecules;
    private readonly CombinationBuilder builder;
    private readonly Canonicaliser canonicaliser;
    private readonly Budget budget;
    private readonly Combination unconditional;
    private readonly bool allWhole;
    private readonly bool anyWhole;

    private Marking marking = null!;

    /// <summary>For each molecule that has come twice, the combination of it alone.</summary>
    private Combination?[] roots = new Combination?[64];
    private bool[] wasSeen = new bool[64];
    private int remembered;
    private Held[] enabled = new Held[16];
    private int enabledCount;

    public Net(Stepper stepper, MoleculeTable molecules, long[]? ticks)
    {
        this.stepper = stepper;
        this.molecules = molecules;
        budget = stepper.Facts.Terms.Budget;
        builder = new CombinationBuilder(stepper, molecules, ticks);
        canonicaliser = new Canonicaliser(molecules);
        allWhole = stepper.Rules.Strata.Length > 0;
        anyWhole = allWhole || !Array.TrueForAll(stepper.Rules.All, rule => rule.IsLocal);
        unconditional = allWhole || stepper.Rules.Unconditional.Count == 0 ? Combination.Barren : builder.Build([], 0, isKept: true);
    }

    /// <summary>The reactions are good until the next call.</summary>
    public ReadOnlySpan<Held> EnabledIn(Marking state)
    {
        marking = state;
        enabledCount = 0;
        builder.Reclaim();
        if (!allWhole)
        {
            Combination barren = Combination.Barren;
            Visit(unconditional, keeps: true);
            foreach (int id in state.Present)
            {
                Combination? root = (uint)id < (uint)roots.Length ? roots[id] : null;
                if (root is null)
                {
                    VisitNewRoot(id);
                }
                else if (root != barren)
                {
                    Visit(root, keeps: true);
                }
            }
        }

        if (anyWhole)
        {
            AddWholeStateSteps();
        }

        if (stepper.Rules.HasRanks)
        {
            KeepLowestRank();
        }

        return enabled.AsSpan(0, enabledCount);
    }

    /// <summary>A step from the spelt-out form of a marking, as a reaction.</summary>
    public Reaction ReactionOf(Marking from, State state, Step step)
    {
        CompiledRule rule = stepper.Rules[step.Rule];
        if (step.Kind != StepKind.Ordinary || step.Guard is not null)
        {
            Reaction unfollowed = new Reaction().Become(rule, step.Kind, [], molecules);
            unfollowed.IsSymbolic = step.Guard is not null;
            return unfollowed;
        }

        var changes = new Tally();
        if (allWhole || step.Position is not null || HasNames(step.Taken) || HasNames(step.Given))
        {
            changes.Add(canonicaliser.KeyOf(stepper.After(state, step)).Molecules, 1);
            changes.Add(from.MoleculesWith(ulong.MaxValue), -1);
        }
        else
        {
            Count(step.Given, 1, changes);
            Count(step.Taken, -1, changes);
        }

        return new Reaction().Become(rule, StepKind.Ordinary, changes.Totals(), molecules);
    }

    private static bool HasNames(IReadOnlyList<Fact> facts) => facts.Any(fact => fact.Names.Length > 0);

    private void Count(IReadOnlyList<Fact> withoutNames, int sign, Tally changes)
    {
        for (int i = 0; i < withoutNames.Count; i++)
        {
            changes.Add(molecules.Of(withoutNames[i].Shape), sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enable(Reaction reaction)
    {
        Buffers.Ensure(ref enabled, enabledCount + 1);
        enabled[enabledCount++].Reaction = reaction;
    }

    /// <param name="keeps">Whether the combination is remembered, so that what is found below it is worth remembering.</param>
    private void Visit(Combination combination, bool keeps)
    {
        foreach (Reaction reaction in combination.Reactions)
        {
            if ((reaction.Needs.Length == 0 && !reaction.MayBeIdle) || reaction.IsPossibleIn(marking))
            {
                Enable(reaction);
            }
        }

        foreach (ref Combination.Partner partner in combination.Partners.AsSpan())
        {
            if (marking.CountOf(partner.Molecule) > 0)
            {
                VisitDeeper(partner.Longer ??= Extend(combination, partner.Molecule, 1, keeps), keeps);
            }
        }

        if (combination.WantedPredicates != 0)
        {
            ReadOnlySpan<ulong> offered = marking.Predicates;
            for (int i = 0; i < offered.Length; i++)
            {
                if ((offered[i] & combination.WantedPredicates) != 0)
                {
                    VisitWith(combination, marking.Present[i], keeps);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void VisitDeeper(Combination longer, bool keeps)
    {
        const int Shallow = 32;
        if (longer.Molecules.Length > Shallow && DeepStack.IsLow)
        {
            DeepStack.Continue(Visit, longer, keeps);
        }
        else
        {
            Visit(longer, keeps);
        }
    }

    private void VisitWith(Combination combination, int id, bool keeps)
    {
        budget.Check();
        if (combination.Longer is null || !combination.Longer.TryGetValue(id, out Combination? longer))
        {
            VisitWithNew(combination, id, keeps);
        }
        else if (marking.CountOf(id) >= longer.Copies)
        {
            VisitDeeper(longer, keeps);
        }
    }

    private void VisitWithNew(Combination combination, int id, bool keeps)
    {
        int copies = 1 + combination.Molecules.AsSpan().Count(id);

        // A fact without names is in a combination once, however many copies a rule takes.
        bool repeats = copies > 1 && molecules[id].Single is not null;
        if (!repeats && marking.CountOf(id) < copies)
        {
            return;
        }

        keeps &= id < roots.Length && roots[id] is not null;
        Combination longer = repeats ? Combination.Barren : Extend(combination, id, copies, keeps);
        if (keeps)
        {
            (combination.Longer ??= []).Add(id, longer);
        }

        VisitDeeper(longer, keeps);
    }

    /// <summary>A molecule is remembered only when it comes a second time, since in many specifications most never do.</summary>
    private void VisitNewRoot(int id)
    {
        if (remembered > MaxRemembered)
        {
            Array.Clear(roots);
            Array.Clear(wasSeen);
            remembered = 0;
        }

        Buffers.Ensure(ref wasSeen, id + 1);
        (bool keeps, wasSeen[id]) = (wasSeen[id], true);
        Combination root = Extend(Combination.Barren, id, 1, keeps);
        if (keeps)
        {
            Buffers.Ensure(ref roots, id + 1);
            roots[id] = root;
        }

        Visit(root, keeps);
    }

    private Combination Extend(Combination shorter, int id, int copies, bool keeps)
    {
        Combination longer = builder.Build([.. shorter.Molecules, id], copies, keeps);
        remembered += keeps ? 1 + longer.Reactions.Length : 0;
        return longer;
    }

    private void AddWholeStateSteps()
    {
        State state = marking.ToState();
        foreach (Step step in stepper.Firings(state, rule => rule.Source.Stratum is null && (allWhole || !rule.IsLocal)))
        {
            Enable(ReactionOf(marking, state, step));
        }
    }

    private void KeepLowestRank()
    {
        int lowest = int.MaxValue;
        int kept = 0;
        for (int i = 0; i < enabledCount; i++)
        {
            int rank = enabled[i].Reaction.Rule!.Source.Rank;
            (lowest, kept) = rank < lowest ? (rank, 0) : (lowest, kept);
            if (rank == lowest)
            {
                enabled[kept++] = enabled[i];
            }
        }

        enabledCount = kept;
    }

    /// <summary>Storing into an array of structs needs no check of the element's type.</summary>
    internal struct Held
    {
        public Reaction Reaction;
    }
}
