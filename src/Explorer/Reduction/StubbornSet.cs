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
    private readonly Dictionary<Pattern, List<int>> matching = [];
    private readonly HashSet<Pattern> sealedPatterns = [];
    private readonly Stack<Rival> rivals = [];
    private readonly Stack<Pattern> toSeal = [];
    private readonly Stack<int> toFreeze = [];
    private readonly bool[] frozen = new bool[state.Unordered.Length];
    private readonly bool[] chosen = new bool[steps.Count];
    private readonly List<Step> members = [];
    private (List<int>[] Users, int[][] Taken)? uses;

    /// <summary>The set that grows from one step; null if it comes to have a barred step or too many.</summary>
    public List<Step>? From(int seed, Func<int, bool> isBarred, int maxSize)
    {
        Reset();
        bool fits = Choose(seed, isBarred);
        while (fits && members.Count <= maxSize)
        {
            if (toFreeze.TryPop(out int fact))
            {
                fits = Uses.Users[fact].TrueForAll(step => Choose(step, isBarred));
                Array.ForEach(dependencies.RivalsFor(facts[fact].Fact), rivals.Push);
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

    /// <summary>For each fact the steps that take or read it, and for each step the facts that it takes.</summary>
    private (List<int>[] Users, int[][] Taken) Uses => uses ??= FindUses();

    private (List<int>[], int[][]) FindUses()
    {
        Dictionary<Fact, int> places = [];
        var users = new List<int>[facts.Length];
        for (int fact = 0; fact < facts.Length; fact++)
        {
            (places[facts[fact].Fact], users[fact]) = (fact, []);
        }

        var taken = new int[steps.Count][];
        for (int step = 0; step < steps.Count; step++)
        {
            taken[step] = [.. steps[step].Taken.Select(fact => places[fact])];
            foreach (int fact in taken[step].Concat(steps[step].Read.Select(fact => places[fact])))
            {
                users[fact].Add(step);
            }
        }

        return (users, taken);
    }

    private void Reset()
    {
        sealedPatterns.Clear();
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
        Array.ForEach(Uses.Taken[step], Freeze);
        return !isBarred(step);
    }

    private void Freeze(int fact)
    {
        if (!frozen[fact])
        {
            frozen[fact] = true;
            toFreeze.Push(fact);
        }
    }

    private void Seal(Pattern pattern)
    {
        if (sealedPatterns.Add(pattern))
        {
            toSeal.Push(pattern);
        }
    }

    private List<int> FactsOf(Pattern pattern)
    {
        if (!matching.TryGetValue(pattern, out List<int>? found))
        {
            matching[pattern] = found = [];
            for (int fact = 0; fact < facts.Length; fact++)
            {
                if (pattern.Matches(facts[fact].Fact))
                {
                    found.Add(fact);
                }
            }
        }

        return found;
    }

    /// <summary>Makes sure that a rival can be completed only by facts that are here now, and so only as a step of this state.</summary>
    private void Block(Rival rival)
    {
        if (rival.Unmet.Length == 0)
        {
            return;
        }

        int next = Cheapest(rival.Patterns, pattern => CostOfBlocking(rival, pattern));
        Pattern wanted = rival.Patterns[next];
        List<int> available = FactsOf(wanted).FindAll(fact => HasSpare(rival, fact));
        if (available.Count == 0 || !IsOneFact(wanted))
        {
            Seal(wanted);
        }

        foreach (int fact in available)
        {
            if (dependencies.Continue(rival, next, facts[fact].Fact) is { } further)
            {
                rivals.Push(further);
            }
        }
    }

    /// <summary>Whether only one fact can ever meet a pattern, so that another copy of it would make no new step.</summary>
    private bool IsOneFact(Pattern pattern) =>
        !pattern.Atom.HasVariables && BitOperations.IsPow2((int)(pattern.Kinds & flow.KindsOf(pattern.Atom.Symbol!)));

    private bool HasSpare(Rival rival, int fact) =>
        facts[fact].Fact.Kind == FactKind.Persistent || facts[fact].Count > rival.Used.Count(facts[fact].Fact.Equals);

    /// <summary>Best is a premise that nothing meets and that is cheap to seal, since that ends the rival at once.</summary>
    private int CostOfBlocking(Rival rival, Pattern pattern)
    {
        bool isMet = FactsOf(pattern).Exists(fact => HasSpare(rival, fact));
        int sealing = isMet && IsOneFact(pattern) ? 0 : CostOfSealing(pattern);
        return (2 * sealing) + (isMet ? 1 : 0);
    }

    private int CostOfSealing(Pattern pattern)
    {
        if (sealedPatterns.Contains(pattern) || dependencies.SourcesOf(pattern).Length == 0)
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
            List<int>[] holders = Array.ConvertAll(pattern.Names, HoldersOf);
            holders[Cheapest(holders, CountUnfrozen)].ForEach(Freeze);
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
            FactsOf(needed).ForEach(Freeze);
        }

        return true;
    }

    private List<int> HoldersOf(int name) => [.. Enumerable.Range(0, facts.Length).Where(fact => facts[fact].Fact.Names.Contains(name))];

    private int CountUnfrozen(List<int> some) => some.Count(fact => !frozen[fact]);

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
}
