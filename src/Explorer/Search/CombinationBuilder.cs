using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>Runs the matcher on a few molecules, and writes its firings down as reactions. One for each thread.</summary>
internal sealed class CombinationBuilder(Stepper stepper, MoleculeTable molecules, long[]? ticks) : IMatchSink
{
    /// <summary>A fact without names counts as plentiful here; a reaction says how many it needs.</summary>
    private const int Plenty = int.MaxValue;

    private readonly Matcher matcher = new(stepper.Rules, stepper.Facts) { Ticks = ticks };
    private readonly EffectCache effects = new(stepper.Firing);
    private readonly Canonicaliser canonicaliser = new(molecules);
    private readonly Soup before = new();
    private readonly Soup after = new();
    private readonly Tally changes = new();
    private readonly List<Reaction> reactions = [];
    private readonly List<int> partners = [];
    private readonly List<int> ensured = [];

    /// <summary>
    /// The reactions for combinations that are not kept. Where no molecule recurs, new ones would be most of the garbage.
    /// </summary>
    private readonly List<Reaction> lendable = [];
    private int lent;
    private bool lends;

    private int[] parts = [];
    private ulong wanted;

    /// <summary>Where each part begins in the soup.</summary>
    private int[] firstFacts = new int[4];
    private int[] names = new int[8];

    /// <param name="isKept">If not, its reactions are good only until <see cref="Reclaim"/>.</param>
    public Combination Build(int[] tuple, int copies, bool isKept)
    {
        (parts, wanted, lends) = (tuple, 0, !isKept);
        reactions.Clear();
        partners.Clear();
        before.Clear();
        Buffers.Ensure(ref firstFacts, tuple.Length);
        for (int part = 0; part < tuple.Length; part++)
        {
            firstFacts[part] = before.Length;
            molecules.Pour(in molecules[tuple[part]], before, Plenty);
        }

        matcher.Run(before, this, partOfState: true);
        Combination.Partner[] asked = Partners();
        if (reactions.Count == 0 && asked.Length == 0 && wanted == 0)
        {
            return Combination.Barren;
        }

        return new Combination(tuple) { Copies = copies, Reactions = [.. reactions], Partners = asked, WantedPredicates = wanted };
    }

    public void Reclaim() => lent = 0;

    bool IMatchSink.Considers(CompiledRule rule) => rule.IsLocal;

    void IMatchSink.Wants(Premise premise, Term? atom)
    {
        if (atom is null)
        {
            wanted |= stepper.Facts.BitOf(premise.Predicate);
            return;
        }

        FactKind possible = premise.Kinds & stepper.Rules.Flow.KindsOf(premise.Predicate);
        foreach (FactKind kind in (ReadOnlySpan<FactKind>)[FactKind.Linear, FactKind.Affine, FactKind.Persistent])
        {
            if ((possible & kind) == 0)
            {
                continue;
            }

            int partner = molecules.Of(stepper.Facts.FactOf(atom, kind).Shape);
            if (!partners.Contains(partner))
            {
                partners.Add(partner);
            }
        }
    }

    void IMatchSink.Matched(CompiledRule rule, ReadOnlySpan<int> matched)
    {
        foreach (Effect effect in effects.EffectsOf(rule, before, matched))
        {
            React(rule, matched, effect);
        }
    }

    /// <summary>The partners that are neither here already nor covered by the predicates that are wanted anyway.</summary>
    private Combination.Partner[] Partners()
    {
        if (partners.Count == 0)
        {
            return [];
        }

        partners.RemoveAll(partner => (molecules[partner].Predicates & wanted) != 0 || Array.IndexOf(parts, partner) >= 0);
        var asked = new Combination.Partner[partners.Count];
        for (int i = 0; i < asked.Length; i++)
        {
            asked[i].Molecule = partners[i];
        }

        return asked;
    }

    private void React(CompiledRule rule, ReadOnlySpan<int> matched, Effect effect)
    {
        Reaction reaction = NextReaction();
        if (effect.Kind != StepKind.Ordinary || effect.Guard is not null)
        {
            reaction.Become(rule, effect.Kind, [], molecules).IsSymbolic = effect.Guard is not null;
        }
        else
        {
            Fire(reaction, rule, matched, effect);
        }

        reaction.Needs = Needs(matched);
        reactions.Add(reaction);
    }

    private Reaction NextReaction()
    {
        if (lends && lent == lendable.Count)
        {
            lendable.Add(new Reaction());
        }

        return lends ? lendable[lent++] : new Reaction();
    }

    private void Fire(Reaction reaction, CompiledRule rule, ReadOnlySpan<int> matched, Effect effect)
    {
        ensured.Clear();
        after.CopyFrom(before);
        after.AddPart(effect.NameLimit - effects.NameCount);
        bool takes = Take(matched);
        if (before.HasOrdered)
        {
            ReplaceOrdered(effect);
        }

        bool adds = Give(effect);
        canonicaliser.Split(after, changes);
        reaction.Become(rule, StepKind.Ordinary, changes.Totals(), molecules);
        reaction.Ensures = ensured.Count == 0 ? [] : [.. ensured];
        reaction.MayBeIdle = !takes && !adds && !rule.Source.FiresIdly;
    }

    /// <summary>The facts without names that a match takes more than once.</summary>
    private CountedMolecule[] Needs(ReadOnlySpan<int> matched)
    {
        CountedMolecule[] needs = [];
        for (int part = 0; part < parts.Length; part++)
        {
            bool isCounted = molecules[parts[part]].Single is { Kind: not FactKind.Persistent };
            if (isCounted && matched.Count(firstFacts[part]) is > 1 and var copies)
            {
                needs = [.. needs, new CountedMolecule(parts[part], copies)];
            }
        }

        return needs;
    }

    /// <summary>Breaks the molecules up and removes what is taken. Facts without names are only counted, and leave the soup.</summary>
    /// <returns>Whether anything is taken.</returns>
    private bool Take(ReadOnlySpan<int> matched)
    {
        bool takes = false;
        foreach (int fact in matched)
        {
            if (before.ShapeOf(fact).Kind != FactKind.Persistent)
            {
                after.Remove(fact, 1);
                takes = true;
            }
        }

        for (int part = 0; part < parts.Length; part++)
        {
            if (molecules[parts[part]].Single is null)
            {
                changes.Add(parts[part], -1);
                continue;
            }

            int left = after.CountOf(firstFacts[part]);
            changes.Add(parts[part], left - Plenty);
            after.Remove(firstFacts[part], left);
        }

        return takes;
    }

    /// <summary>Puts the ordered facts that are given after those left of the gap, and moves the others behind them.</summary>
    private void ReplaceOrdered(Effect effect)
    {
        foreach (Fact fact in effect.Given)
        {
            if (fact.Kind == FactKind.Ordered)
            {
                after.Add(fact.Shape, 1, NamesOf(fact));
            }
        }

        bool pastGap = false;
        for (int fact = 0; after.Length > before.Length && fact < before.Length; fact++)
        {
            pastGap |= before.IsOrdered(fact) && after.CountOf(fact) == 0;
            if (pastGap && before.IsOrdered(fact) && after.CountOf(fact) > 0)
            {
                after.Remove(fact, 1);
                after.Add(before.ShapeOf(fact), 1, before.NamesOf(fact));
            }
        }
    }

    /// <returns>Whether it is sure to add something.</returns>
    private bool Give(Effect effect)
    {
        bool adds = false;
        foreach (Fact fact in effect.Given)
        {
            if (fact.Kind == FactKind.Ordered)
            {
                continue;
            }

            if (fact.Names.Length > 0)
            {
                ReadOnlySpan<int> itsNames = NamesOf(fact);
                adds |= fact.Kind != FactKind.Persistent || after.Find(fact.Shape, itsNames) < 0;
                after.Merge(fact.Shape, itsNames);
            }
            else if (fact.Kind != FactKind.Persistent)
            {
                changes.Add(molecules.Of(fact.Shape), 1);
                adds = true;
            }
            else if (!ensured.Contains(molecules.Of(fact.Shape)))
            {
                ensured.Add(molecules.Of(fact.Shape));
            }
        }

        return adds;
    }

    private ReadOnlySpan<int> NamesOf(Fact given)
    {
        Buffers.Ensure(ref names, given.Names.Length);
        for (int i = 0; i < given.Names.Length; i++)
        {
            names[i] = effects.SoupName(given.Names[i], before);
        }

        return names.AsSpan(0, given.Names.Length);
    }
}
