using System.Runtime.InteropServices;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Reduction;

/// <summary>How the steps, facts and names of one state bear on each other. Steps and facts are known by their places.</summary>
internal sealed class StepUses
{
    private readonly CountedFact[] facts;
    private readonly int[][] taken;
    private readonly List<int>?[] users;
    private readonly List<int>?[] holders;

    public StepUses(State state, List<Step> steps)
    {
        facts = state.Unordered;
        taken = new int[steps.Count][];
        users = new List<int>?[facts.Length];
        holders = new List<int>?[state.NextName];
        for (int step = 0; step < steps.Count; step++)
        {
            taken[step] = Note(step, steps[step].Taken, state);
            Note(step, steps[step].Read, state);
        }
    }

    public ReadOnlySpan<int> TakenBy(int step) => taken[step];

    /// <summary>The steps that take or read a fact.</summary>
    public ReadOnlySpan<int> UsersOf(int fact) => CollectionsMarshal.AsSpan(users[fact]);

    public ReadOnlySpan<int> HoldersOf(int name) => CollectionsMarshal.AsSpan(holders[name] ??= FindHolders(name));

    /// <returns>The places of the facts.</returns>
    private int[] Note(int step, IReadOnlyList<Fact> used, State state)
    {
        int[] places = used.Count == 0 ? [] : new int[used.Count];
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = state.PlaceOf(used[i]);
            (users[places[i]] ??= []).Add(step);
        }

        return places;
    }

    private List<int> FindHolders(int name)
    {
        List<int> found = [];
        for (int fact = 0; fact < facts.Length; fact++)
        {
            if (facts[fact].Fact.Names.AsSpan().Contains(name))
            {
                found.Add(fact);
            }
        }

        return found;
    }
}
