namespace Ssos.Explorer.Search;

/// <summary>
/// A few molecules in the order that a rule's premises come to them: the firings that involve them all, and which further
/// molecules could lead to more. Combinations form a tree that grows as states call for it.
/// </summary>
internal sealed class Combination(int[] molecules)
{
    /// <summary>Stands for every combination that leads to nothing.</summary>
    public static Combination Barren { get; } = new([]);

    /// <summary>By their ids.</summary>
    public int[] Molecules { get; } = molecules;

    /// <summary>How many of its last molecule a state needs to have.</summary>
    public int Copies { get; init; } = 1;

    public Reaction[] Reactions { get; init; } = [];

    /// <summary>Molecules that a premise asks for by name. A state is asked only for their counts.</summary>
    public Partner[] Partners { get; init; } = [];

    /// <summary>The predicates of the premises that many molecules could meet.</summary>
    public ulong WantedPredicates { get; init; }

    /// <summary>The longer combinations for those, by the id of the further molecule.</summary>
    public Dictionary<int, Combination>? Longer { get; set; }

    internal struct Partner
    {
        public int Molecule;
        public Combination? Longer;
    }
}
