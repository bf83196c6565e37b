using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>Runs the matcher on a whole state, and spells its firings out as steps.</summary>
internal sealed class MatchedSteps(RuleIndex rules, FactTable facts, Firing firing) : IMatchSink
{
    private readonly Matcher matcher = new(rules, facts);
    private readonly EffectCache effects = new(firing);
    private readonly Soup soup = new();

    private State state = null!;
    private List<Step> steps = null!;
    private Func<CompiledRule, bool> considers = null!;
    private List<int> spellings = null!;

    public long[]? Ticks
    {
        set => matcher.Ticks = value;
    }

    public void AddTo(List<Step> found, State from, Func<CompiledRule, bool> wanted)
    {
        (steps, state, considers) = (found, from, wanted);
        spellings = soup.Load(state);
        matcher.Run(soup, this, partOfState: false);
    }

    /// <summary>The facts that a firing really adds: a persistent one counts only the first time.</summary>
    public static List<Fact> NewAmong(IEnumerable<Fact> given, State state)
    {
        List<Fact> added = [];
        foreach (Fact fact in given)
        {
            if (fact.Kind != FactKind.Persistent || !(state.Contains(fact) || added.Contains(fact)))
            {
                added.Add(fact);
            }
        }

        return added;
    }

    bool IMatchSink.Considers(CompiledRule rule) => considers(rule);

    void IMatchSink.Wants(Premise premise, Term? atom) => throw new InvalidOperationException("Nothing is outside a whole state.");

    void IMatchSink.Matched(CompiledRule rule, ReadOnlySpan<int> matched)
    {
        Effect[] found = effects.EffectsOf(rule, soup, matched);
        if (found.Length == 0)
        {
            return;
        }

        var asWritten = new Fact[matched.Length];
        int? position = rule.GivesOrdered ? 0 : null;
        for (int i = matched.Length - 1; i >= 0; i--)
        {
            // The soup has the state's ordered facts first.
            int fact = matched[i];
            bool isOrdered = fact < state.Ordered.Length;
            asWritten[rule.Premises[i].Position] = isOrdered ? state.Ordered[fact] : state.Unordered[fact - state.Ordered.Length].Fact;
            position = isOrdered ? fact : position;
        }

        Fact[] taken = Array.FindAll(asWritten, fact => fact.Kind != FactKind.Persistent);
        Fact[] read = taken.Length == asWritten.Length ? [] : Array.FindAll(asWritten, fact => fact.Kind == FactKind.Persistent);
        foreach (Effect effect in found)
        {
            steps.Add(new Step(rule.Source, taken, NewAmong(Array.ConvertAll(effect.Given, Spell), state))
            {
                Kind = effect.Kind,
                Read = read,
                Position = position,
                Guard = effect.Guard is null ? null : facts.Terms.Rename(effect.Guard, Spell),
                Fault = effect.Fault,
            });
        }
    }

    private Fact Spell(Fact fact) => fact.Names.Length == 0 ? fact : fact with { Names = Array.ConvertAll(fact.Names, Spell) };

    private int Spell(int local)
    {
        int name = effects.SoupName(local, soup);
        return name < soup.NameCount ? spellings[name] : state.NextName + name - soup.NameCount;
    }
}
