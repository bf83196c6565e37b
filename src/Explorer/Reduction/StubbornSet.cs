using System.Numerics;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Reduction;

/// <summary>
/// Grows a set of a state's steps until nothing that happens outside it can interfere with it.
/// <para>
/// A fact is <i>frozen</i> if no run of outside steps takes or reads it, and a pattern is <i>sealed</i> if no such run gives a
/// fact of it. The set's own facts have to be frozen. To freeze a fact, every step that uses it now joins the set, and every rule
/// that might use it later has one of its missing premises sealed. To seal a pattern that holds a name, it is enough to freeze
/// the facts that hold that name today, since a new fact can get the name from no others. To seal any other, each rule that
/// could give it has one premise sealed and that premise's facts frozen. These arguments may go in a circle: the first outside
/// step to break any of them would find them all still true.
/// </para>
/// </summary>
internal sealed class StubbornSet(Dependencies dependencies, FactFlow flow, State state, List<Step> steps)
{
    private readonly CountedFact[] facts = state.Unordered;
    private readonly Dictionary<Pattern, Standing> standings = [];
    private readonly Stack<Rival> rivals = [];
    private readonly Stack<Pattern> toSeal = [];
    private readonly Stack<int> toFreeze = [];
    private readonly bool[] frozen = new bool[state.Unordered.Length];
    private readonly bool[] chosen = new bool[steps.Count];
    private readonly List<Step> members = [];
    private readonly StepUses uses = new(state, steps);

    /// <summary>How many sets have been begun.</summary>
    private int round;

    /// <summary>The set that grows from one step; null if it comes to have a barred step or too many.</summary>
    public List<Step>? From(int seed, Func<int, bool> isBarred, int maxSize)
    {
        Reset();
        bool fits = Choose(seed, isBarred);
        while (fits && members.Count <= maxSize)
        {
            if (toFreeze.TryPop(out int fact))
            {
                fits = Guard(fact, isBarred);
            }
            else if (rivals.TryPop(out Rival? rival))
            {
                Block(rival);
            }
            else if (toSeal.TryPop(out Pattern? pattern))
            {
                fits = CutOff(pattern);
            }
            else
            {
                return [.. members];
            }
        }

        return null;
    }

    private void Reset()
    {
        round++;
        rivals.Clear();
        toSeal.Clear();
        toFreeze.Clear();
        members.Clear();
        Array.Clear(frozen);
        Array.Clear(chosen);
    }

    private bool Choose(int step, Func<int, bool> isBarred)
    {
        if (chosen[step])
        {
            return true;
        }

        chosen[step] = true;
        members.Add(steps[step]);
        Freeze(uses.TakenBy(step));
        return !isBarred(step);
    }

    /// <summary>Takes in the steps that use a frozen fact now, and notes the rules that may do so later.</summary>
    private bool Guard(int fact, Func<int, bool> isBarred)
    {
        foreach (int step in uses.UsersOf(fact))
        {
            if (!Choose(step, isBarred))
            {
                return false;
            }
        }

        foreach (Rival rival in dependencies.RivalsFor(facts[fact].Fact))
        {
            rivals.Push(rival);
        }

        return true;
    }

    private void Freeze(ReadOnlySpan<int> some)
    {
        foreach (int fact in some)
        {
            if (!frozen[fact])
            {
                frozen[fact] = true;
                toFreeze.Push(fact);
            }
        }
    }

    private void Seal(Pattern pattern)
    {
        Standing standing = StandingOf(pattern);
        if (standing.SealedIn != round)
        {
            standing.SealedIn = round;
            toSeal.Push(pattern);
        }
    }

    private Standing StandingOf(Pattern pattern)
    {
        if (!standings.TryGetValue(pattern, out Standing? standing))
        {
            standings[pattern] = standing = new Standing(pattern.PlacesIn(facts));
        }

        return standing;
    }

    private int[] FactsOf(Pattern pattern) => StandingOf(pattern).Facts;

    /// <summary>Makes sure that a rival can be completed only by facts that are here now, and so only as a step of this state.</summary>
    private void Block(Rival rival)
    {
        if (rival.Unmet.Length == 0)
        {
            return;
        }

        int next = rival.Patterns.Length == 1 ? 0 : CheapestToBlock(rival);
        Pattern wanted = rival.Patterns[next];
        if (!IsMet(rival, wanted) || !IsOneFact(wanted))
        {
            Seal(wanted);
        }

        foreach (int fact in FactsOf(wanted))
        {
            if (HasSpare(rival, fact) && dependencies.Continue(rival, next, facts[fact].Fact) is { } further)
            {
                rivals.Push(further);
            }
        }
    }

    /// <summary>Whether only one fact can ever meet a pattern, so that another copy of it would make no new step.</summary>
    private bool IsOneFact(Pattern pattern) =>
        !pattern.Atom.HasVariables && BitOperations.IsPow2((int)(pattern.Kinds & flow.KindsOf(pattern.Atom.Symbol!)));

    private bool HasSpare(Rival rival, int fact) =>
        facts[fact].Fact.Kind == FactKind.Persistent || facts[fact].Count > rival.CopiesOf(facts[fact].Fact);

    private bool IsMet(Rival rival, Pattern pattern)
    {
        foreach (int fact in FactsOf(pattern))
        {
            if (HasSpare(rival, fact))
            {
                return true;
            }
        }

        return false;
    }

    private int CheapestToBlock(Rival rival) => Cheapest(rival.Patterns, pattern => CostOfBlocking(rival, pattern));

    /// <summary>Best is a premise that nothing meets and that is cheap to seal, since that ends the rival at once.</summary>
    private int CostOfBlocking(Rival rival, Pattern pattern)
    {
        bool isMet = IsMet(rival, pattern);
        int sealing = isMet && IsOneFact(pattern) ? 0 : CostOfSealing(pattern);
        return (2 * sealing) + (isMet ? 1 : 0);
    }

    private int CostOfSealing(Pattern pattern)
    {
        if (StandingOf(pattern).SealedIn == round || dependencies.SourcesOf(pattern).Length == 0)
        {
            return 0;
        }

        return pattern.Names.Length > 0 ? 1 : 2;
    }

    /// <returns>False if a rule with no premise could give a fact of it.</returns>
    private bool CutOff(Pattern pattern)
    {
        Pattern[][] sources = dependencies.SourcesOf(pattern);
        if (sources.Length > 0 && pattern.Names.Length > 0)
        {
            int name = pattern.Names[Cheapest(pattern.Names, name => CountUnfrozen(uses.HoldersOf(name)))];
            Freeze(uses.HoldersOf(name));
            return true;
        }

        foreach (Pattern[] premises in sources)
        {
            if (premises.Length == 0)
            {
                return false;
            }

            Pattern needed = premises[Cheapest(premises, premise => (4 * CountUnfrozen(FactsOf(premise))) + CostOfSealing(premise))];
            Seal(needed);
            Freeze(FactsOf(needed));
        }

        return true;
    }

    private int CountUnfrozen(ReadOnlySpan<int> some)
    {
        int unfrozen = 0;
        foreach (int fact in some)
        {
            unfrozen += frozen[fact] ? 0 : 1;
        }

        return unfrozen;
    }

    private static int Cheapest<T>(T[] choices, Func<T, int> cost)
    {
        (int best, int least) = (0, int.MaxValue);
        for (int i = 0; choices.Length > 1 && i < choices.Length && least > 0; i++)
        {
            int its = cost(choices[i]);
            (best, least) = its < least ? (i, its) : (best, least);
        }

        return best;
    }

    /// <summary>What is known of a pattern in this state.</summary>
    private sealed class Standing(int[] facts)
    {
        public int[] Facts { get; } = facts;

        /// <summary>The last round in which it was sealed.</summary>
        public int SealedIn { get; set; }
    }
}
